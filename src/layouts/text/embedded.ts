// The pictures, rules and tables of markup in the data.
import { rule } from "../../backend/node/create.ts";
import { BLACK } from "../../backend/paint/color.ts";
import { newTag } from "../../backend/structure.ts";
import { clamp } from "../../core/numbers.ts";
import { sp } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import { sizedImageNode } from "../../frontend/images/sizing.ts";
import { type Border, MAX_COLUMNS } from "../../frontend/table/model.ts";
import type { Block, Content, Look } from "../content.ts";
import { loadPicture } from "../pictures.ts";
import type { Run } from "../run.ts";
import { ALIGNS, type CellPart, type RowPart, VERTICAL_ALIGNS } from "../table/model.ts";
import { tableBlock } from "../table/table.ts";
import { fourSides, parseLength } from "../units.ts";
import type { Embedder } from "./divide.ts";
import { declarationsFor, lengthIn, lookIn } from "./markup.ts";

const childrenNamed = ({ children }: Element, names: RegExp): Element[] =>
  children.filter((child): child is Element => child.kind === "element" && names.test(child.name));

function cellOf(run: Run, cell: Element, outer: Look): CellPart {
  const declarations = declarationsFor(run, cell);
  const look = { ...lookIn(run, declarations, outer), format: undefined, background: undefined };
  const span = (name: string): number => clamp(Math.floor(Number(attributeOf(cell, name))) || 1, 1, MAX_COLUMNS);
  const sides = <Value>(read: (side: string) => Value) => fourSides(["top", "right", "bottom", "left"].map(read));
  const border = (side: string): Border => ({
    width: lengthIn(run, declarations, `border-${side}-width`, look),
    style: "solid",
    color: run.colors.find(declarations.get(`border-${side}-color`) ?? "") ?? BLACK,
  });
  return {
    kind: "cell",
    items: [
      {
        kind: "paragraph",
        look,
        items: [{ kind: "markup", nodes: cell.children } satisfies Content],
      } satisfies Content,
    ],
    colspan: span("colspan"),
    rowspan: span("rowspan"),
    padding: sides((side) =>
      declarations.has(`padding-${side}`) ? lengthIn(run, declarations, `padding-${side}`, look) : undefined,
    ),
    borders: sides(border),
    align: ALIGNS.find((align) => align === (declarations.get("text-align") ?? attributeOf(cell, "align"))),
    verticalAlign: VERTICAL_ALIGNS.find(
      (align) => align === (declarations.get("vertical-align") ?? attributeOf(cell, "valign")),
    ),
    background: run.colors.get(declarations.get("background-color")),
    role: cell.name === "th" ? "TH" : undefined,
  };
}

function tableOf(run: Run, table: Element, look: Look): Block {
  const rows = childrenNamed(table, /^(?:tr|thead|tbody|tfoot)$/).flatMap((child) =>
    child.name === "tr" ? [child] : childrenNamed(child, /^tr$/),
  );
  const body = rows.map((row): RowPart => {
    const declarations = declarationsFor(run, row);
    const cells = childrenNamed(row, /^t[dh]$/).map((cell) => cellOf(run, cell, lookIn(run, declarations, look)));
    return { kind: "row", cells, breaksBelow: true, background: run.colors.get(declarations.get("background-color")) };
  });
  const declarations = declarationsFor(run, table);
  const width = declarations.get("width") ?? attributeOf(table, "width");
  const plain = {
    columns: [],
    repeated: [],
    look: {},
    padding: 0,
    gap: { x: 0, y: 0 },
    balances: false,
    growsLastRow: false,
  };
  const tag = () => (run.document.hasTags ? newTag("Table") : undefined);
  return tableBlock(run, {
    ...plain,
    body,
    tag,
    width: parseLength(width ?? ""),
    stretches: width !== undefined,
    collapses: declarations.get("border-collapse") === "collapse",
  });
}

function imageOf(run: Run, image: Element, look: Look): Block {
  const picture = loadPicture(run, attributeOf(image, "src") ?? "");
  const declarations = declarationsFor(run, image);
  const [width, height] = ["width", "height"].map(
    (name) => lengthIn(run, declarations, name, look) || parseLength(attributeOf(image, name) ?? ""),
  );
  const tag = run.document.hasTags ? newTag("Figure", { alt: attributeOf(image, "alt") }) : undefined;
  return {
    kind: "block",
    set: (room) => ({ ...sizedImageNode(picture, { width, height, maxWidth: room.width }), tag }),
  };
}

export const embed: Embedder = (run, element, look) => {
  if (element.name === "table") return tableOf(run, element, look);
  if (element.name === "img") return imageOf(run, element, look);
  return element.name === "hr" ? { kind: "block", set: ({ width }) => rule(width, sp(0.4)) } : undefined;
};
