// `mo`: what it does, the spaces around it, and the accents that it may stand for.
import type { Sp } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import { type MathBox, totalHeight, whole } from "../../math/box.ts";
import { PENALTIES } from "../../math/lines.ts";
import { coreOf, type Gap, type MathNode, type Operator } from "../../math/model.ts";
import { type Form, habitsOf, STRETCHES_ALONG_LINE } from "../../math/operators.ts";
import { tokenBox } from "../../math/tokens.ts";
import { flagOf, lengthOf } from "./attributes.ts";
import type { PartStyle } from "./styles.ts";

/** All operators of MathML are of this kind. */
interface SpacedOperator extends Operator {
  readonly startsLine: boolean;
  readonly before: Sp;
  readonly after: Sp;
  /** Set if a line may end after it. */
  readonly penalty: number | undefined;
}

export function operatorOf(
  element: Element,
  typed: string,
  place: Form,
  css: PartStyle,
  frame: MathNode["frame"],
  box?: MathBox,
): SpacedOperator {
  const style = css.math;
  const given = attributeOf(element, "form")?.trim().toLowerCase();
  const form = given === "prefix" || given === "infix" || given === "postfix" ? given : undefined;
  const habits = habitsOf(typed, form ?? place, form !== undefined);
  const has = (name: "stretchy" | "symmetric" | "largeop" | "movablelimits"): boolean =>
    flagOf(element, name) ?? habits[name] ?? false;
  const text = typed === "-" ? "−" : typed;
  const [before, after] = ["lspace", "rspace"].map((name, side) => {
    const usual = whole((habits.spaces[side] * style.size) / 18);
    return Math.max(0, lengthOf(element, name, css, usual) ?? usual);
  });
  const natural = totalHeight(box ?? tokenBox(text, style));
  const breaks = (form ?? place) === "infix" && before > 0 && after > 0 && !habits.largeop;
  return {
    kind: "operator",
    text,
    style,
    frame,
    stretch: has("stretchy") ? (STRETCHES_ALONG_LINE.test(text) ? "horizontal" : "vertical") : undefined,
    isSymmetric: has("symmetric") && (has("stretchy") || style.isDisplay),
    minSize: lengthOf(element, "minsize", css, natural),
    maxSize: lengthOf(element, "maxsize", css, natural),
    isLarge: has("largeop"),
    movesLimits: has("movablelimits"),
    box,
    startsLine: attributeOf(element, "linebreak") === "newline",
    before,
    after,
    penalty: breaks ? PENALTIES[habits.spaces[0] === 5 ? "relation" : "binary"] : undefined,
  };
}

export function gapsOf(children: readonly MathNode[], mayBreak: boolean): (Gap | undefined)[] {
  const gaps: (Gap | undefined)[] = [];
  let left: SpacedOperator | undefined;
  for (let index = 0; index <= children.length; index++) {
    const child = index < children.length ? children[index] : undefined;
    const right = child && (coreOf(child) as SpacedOperator | undefined);
    // Function application shows nothing, but TeX parts "sin" from "x" by a thin space.
    const isApplied = left?.text === "\u2061" && child?.kind === "token" && isName(children[index - 2]);
    const width = (left?.after ?? 0) + (right?.before ?? 0) + (isApplied ? whole(child.style.size / 6) : 0);
    const previous = index > 0 && child ? children[index - 1] : undefined;
    const isForced = previous && (right?.startsLine || (previous.kind === "space" && previous.endsLine));
    if (isForced) gaps.push({ width, penalty: PENALTIES.forced });
    else
      gaps.push(
        width === 0 ? undefined : { width, penalty: mayBreak && child && index > 1 ? left?.penalty : undefined },
      );
    left = right;
  }
  return gaps;
}

function isName(node: MathNode | undefined): boolean {
  return node?.kind === "token" ? /^[a-z]{2,}$/i.test(node.text) : !!node && "base" in node && isName(node.base);
}

const COMBINING = new Map(
  Object.entries({
    "^ˆ": "\u0302",
    "~˜": "\u0303",
    "¯‾ˉ―": "\u0304",
    "˘": "\u0306",
    "˙": "\u0307",
    "¨": "\u0308",
    "˚": "\u030a",
    ˇ: "\u030c",
    "`ˋ": "\u0300",
    "´ˊ": "\u0301",
  }).flatMap(([typed, mark]) => [...typed].map((char) => [char, mark])),
);

/** The combining form of an accent, if its font has one: only that knows where it belongs on a letter. */
export function markOf(over: MathNode, isWide: boolean, isAccent: boolean): string | undefined {
  if (over.kind !== "operator" || over.frame || over.box) return undefined;
  const { text, style } = over;
  const mark = /^\p{M}$/u.test(text) ? text : text === "→" && isAccent ? "\u20d7" : COMBINING.get(text);
  if (
    mark === undefined ||
    style.stack.primary !== style.mathFont ||
    style.mathFont.face.glyphFor(mark.charCodeAt(0)) === 0
  )
    return undefined;
  return mark === "\u0304" && isWide ? "\u0305" : mark;
}
