// From a formula to boxes, by MathML Core (https://www.w3.org/TR/mathml-core/#presentation-markup) and, where that
// leaves room, by appendix G of The TeXbook.
import type { Budget } from "../core/environment.ts";
import { boxAround, createBox, type MathBox, place, ruleBox } from "./box.ts";
import { enclosureBox } from "./enclosure.ts";
import { fractionBox, radicalBox } from "./fraction.ts";
import { accentBox, limitsBox } from "./limits.ts";
import type { Frame, MathNode, Padded } from "./model.ts";
import { rowBox } from "./row.ts";
import { type Layout, scriptsBox } from "./scripts.ts";
import { operatorBox, type Target } from "./stretch.ts";
import { tableBox } from "./table.ts";
import { tokenBox } from "./tokens.ts";

export function createLayout(budget: Budget): Layout {
  const layout: Layout = (node, target) => {
    budget.check();
    const content = contentOf(node, target, layout);
    const box = node.style.isRightToLeft && !KEEPS_SIDES.has(node.kind) ? rightToLeft(content) : content;
    return node.frame ? framed(box, node, node.frame) : box;
  };
  return layout;
}

const KEEPS_SIDES: ReadonlySet<MathNode["kind"]> = new Set(["token", "operator", "foreign"]);

function contentOf(node: MathNode, target: Target | undefined, layout: Layout): MathBox {
  switch (node.kind) {
    case "token":
      return tokenBox(node.text, node.style);
    case "operator":
      return operatorBox(node, target);
    case "row":
      return rowBox(node, target, layout);
    case "fraction":
      return fractionBox(node, layout(node.numerator, target), layout(node.denominator));
    case "radical":
      return radicalBox(node, layout(node.body), node.degree && layout(node.degree));
    case "scripts":
      return scriptsBox(node, target, layout);
    case "limits":
      return limitsBox(node, target, layout);
    case "accent":
      return accentBox(node, layout(node.base, target));
    case "space": {
      const { style, width, height = 0, depth = 0 } = node;
      return node.isFilled ? ruleBox(style, width, height, depth) : createBox(width, height, depth);
    }
    case "padded":
      return paddedBox(node, layout(node.body, target));
    case "enclosure":
      return enclosureBox(node, layout(node.body));
    case "table":
      return tableBox(node, layout);
    case "foreign":
      return node.box;
  }
}

function paddedBox(node: Padded, body: MathBox): MathBox {
  const { width = body.width, height = body.height, depth = body.depth, x = 0, y = 0 } = node.resize(body);
  return createBox(width, height, depth, [place(body, x, y)]);
}

function rightToLeft(box: MathBox): MathBox {
  const children = box.children.map(({ x, y, box: child }) => place(child, box.width - x - child.width, y));
  return { ...box, children, accentAt: undefined };
}

/** The margin box, with the border box in it. */
function framed(content: MathBox, { kind, style }: MathNode, frame: Frame): MathBox {
  const { margin, inset } = frame;
  const [width, height] = frame.size(content.width, content.height + content.depth);
  const share = kind === "fraction" || kind === "limits" ? 1 / 2 : style.isRightToLeft ? 1 : 0;
  const x = inset.left + share * (width - content.width);
  const [top, bottom] = [content.height + inset.top, height - content.height + inset.bottom];
  const border = createBox(width + inset.left + inset.right, top, bottom, [place(content, x)]);
  border.source = frame.standsApart ? frame : undefined;
  const outer = boxAround(margin.left + border.width + margin.right, [place(border, margin.left)]);
  outer.height += margin.top;
  outer.depth += margin.bottom;
  outer.italic = content.italic;
  outer.accentAt = content.accentAt === undefined ? undefined : content.accentAt + x + margin.left;
  outer.character = inset.top + inset.bottom + margin.top + margin.bottom === 0 ? content.character : undefined;
  return outer;
}
