// The rules of PDF/UA for the structure tree. See rules.ts.
import { has, list, name, readStructure, textOf } from "./structure.ts";

const LANGUAGE = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;
const ROLES =
  /^(Document|Part|Art|Sect|Div|BlockQuote|Caption|TOCI?|Index|P|H[1-6]|L|LI|Lbl|LBody|Table|THead|TBody|TFoot|T[RHD]|Span|Quote|Note|Reference|BibEntry|Code|Link|Annot|Form|Figure|Formula)$/;
const ROLES_OF_PDF_2 =
  /^(Document|Part|Sect|Div|Aside|Caption|P|H[1-6]|L|LI|Lbl|LBody|Table|THead|TBody|TFoot|T[RHD]|Span|Em|Strong|FENote|Link|Annot|Form|Figure|Formula)$/;
/** By role: its children, each followed by a space. "#" is content. */
const CHILDREN = {
  Table: /^(Caption )?((THead )?(TBody )+(TFoot )?(TBody )*)?(Caption )?$/,
  THead: /^(TR )*$/,
  TBody: /^(TR )*$/,
  TFoot: /^(TR )*$/,
  TR: /^(T[HD] )*$/,
  L: /^(Caption )?(LI? )*$/,
  LI: /^(Lbl |LBody )*$/,
  TOC: /^(Caption )?(TOCI? )*$/,
};
const PARENTS = {
  TR: /^T(Head|Body|Foot)$/,
  THead: /^Table$/,
  TBody: /^Table$/,
  TFoot: /^Table$/,
  TH: /^TR$/,
  TD: /^TR$/,
  LI: /^L$/,
  LBody: /^LI$/,
  TOCI: /^TOC$/,
};

/** ISO/TS 32005, table 5, the other way round from the engine's: by role, where it may not stand. */
const TEXT = "Span Em Strong Quote Lbl";
const NO_BLOCKS = `${TEXT} Code Reference`;
const NO_WORDS = "Document Sect Art Aside BlockQuote Index TOCI";
const NOT_IN = Object.entries({
  "#": "Document Sect Art Index TOCI",
  "Span Em Strong": NO_WORDS,
  Quote: `${NO_WORDS} Code Reference BibEntry`,
  Reference: "Document Sect Art Reference",
  Code: "Code Reference BibEntry Index TOCI",
  Link: "Link Index TOCI",
  Figure: "Code TOCI",
  Formula: "Code Reference BibEntry TOCI",
  FENote: "TOCI",
  Lbl: "Document Index LBody Code",
  "P Div": `${NO_BLOCKS} P Hn`,
  "L Table": `${NO_BLOCKS} Hn BibEntry TOCI`,
  Hn: `${NO_BLOCKS} P Hn FENote BibEntry TOCI`,
  Sect: `${NO_BLOCKS} P Formula BibEntry TOCI`,
  Art: `${NO_BLOCKS} P Formula BibEntry TOCI Art Index`,
  BlockQuote: `${NO_BLOCKS} P Hn BibEntry TOCI Index TD TH`,
  Aside: `${NO_BLOCKS} P Hn BibEntry TOCI Index TD TH Aside BlockQuote`,
  Caption: `${NO_BLOCKS} P Hn BibEntry TOCI TD TH Caption Document`,
  TOC: `${NO_BLOCKS} P Hn BibEntry Index TD TH Caption LBody Link FENote Figure Formula`,
}).flatMap(([inner, outer]) => inner.split(" ").flatMap((a) => outer.split(" ").map((b) => `${a} in ${b}`)));

/** Div and Part are looked through. */
function checkNesting(element, outer, check) {
  const plain = (role = "#") => role.replace(/^H\d/, "Hn");
  const around = /^(Div|Part)$/.test(element.role) ? outer : plain(element.role);
  for (const kid of element.kids) {
    const pair = `${plain(kid.role)} in ${around}`;
    check(`32005 ${pair}`, !NOT_IN.includes(pair));
    if (kid.role) checkNesting(kid, around, check);
  }
  if (around === "Hn") check("32005 one Sect", element.kids.filter(({ role }) => role === "Sect").length < 2);
}

