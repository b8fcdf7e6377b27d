// The elements that arrange their children: fractions, roots, scripts, padding and fences.
import { attributeOf, createElement, type Element } from "../../css/dom.ts";
import { coreOf, type Frame, type MathNode, type Padded, type Row, type ScriptPair } from "../../math/model.ts";
import type { Form } from "../../math/operators.ts";
import { flagOf, lengthOf } from "./attributes.ts";
import { gapsOf, markOf, operatorOf } from "./operators.ts";
import type { PartStyle } from "./styles.ts";

/** An element with what CSS gives it. */
export interface Part {
  readonly element: Element;
  readonly css: PartStyle;
  readonly style: PartStyle["math"];
  readonly frame: Frame | undefined;
}

interface Schema {
  /** With another number of children, the element is a row. */
  readonly count: number;
  /** Of the operators after the first child. */
  readonly form: Form;
  arrange(part: Part, children: readonly MathNode[]): MathNode;
}

export const SCHEMATA: ReadonlyMap<string, Schema> = new Map<string, Schema>([
  ["mfrac", { count: 2, form: "infix", arrange: fractionOf }],
  ["mroot", { count: 2, form: "infix", arrange: rootOf }],
  ["msub", { count: 2, form: "postfix", arrange: (part, nodes) => scriptsOf(part, nodes[0], nodes[1], undefined) }],
  ["msup", { count: 2, form: "postfix", arrange: (part, nodes) => scriptsOf(part, nodes[0], undefined, nodes[1]) }],
  ["msubsup", { count: 3, form: "postfix", arrange: (part, nodes) => scriptsOf(part, nodes[0], nodes[1], nodes[2]) }],
  ["munder", { count: 2, form: "postfix", arrange: (part, nodes) => limitsOf(part, nodes[0], nodes[1], undefined) }],
  ["mover", { count: 2, form: "postfix", arrange: (part, nodes) => limitsOf(part, nodes[0], undefined, nodes[1]) }],
  ["munderover", { count: 3, form: "postfix", arrange: (part, nodes) => limitsOf(part, nodes[0], nodes[1], nodes[2]) }],
]);

function fractionOf({ element, css, style, frame }: Part, nodes: readonly MathNode[]): MathNode {
  const asked = lengthOf(element, "linethickness", css, style.constants.fractionRuleThickness);
  const thickness = asked && Math.max(0, asked);
  return { kind: "fraction", style, frame, numerator: nodes[0], denominator: nodes[1], thickness, padding: 0 };
}

function rootOf({ style, frame }: Part, nodes: readonly MathNode[]): MathNode {
  return { kind: "radical", style, frame, body: nodes[0], degree: nodes[1] };
}

function scriptsOf({ style, frame }: Part, base: MathNode, sub?: MathNode, sup?: MathNode): MathNode {
  return { kind: "scripts", style, frame, base, after: [{ sub, sup }] };
}

function limitsOf({ element, style, frame }: Part, base: MathNode, under?: MathNode, over?: MathNode): MathNode {
  const isAccent = flagOf(element, "accent");
  const hugs = { over: isAccent ?? false, under: flagOf(element, "accentunder") ?? false };
  const isWide = !!over && coreOf(over)?.stretch === "horizontal";
  const text =
    over && !under && isAccent !== false ? markOf(over, isWide, hugs.over || base.kind === "token") : undefined;
  if (!over || text === undefined) return { kind: "limits", style, frame, base, under, over, hugs };
  const look = over.style.color === style.color && over.style.isVisible === style.isVisible ? style : over.style;
  return { kind: "accent", style, frame, base, mark: { kind: "token", text, style: look }, isWide, isBelow: false };
}

/** The indices of the subscripts after the base, and of those before it. Nothing if they do not come in pairs. */
export function splitScripts(names: readonly string[]): number[][] | undefined {
  const dividers = names.flatMap((name, index) => (name === "mprescripts" ? index : []));
  const [divider = names.length] = dividers;
  const ranges = [
    [1, divider],
    [divider + 1, Math.max(divider + 1, names.length)],
  ];
  if (divider === 0 || dividers.length > 1 || ranges.some(([from, to]) => (to - from) % 2 !== 0)) return undefined;
  return ranges.map(([from, to]) => Array.from({ length: (to - from) / 2 }, (_, pair) => from + 2 * pair));
}

export function multiscriptsOf({ style, frame }: Part, nodes: readonly MathNode[], starts: number[][]): MathNode {
  const [after, before] = starts.map((side) => side.map((at): ScriptPair => ({ sub: nodes[at], sup: nodes[at + 1] })));
  return { kind: "scripts", style, frame, base: nodes[0], after, before };
}

export function spaceOf({ element, css, style, frame }: Part): MathNode {
  const width = lengthOf(element, "width", css) ?? 0;
  const height = Math.max(0, lengthOf(element, "height", css) ?? 0);
  const depth = Math.max(0, lengthOf(element, "depth", css) ?? 0);
  const endsLine = attributeOf(element, "linebreak") === "newline";
  return { kind: "space", style, frame, width: frame ? Math.max(0, width) : width, height, depth, endsLine };
}

/** MathML 3 also lets a length be a multiple of the content's own, as in "-1width". */
export function paddedOf({ element, css, style, frame }: Part, body: MathNode): MathNode {
  const resize: Padded["resize"] = (extent) => {
    const [width, height, depth, x, y] = ["width", "height", "depth", "lspace", "voffset"].map((name) => {
      const [, factor, side] = /^([+-]?[\d.]+)(width|height|depth)$/.exec(attributeOf(element, name) ?? "") ?? [];
      if (side) return (Number(factor) || 0) * extent[side as keyof typeof extent];
      const length = lengthOf(element, name, css);
      return length === undefined || name === "voffset" ? length : Math.max(0, length);
    });
    return { width, height, depth, x, y };
  };
  return { kind: "padded", style, frame, body, resize };
}

export function enclosureOf({ element, style, frame }: Part, body: MathNode): MathNode {
  const notations = (attributeOf(element, "notation") ?? "longdiv").trim().split(/\s+/);
  return { kind: "enclosure", style, frame, body, notations };
}

/** MathML 3's short form of a list in brackets, which word processors still write. */
export function fencedOf({ element, css, style, frame }: Part, items: readonly MathNode[]): Row {
  const bare = createElement(element.name, [], element.line, element.namespace);
  const sign = (text: string, form: Form): MathNode[] => (text ? [operatorOf(bare, text, form, css, undefined)] : []);
  const separators = [...(attributeOf(element, "separators") ?? ",").replace(/\s/g, "")];
  const children = [
    ...sign(attributeOf(element, "open") ?? "(", "prefix"),
    ...items.flatMap((item, index) => [
      ...sign(index > 0 ? (separators[index - 1] ?? separators.at(-1) ?? "") : "", "infix"),
      item,
    ]),
    ...sign(attributeOf(element, "close") ?? ")", "postfix"),
  ];
  return { kind: "row", style, frame, children, gaps: gapsOf(children, false), isClosed: true };
}
