// What captions, references and lists are called.

export const KINDS = ["fig", "tbl", "lst", "eq", "sec"] as const;
export type Kind = (typeof KINDS)[number];

export interface Words {
  /** Before the number in a caption. */
  readonly titles: Readonly<Record<"fig" | "tbl" | "lst", string>>;
  /** Before the number in a reference, for one and for several. */
  readonly prefixes: Readonly<Record<Kind, readonly string[]>>;
  readonly headings: Readonly<Record<(typeof HEADINGS)[number], string>>;
}

const HEADINGS = ["toc", "lof", "lot", "index", "abstract", "keywords", "chapter", "part", "appendix"] as const;

/** The titles, the prefixes and the headings, each in the order of its type. */
// biome-ignore format: a table
const WORDS = new Map(Object.entries({
  en: ["Figure|Table|Listing", "fig./figs.|tbl./tbls.|lst./lsts.|eq./eqns.|sec./secs.", "Contents|List of Figures|List of Tables|Index|Abstract|Keywords|Chapter|Part|Appendix"],
  de: ["Abbildung|Tabelle|Listing", "Abb.|Tab.|Listing/Listings|Gl.|Abschn.", "Inhalt|Abbildungsverzeichnis|Tabellenverzeichnis|Register|Zusammenfassung|Schlagwörter|Kapitel|Teil|Anhang"],
  es: ["Figura|Tabla|Listado", "fig./figs.|tabla/tablas|listado/listados|ec./ecs.|sec./secs.", "Índice|Índice de figuras|Índice de tablas|Índice alfabético|Resumen|Palabras clave|Capítulo|Parte|Apéndice"],
  fr: ["Figure|Tableau|Listing", "fig.|tab.|listing/listings|éq.|sect.", "Table des matières|Table des figures|Liste des tableaux|Index|Résumé|Mots-clés|Chapitre|Partie|Annexe"],
  it: ["Figura|Tabella|Listato", "fig./figg.|tab./tabb.|listato/listati|eq./eqq.|sez./sezz.", "Indice|Elenco delle figure|Elenco delle tabelle|Indice analitico|Sommario|Parole chiave|Capitolo|Parte|Appendice"],
  nl: ["Figuur|Tabel|Listing", "fig.|tab.|listing/listings|vgl.|par.", "Inhoud|Lijst van figuren|Lijst van tabellen|Register|Samenvatting|Trefwoorden|Hoofdstuk|Deel|Bijlage"],
  pt: ["Figura|Tabela|Listagem", "fig./figs.|tab./tabs.|listagem/listagens|eq./eqs.|sec./secs.", "Sumário|Lista de figuras|Lista de tabelas|Índice remissivo|Resumo|Palavras-chave|Capítulo|Parte|Apêndice"],
}));

export function wordsOf(language: string): Words {
  const lists = WORDS.get(language.toLowerCase().split("-")[0]) ?? WORDS.get("en") ?? [];
  const [[fig, tbl, lst], prefixes, headings] = lists.map((list) => list.split("|"));
  return {
    titles: { fig, tbl, lst },
    prefixes: Object.fromEntries(KINDS.map((kind, index) => [kind, prefixes[index].split("/")])) as Record<
      Kind,
      string[]
    >,
    headings: Object.fromEntries(HEADINGS.map((name, index) => [name, headings[index]])) as Words["headings"],
  };
}