export function checkTags(pdf, file, check, part) {
  const [catalog, structure] = [pdf.catalog(), readStructure(pdf)];
  const tree = catalog.get("StructTreeRoot");
  check("UA 6.2 marked", catalog.get("MarkInfo", "Marked").asBoolean() && !has(catalog.get("MarkInfo"), "Suspects"));
  check("UA1 7.2 language", LANGUAGE.test(catalog.get("Lang").asString()));
  check("UA2 8.2.5.2 root", structure.root.role === "Document");
  for (const fault of structure.faults) check(`UA1 7.1 ${fault}`, false);
  checkParentTree(tree, structure, file, check);
  for (const element of structure.elements) checkElement(element, tree, check, part);
  for (const page of file.where("Type", "Page")) check("UA1 7.18.3 tabs", name(page, "Tabs") === "S");
  if (!part) return;
  checkNesting(structure.root, undefined, check);
  check("UA1 7.1 title shown", catalog.get("ViewerPreferences", "DisplayDocTitle").asBoolean());
  const levels = structure.elements.filter(({ role }) => /^H\d$/.test(role)).map(({ role }) => Number(role[1]));
  check(
    "UA1 7.4.2 headings",
    levels.every((level, at) => level <= (levels[at - 1] ?? 0) + 1),
  );
  const ids = structure.all("Note").map(({ object }) => object.get("ID").asString());
  check("UA1 7.9 notes", !ids.includes("") && new Set(ids).size === ids.length);
  for (const attachment of file.where("Type", "Filespec"))
    check("UA2 8.14.1 files", has(attachment, "Desc") && has(attachment, "UF"));
  if (part === "2") checkSecondPart(catalog, structure, file, check);
}

function checkParentTree(tree, { elements, marked }, { where }, check) {
  const numbers = list(tree.get("ParentTree", "Nums"));
  const entryOf = (key) => numbers[2 * key + 1];
  const kids = elements.flatMap((element) => element.kids.map((kid) => ({ ...kid, owner: element })));
  const marks = kids.filter(({ mark }) => mark);
  check(
    "UA1 7.1 each mark has one element",
    marks.length === marked.size && new Set(marks.map(({ mark }) => mark)).size === marked.size,
  );
  for (const { mark, owner } of marks) {
    check(
      "parent tree",
      marked.has(mark) &&
        entryOf(marked.get(mark).key)
          .get(Number(mark.split(":")[1]))
          .asIndirect() === owner.id,
    );
  }
  const links = kids.filter(({ annotation }) => annotation);
  check("UA1 7.18.1 annotations", links.length === where("Type", "Annot").length);
  for (const { annotation, owner } of links) {
    const role = { Link: "Link", Widget: "Form" }[name(annotation, "Subtype")] ?? "Annot";
    check("UA1 7.18 annotation tags", owner.role === role && annotation.get("Contents").asString() !== "");
    check("parent tree", entryOf(annotation.get("StructParent").asNumber()).asIndirect() === owner.id);
    const targetOf = (link) => `${link.get("Dest")} ${link.get("A")}`;
    check(
      "UA2 8.2.5.20 targets",
      owner.kids.every((kid) => !kid.annotation || targetOf(kid.annotation) === targetOf(annotation)),
    );
  }
}

