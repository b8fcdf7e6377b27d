// Which element may hold which. It is table 5 of ISO/TS 32005 for the roles that bag writes, narrowed where
// ISO 14289-1 is stricter, so that one tree suits both parts of PDF/UA.
import type { Role } from "../structure.ts";

/** Marked content or an annotation, as opposed to an element. */
export const CONTENT = "content";
export type Held = Role | typeof CONTENT;

export const HEADINGS: readonly Role[] = ["H1", "H2", "H3", "H4", "H5", "H6"];
/** They stand among words and among blocks alike. */
const ANYWHERE: Held[] = ["Link", "Note", "Figure", "Formula", "Code", "Form", "Annot"];
const WORDS: Held[] = [CONTENT, "Span", "Em", "Strong", "Quote", "Reference", "BibEntry", "Lbl", ...ANYWHERE];
const BLOCKS: Held[] = ["P", "L", "Table", "Div", "Sect", "Art", "Index", ...HEADINGS];
const DIVISIONS: Held[] = ["Part", "BlockQuote", "Aside", "Caption"];

const SECTION: Held[] = [...BLOCKS, ...DIVISIONS, ...ANYWHERE, "TOC", "Lbl"];
const MIXTURE: Held[] = [...BLOCKS, ...DIVISIONS, ...WORDS];
const but = (list: readonly Held[], ...others: Held[]): Held[] => list.filter((held) => !others.includes(held));
const each = (roles: readonly Role[], held: Held[]): [Role, Held[]][] => roles.map((role) => [role, held]);

/** Div and Part are not here: they are transparent, and hold what the element around them does. */
const HOLDS = new Map<Role, Held[]>([
  ["Document", [...but(SECTION, "Caption", "Lbl"), "Document"]],
  ["Sect", SECTION],
  ["Art", but(SECTION, "Art")],
  ...each(["Aside", "BlockQuote"], [...but(SECTION, "Aside"), "Reference"]),
  ["Index", [...but(BLOCKS, "Art", "Index"), "Part", "Caption", "Note", "Figure", "Formula", "Reference", "Annot"]],
  ["Caption", but(MIXTURE, "Caption")],
  ["Note", but(MIXTURE, ...HEADINGS, "Index", "BibEntry")],
  ["Link", but(MIXTURE, "Link", "Index")],
  ["Figure", MIXTURE],
  ["Formula", but(MIXTURE, "Sect", "Art")],
  ["P", [...WORDS, "L", "Table"]],
  ...each(HEADINGS, [...WORDS, "Sect"]),
  ...each(["Span", "Em", "Strong", "Quote"], WORDS),
  ["Lbl", but(WORDS, "Lbl")],
  ["Code", [CONTENT, "Span", "Em", "Strong", "Reference", "BibEntry", "Link", "Note", "Annot"]],
  ...each(["Form", "Annot"], [CONTENT]),
  ["Reference", but(WORDS, "Reference", "Quote", "Code", "Formula", "Form")],
  ["BibEntry", [...but(WORDS, "BibEntry", "Quote", "Code", "Formula", "Form"), "P", "Div", "Part"]],
  ["L", ["Caption", "LI", "L"]],
  ["LI", ["Lbl", "LBody"]],
  ["LBody", but(MIXTURE, "Lbl")],
  ["TOC", ["Caption", "TOCI", "TOC"]],
  ["TOCI", ["Lbl", "P", "Div", "Reference", "TOC"]],
  ["Table", ["Caption", "THead", "TBody", "TFoot", "TR"]],
  ...each(["THead", "TBody", "TFoot"], ["TR"]),
  ["TR", ["TH", "TD"]],
  ...each(["TH", "TD"], [...BLOCKS, ...WORDS]),
]);

const SETS = new Map<Role | undefined, ReadonlySet<Held>>([...HOLDS].map(([role, held]) => [role, new Set(held)]));

export const isTransparent = (role: Role | undefined): boolean => role === "Div" || role === "Part";

/** `outer` is the role of the nearest element around that is not transparent. */
export function mayHold(outer: Role | undefined, held: Held | undefined): boolean {
  return held !== undefined && SETS.get(outer)?.has(held) === true;
}
