// From a formula to boxes, by MathML Core (https://www.w3.org/TR/mathml-core/#presentation-markup) and, where that
// leaves room, by appendix G of The TeXbook.
import type { Budget } from "../core/environment.ts";
import { createBox, type MathBox, place, ruleBox, whole } from "./box.ts";
import { enclosureBox } from "./enclosure.ts";
import { fractionBox, radicalBox } from "./fraction.ts";
import { accentBox, limitsBox } from "./limits.ts";
import type { Frame, MathNode, Padded } from "./model.ts";
import { rowBox } from "./row.ts";
import { type Layout, scriptsBox } from "./scripts.ts";
import { operatorBox, type Target } from "./stretch.ts";
import { tableBox } from "./table.ts";
import { tokenBox } from "./tokens.ts";

type Method<Node> = (node: Node, target: Target | undefined, layout: Layout) => MathBox;

const METHODS: { readonly [Kind in MathNode["kind"]]: Method<Extract<MathNode, { kind: Kind }>> } = {
  token: ({ text, style }) => tokenBox(text, style),
  operator: operatorBox,
  row: rowBox,
  fraction: (node, target, layout) => fractionBox(node, layout(node.numerator, target), layout(node.denominator)),
  radical: (node, _, layout) => radicalBox(node, layout(node.body), node.degree && layout(node.degree)),
  scripts: scriptsBox,
  limits: limitsBox,
  accent: (node, target, layout) => accentBox(node, layout(node.base, target)),
  space: ({ style, width, height = 0, depth = 0, isFilled }) =>
    isFilled ? ruleBox(style, width, height, depth) : createBox(width, height, depth),
  padded: (node, target, layout) => paddedBox(node, layout(node.body, target)),
  enclosure: (node, _, layout) => enclosureBox(node, layout(node.body)),
  table: (node, _, layout) => tableBox(node, layout),
  foreign: ({ box }) => box,
};

const KEEPS_SIDES: ReadonlySet<MathNode["kind"]> = new Set(["token", "operator", "foreign"]);

export function createLayout(budget: Budget): Layout {
  const layout: Layout = (node, target) => {
    const { kind, frame } = node;
    if (kind === "row") budget.check();
    const content = (METHODS[kind] as Method<MathNode>)(node, target, layout);
    const box = node.style.isRightToLeft && !KEEPS_SIDES.has(kind) ? rightToLeft(content) : content;
    return frame ? framed(box, node, frame) : box;
  };
  return layout;
}

function paddedBox(node: Padded, body: MathBox): MathBox {
  const { width = body.width, height = body.height, depth = body.depth, x = 0, y = 0 } = node.resize(body);
  return createBox(width, height, depth, [place(body, x, y)]);
}

function rightToLeft(box: MathBox): MathBox {
  const children = box.children.map(({ x, y, box: child }) => place(child, box.width - x - child.width, y));
  const turned = createBox(box.width, box.height, box.depth, children, box.ink);
  turned.italic = box.italic;
  turned.character = box.character;
  return turned;
}

/** The margin box, with the border box in it. */
function framed(content: MathBox, { kind, style }: MathNode, frame: Frame): MathBox {
  const { margin, inset } = frame;
  const width = frame.width(content.width);
  const share = kind === "fraction" || kind === "limits" ? 1 / 2 : style.isRightToLeft ? 1 : 0;
  const x = inset.left + share * (width - content.width);
  const bottom = frame.height(content.height + content.depth) - content.height + inset.bottom;
  const border = createBox(width + inset.left + inset.right, content.height + inset.top, bottom, [place(content, x)]);
  border.source = frame.standsApart ? frame : undefined;
  const outer = createBox(
    margin.left + border.width + margin.right,
    border.height + margin.top,
    border.depth + margin.bottom,
    [place(border, margin.left)],
  );
  outer.italic = content.italic;
  outer.accentAt = content.accentAt === undefined ? undefined : whole(content.accentAt + x + margin.left);
  outer.character = inset.top + inset.bottom + margin.top + margin.bottom === 0 ? content.character : undefined;
  return outer;
}
