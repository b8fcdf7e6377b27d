// Which transforms are valid. One that is not counts for nothing, however much of it could be read.
import { parseLength } from "./values.ts";

const ARGUMENT_COUNTS = new Map([
  ["matrix", [6]],
  ["translate", [1, 2]],
  ["scale", [1, 2]],
  ["rotate", [1, 3]],
  ["skewX", [1]],
  ["skewY", [1]],
]);
const NUMBER = /[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?/gi;

/** The attribute has its own syntax, without units (https://drafts.csswg.org/css-transforms-1/#svg-syntax). */
export function isTransformList(text: string): boolean {
  const calls = text.split(")");
  return (
    /^[\s,]*$/.test(calls.pop() ?? "") &&
    calls.every((call) => {
      const [name, list = ""] = call.split("(");
      const shape = list.replace(NUMBER, "0").replace(/\s/g, "");
      return (
        /^0(?:,?0)*$/.test(shape) &&
        ARGUMENT_COUNTS.get(name.replace(",", "").trim())?.includes(shape.replaceAll(",", "").length)
      );
    })
  );
}

/** Of the property, this tells only that no argument is a word. */
export const isTransform = (text: string): boolean => !/[(,]\s*(?!none)[a-z]+\s*[,)]/i.test(text);

export function isTransformOrigin(text: string): boolean {
  const [first, second = "center", depth = "0", extra] = text.split(/\s+/);
  const isLength = (term: string): boolean => parseLength(term, 1, 1) !== undefined;
  const [isAcross, isDown] = [/^(?:left|center|right)$/, /^(?:top|center|bottom)$/];
  const isInOrder = (isAcross.test(first) || isLength(first)) && (isDown.test(second) || isLength(second));
  return !extra && isLength(depth) && (isInOrder || (isDown.test(first) && isAcross.test(second)));
}
