// From the boxes of MathML elements to a formula.
import { createBox } from "../../math/box.ts";
import { coreOf, type Frame, type MathNode, type Row } from "../../math/model.ts";
import type { Form } from "../../math/operators.ts";
import { type Box, isOutOfFlow } from "../boxes/box.ts";
import { horizontal } from "../layout/edges.ts";
import { createSpace, type LayoutContext, UNBROKEN } from "../layout/protocol.ts";
import { matrixOf } from "./matrix.ts";
import { gapsOf, operatorOf } from "./operators.ts";
import { enclosureOf, fencedOf, multiscriptsOf, paddedOf, SCHEMATA, spaceOf, splitScripts } from "./schemata.ts";
import { frameOf, type PartStyle, partStyleOf, type Source } from "./styles.ts";
import { textIn, tokenOf } from "./tokens.ts";

const TOKENS = new Set(["mi", "mn", "mo", "ms", "mtext", "annotation"]);
/** All others, and those that MathML does not know, only group their children. */
const SHAPED = new Set([...TOKENS, ...SCHEMATA.keys(), "mmultiscripts", "msqrt", "menclose", "mfenced", "mtable", ""]);

/** Content MathML, elementary mathematics and pictures. */
const UNSET = /^(apply|bind|lambda|matrix|vector|piecewise|set|list|interval|mstack|mlongdiv|mglyph)$/;

/** A "group" may be an operator with its embellishments, an "inner" row is none, and a "root" keeps their spaces. */
type RowKind = "group" | "inner" | "root";

const nameOf = ({ element }: Box): string => (element?.namespace === "mathml" ? element.name : element ? "" : "mtext");

function isSpaceLike(box: Box): boolean {
  const name = nameOf(box);
  return name === "mtext" || name === "mspace" || (!SHAPED.has(name) && inFlow(box).every(isSpaceLike));
}

const grows = (node: MathNode): boolean => node.kind === "operator" && (!!node.stretch || !!node.isLarge);

const inFlow = ({ children }: Box): readonly Box[] =>
  children.some(isOutOfFlow) ? children.filter((child) => !isOutOfFlow(child)) : children;

export class TreeReader {
  /** Whether no part needs a fragment of its own. */
  isPlain = true;
  private readonly styleOf = (box: Box): PartStyle => partStyleOf(this.context, box.style);

  constructor(private readonly context: LayoutContext) {}

  /** The box's own edges are left to its parent. */
  root(box: Box): MathNode {
    return this.content(box, "infix", undefined, "root");
  }

  private node(box: Box, form: Form): MathNode {
    const name = nameOf(box);
    const style = this.styleOf(box);
    const text = TOKENS.has(name) ? textIn(box) : undefined;
    if (text === undefined && (box.kind !== "math" || name === "")) {
      const matrix = box.kind === "table" ? matrixOf(box, this.styleOf, (cell) => this.root(cell)) : undefined;
      return matrix ?? this.foreign(box, form, style);
    }
    const frame = frameOf(box, style);
    if (frame?.standsApart) this.isPlain = false;
    if (text === undefined) return this.content(box, form, frame, "group");
    const token = tokenOf(box, text, form, style, frame);
    return style.needsLines && !grows(token) ? this.foreign(box, form, style) : token;
  }

  /** The first has a form of its own. */
  private nodes(boxes: readonly Box[], first: Form, others: Form): MathNode[] {
    const nodes: MathNode[] = [];
    for (let index = 0; index < boxes.length; index++) nodes.push(this.node(boxes[index], index > 0 ? others : first));
    return nodes;
  }

  private content(box: Box, form: Form, frame: Frame | undefined, kind: RowKind): MathNode {
    this.context.environment.budget.check();
    const { element } = box;
    if (!element || element.name === "mrow") return this.row(box, form, frame, kind);
    const css = this.styleOf(box);
    const part = { element, css, style: css.math, frame };
    const children = inFlow(box);
    const schema = SCHEMATA.get(element.name);
    if (schema?.count === children.length) return schema.arrange(part, this.nodes(children, form, schema.form));
    const starts = element.name === "mmultiscripts" ? splitScripts(children.map(nameOf)) : undefined;
    if (starts) return multiscriptsOf(part, this.nodes(children, form, "postfix"), starts);
    switch (element.name) {
      case "mspace":
        return spaceOf(part);
      case "msqrt":
        return { kind: "radical", style: part.style, frame, body: this.row(box, form, undefined, "inner") };
      case "mpadded":
        return paddedOf(part, this.row(box, form, undefined, "group"));
      case "menclose":
        return enclosureOf(part, this.row(box, form, undefined, "inner"));
      case "mfenced":
        return fencedOf(part, this.nodes(children, "infix", "infix"));
      default:
        if (UNSET.test(element.name)) this.warnOfUnset(box, element.name);
        return this.row(box, form, frame, kind);
    }
  }

  private warnOfUnset(box: Box, name: string): void {
    this.context.environment.log.warn(`MathML's <${name}> is not laid out: only the text in it is printed`, {
      place: this.context.placeOf(box),
      hint: "Write it with the elements of MathML Core, or in TeX.",
    });
  }

  /** A group that only wraps an operator leaves its form and its spaces to the row around. */
  private row(box: Box, outer: Form, frame: Frame | undefined, kind: RowKind): Row {
    const boxes = inFlow(box);
    let first = 0;
    let last = boxes.length - 1;
    while (first < last && isSpaceLike(boxes[first])) first++;
    while (first < last && isSpaceLike(boxes[last])) last--;
    const alone = kind === "group" ? outer : "infix";
    const children: MathNode[] = [];
    for (let index = 0; index < boxes.length; index++) {
      const form = first === last ? alone : index === first ? "prefix" : index === last ? "postfix" : "infix";
      children.push(this.node(boxes[index], form));
    }
    const isOperator = kind === "group" && first === last && coreOf(children[first]) !== undefined;
    const gaps = isOperator ? undefined : gapsOf(children, box.style.textWrapMode === "wrap");
    return { kind: "row", style: this.styleOf(box).math, frame, children, gaps, isClosed: kind === "inner" };
  }

  /** A table has its middle on the axis. */
  private foreign(box: Box, form: Form, css: PartStyle): MathNode {
    const style = css.math;
    this.isPlain = false;
    const { context } = this;
    const fragment = context.layoutWhole(
      box,
      createSpace(context.contributions(box).max, undefined, UNBROKEN, { autoWidth: "fit" }),
    );
    const { margin } = fragment.edges;
    const baseline =
      box.kind === "table"
        ? fragment.height / 2 + style.constants.axisHeight
        : (fragment.firstBaseline ?? fragment.height);
    const inner = createBox(fragment.width, baseline, fragment.height - baseline);
    inner.source = { fragment } satisfies Source;
    const outer = createBox(inner.width + horizontal(margin), inner.height + margin.top, inner.depth + margin.bottom, [
      { x: margin.left, y: 0, box: inner },
    ]);
    if (box.element && nameOf(box) === "mo")
      return operatorOf(box.element, textIn(box)?.trim() ?? "", form, css, undefined, outer);
    return { kind: "foreign", style, box: outer, isText: nameOf(box) === "mtext" };
  }
}