function checkElement({ object, role, parent, kids }, tree, check, part) {
  const children = kids.map((kid) => `${kid.role ?? "#"} `).join("");
  const mapped = name(tree.get("RoleMap"), role) || role;
  const isNew = object.get("NS", "NS").asString() === "http://iso.org/pdf2/ssn";
  check(`UA1 7.1 role ${role}`, (isNew ? ROLES_OF_PDF_2 : ROLES).test(mapped) && !(part === "2" && role === "Note"));
  check("UA1 7.1 parent", object.get("P").asIndirect() === (parent?.id ?? tree.asIndirect()));
  check(`UA1 7.2 children of ${role}`, CHILDREN[role]?.test(children) ?? true);
  check("UA2 8.2.5.27 captions", !/ Caption ./.test(children));
  check("UA1 7.2 language", !has(object, "Lang") || LANGUAGE.test(object.get("Lang").asString()));
  if (!part) return;
  check(`UA1 7.2 parent of ${role}`, PARENTS[role]?.test(parent.role) ?? true);
  if (role === "Figure" || role === "Formula")
    check("UA1 7.3 alt", object.get("Alt").asString() || has(object, "ActualText"));
  if (role === "TH") check("UA1 7.5 scope", /^(Row|Column)$/.test(name(object.get("A"), "Scope")));
  if (role === "Table") check("UA1 7.2 regular table", isRegular(kids));
}

function isRegular(groups) {
  const widths = new Set();
  for (const { kids: rows } of groups.filter(({ role }) => role !== "Caption")) {
    const grid = rows.map(() => []);
    for (const [y, { kids: cells }] of rows.entries()) {
      let x = 0;
      for (const { object } of cells) {
        const [across, down] = ["ColSpan", "RowSpan"].map((key) => object.get("A", key).asNumber() || 1);
        while (grid[y][x]) x++;
        for (let at = 0; at < across * down; at++) {
          const [row, column] = [grid[y + Math.floor(at / across)], x + (at % across)];
          if (!row || row[column]) return false;
          row[column] = true;
        }
      }
    }
    for (const row of grid) widths.add(row.length).add(row.filter(Boolean).length);
  }
  return widths.size <= 1;
}

function checkSecondPart(catalog, { elements, root, all }, { dictionaries, values }, check) {
  const refs = ({ object }) => list(object.get("Ref")).map((other) => other.asIndirect());
  const known = new Set(elements.map(({ id }) => id));
  check("UA2 8.2.5.2 namespace", root.object.get("NS", "NS").asString() === "http://iso.org/pdf2/ssn");
  check(
    "UA2 8.2.5.8 contents",
    all("TOCI").every((entry) => known.has(refs(entry)[0])),
  );
  for (const note of all("FENote")) {
    const calls = elements.filter((element) => refs(element).includes(note.id)).map(({ id }) => id);
    check(
      "UA2 8.2.5.14 notes",
      `${calls.sort()}` === `${refs(note).sort()}` && name(note.object.get("A"), "NoteType") === "Footnote",
    );
  }
  for (const label of all("Lbl").filter(({ parent }) => parent.role === "LI")) {
    check("UA2 8.2.5.25 numbering", /^(?!None)./.test(name(label.parent.parent.object.get("A"), "ListNumbering")));
  }
  const isDescribed = (element) =>
    element && (has(element.object, "Alt") || has(element.object, "ActualText") || isDescribed(element.parent));
  for (const element of elements) {
    check(
      "UA2 8.4.3 private use",
      element.kids.every((kid) => kid.role || !/\p{Co}/u.test(textOf(kid))) || isDescribed(element),
    );
  }
  check("UA2 8.6 private use", !values.some((value) => value.isString() && /\p{Co}/u.test(value.asString())));
  const destinations = list(catalog.get("Names", "Dests", "Names")).filter((_, at) => at % 2 === 1);
  const jumps = dictionaries.filter((action) => name(action, "S") === "GoTo");
  check(
    "UA2 8.8 destinations",
    [...destinations, ...jumps].every((value) => known.has(value.get("SD", 0).asIndirect())),
  );
  check(
    "UA2 8.8 destinations",
    dictionaries.every((holder) => !holder.get("Dest").isArray()),
  );
}
