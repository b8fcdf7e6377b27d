// The characters of a `text` element, each with its style and the position that it asks for.
import { type Axis, lengthIn, type Scope } from "./context.ts";
import { passesConditions } from "./structure.ts";
import { type Guide, guideOf } from "./text-path.ts";
import type { SvgElement } from "./tree.ts";
import { splitQuantities } from "./values.ts";

const SPANS = new Set(["tspan", "a", "tref"]);
const POSITIONS = [
  ["x", "x"],
  ["y", "y"],
  ["dx", "x"],
  ["dy", "y"],
] as const satisfies readonly (readonly [string, Axis])[];

/** What the characters of one element share. */
export interface Span {
  readonly element: SvgElement;
  readonly outer: Span | undefined;
  readonly scope: Scope;
  readonly guide?: Guide;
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

/** The span and those around it, outermost first. */
export const chainOf = (span: Span | undefined): Span[] => (span ? [...chainOf(span.outer), span] : []);

export function charactersOf(element: SvgElement, scope: Scope): Character[] {
  const characters: Character[] = [];
  collect(element, undefined, scope, undefined, characters);
  const last = characters.at(-1);
  if (last?.text === " " && !keepsSpaces(last.span.scope)) characters.pop();
  return characters;
}

function keepsSpaces({ style }: Scope): boolean {
  return /^(?:pre|pre-wrap|break-spaces)$/.test(style.inherited["white-space"] ?? "");
}

const textIn = ({ content }: SvgElement): string =>
  content.map((item) => (typeof item === "string" ? item : textIn(item))).join("");

function collect(
  element: SvgElement,
  outer: Span | undefined,
  scope: Scope,
  guide: Guide | undefined,
  characters: Character[],
): void {
  const { builder } = scope;
  const span: Span = {
    element,
    outer,
    scope,
    guide,
    fitted: element.attributes.has("textLength") ? element : outer?.fitted,
  };
  const [start, keeps] = [characters.length, keepsSpaces(scope)];
  const source = element.name === "tref" ? builder.find(element.attributes.get("href")) : undefined;
  for (const item of element.name === "tref" ? [source ? textIn(source) : ""] : element.content) {
    if (typeof item === "string") {
      builder.spend(item.length / 4);
      for (const text of item.replace(/[\t\r\n]/g, " ")) {
        if (text !== " " || keeps || (characters.at(-1)?.text ?? " ") !== " ") characters.push({ text, span });
      }
      continue;
    }
    const isPath = item.name === "textPath" && !guide && element.name !== "tspan";
    if (!(isPath || SPANS.has(item.name)) || !passesConditions(item, scope)) continue;
    const inner = builder.enter(item, scope);
    const own = isPath ? guideOf(item, inner) : guide;
    if (inner.style.own.display !== "none" && (own || !isPath)) collect(item, span, inner, own, characters);
  }
  if (element.name !== "textPath") position(characters.slice(start), element, scope);
}

/** Inner elements have had their say, and it stands (https://www.w3.org/TR/SVG2/text.html#TSpanNotes). */
function position(characters: readonly Character[], { attributes }: SvgElement, scope: Scope): void {
  for (const [name, axis] of POSITIONS) {
    const values = splitQuantities(attributes.get(name)).slice(0, characters.length);
    for (const [i, value] of values.entries()) characters[i][name] ??= lengthIn(scope, value, axis);
  }
  const angles = splitQuantities(attributes.get("rotate")).map(Number);
  if (angles.length === 0 || angles.some(Number.isNaN)) return;
  for (const [i, character] of characters.entries()) character.rotate ??= angles[Math.min(i, angles.length - 1)];
}
