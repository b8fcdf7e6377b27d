// The characters of a `text` element, each with its style and the position that it asks for.
import { type Axis, lengthIn, type Scope } from "./context.ts";
import type { SvgElement } from "./tree.ts";
import { parseLength, parseNumbers, splitQuantities } from "./values.ts";

const SPANS = new Set(["tspan", "textPath", "a"]);
const POSITIONS = [
  ["x", "x"],
  ["y", "y"],
  ["dx", "x"],
  ["dy", "y"],
] as const satisfies readonly (readonly [string, Axis])[];
const BASELINE_SHIFTS = new Map([
  ["super", "40%"],
  ["sub", "-20%"],
]);

/** What the characters of one element share. */
export interface Span {
  readonly scope: Scope;
  /** How far the baseline is raised. */
  readonly shift: number;
  readonly textPath?: SvgElement;
  /** The nearest element with a `textLength`. */
  readonly fitted?: SvgElement;
}

export interface Character {
  readonly text: string;
  readonly span: Span;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  /** In degrees. */
  rotate?: number;
}

export function charactersOf(element: SvgElement, scope: Scope): Character[] {
  const characters: Character[] = [];
  collect(element, { scope, shift: 0 }, characters);
  const last = characters.at(-1);
  if (last?.text === " " && !keepsSpaces(last.span.scope)) characters.pop();
  return characters;
}

function keepsSpaces({ style }: Scope): boolean {
  return /^(?:pre|pre-wrap|break-spaces)$/.test(style.inherited["white-space"] ?? "");
}

function collect(element: SvgElement, outer: Span, characters: Character[]): void {
  const { scope } = outer;
  const { own, fontSize } = scope.style;
  const shift = own["baseline-shift"];
  const span: Span = {
    scope,
    shift: outer.shift + (parseLength(BASELINE_SHIFTS.get(shift ?? "") ?? shift, fontSize, fontSize) ?? 0),
    textPath: element.name === "textPath" ? element : outer.textPath,
    fitted: element.attributes.has("textLength") ? element : outer.fitted,
  };
  const [start, keeps] = [characters.length, keepsSpaces(scope)];
  for (const item of element.content) {
    if (typeof item === "string") {
      scope.builder.spend(item.length / 4);
      for (const text of item.replace(/[\t\r\n]/g, " ")) {
        if (text !== " " || keeps || (characters.at(-1)?.text ?? " ") !== " ") characters.push({ text, span });
      }
    } else if (SPANS.has(item.name)) {
      const inner = scope.builder.enter(item, scope);
      if (inner.style.own.display !== "none") collect(item, { ...span, scope: inner }, characters);
    } else if (item.name === "tref") scope.builder.ignore("<tref>");
  }
  position(characters.slice(start), element, scope);
}

/** Inner elements have had their say, and it stands (https://www.w3.org/TR/SVG2/text.html#TSpanNotes). */
function position(characters: readonly Character[], { attributes }: SvgElement, scope: Scope): void {
  for (const [name, axis] of POSITIONS) {
    const values = splitQuantities(attributes.get(name)).slice(0, characters.length);
    for (const [i, value] of values.entries()) characters[i][name] ??= lengthIn(scope, value, axis);
  }
  const angles = parseNumbers(attributes.get("rotate"));
  if (angles.length === 0) return;
  for (const [i, character] of characters.entries()) character.rotate ??= angles[Math.min(i, angles.length - 1)];
}
