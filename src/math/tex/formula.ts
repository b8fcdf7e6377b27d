// A formula of TeX, from its source to its lines.
import type { MathNode } from "../model.ts";
import { rowOf } from "./atoms.ts";
import { createConverter, type NumberOf } from "./convert.ts";
import { type Macros, parseTex } from "./parse.ts";
import { plainText } from "./plain-text.ts";
import type { TexState } from "./state.ts";
import type { TexArray, TexList, TexNode } from "./tree.ts";

/** A line of a display, as far as its number goes. */
export interface Equation {
  /** What stands at the margin. True is the next number, until the document has given it one. */
  tag: TexList | string | boolean;
  readonly labels: string[];
}

export interface Formula {
  readonly list: TexList;
  /** Set if it is an environment of lines, such as `align`. */
  readonly lines: TexArray | undefined;
  readonly equations: readonly Equation[];
}

const isUnseen = ({ type }: TexNode): boolean => type === "internal" || type === "label";

/** Throws a `TexError`. */
export function readFormula(source: string, isDisplay: boolean, macros: Macros): Formula {
  const parsed = parseTex(source, isDisplay, macros);
  const first = parsed[0];
  const whole = first?.type === "tag" ? first.body : parsed;
  const tag = first?.type === "tag" && first.tag;
  const list = whole.some(isUnseen) ? whole.filter((node) => !isUnseen(node)) : whole;
  const only = list[0];
  if (!isDisplay || list.length !== 1 || only.type !== "array" || !(only.tags || only.envClasses.includes("multline")))
    return { list, lines: undefined, equations: [{ tag, labels: isDisplay ? labelsIn(whole) : [] }] };
  return withLines(list, only);
}

function withLines(list: TexList, only: TexArray): Formula {
  const equations = only.body.map((cells, row) => ({ tag: only.tags?.[row] ?? false, labels: labelsIn(cells) }));
  const last = equations[equations.length - 1];
  if (only.envClasses.includes("multline")) {
    // It is one equation, with its number at the end.
    last.tag = equations.find((line) => typeof line.tag === "object")?.tag ?? equations.every((line) => line.tag);
    for (const line of equations.slice(0, -1)) [line.tag] = [false, last.labels.push(...line.labels.splice(0))];
  }
  const isOneLine = only.body.length === 1 && only.body[0].length === 1;
  return { list: isOneLine ? only.body[0] : list, lines: isOneLine ? undefined : only, equations };
}

function labelsIn(content: unknown, found: string[] = []): string[] {
  const node = content as TexNode | undefined;
  if (Array.isArray(content)) for (let index = 0; index < content.length; index++) labelsIn(content[index], found);
  else if (node?.type === "label") found.push(node.string);
  else if (node && typeof node === "object" && "body" in node) labelsIn(node.body, found);
  return found;
}

/** What a reference to the line prints. */
export function numberText({ tag }: Equation): string {
  return typeof tag === "object" ? plainText(tag).replace(/^\((.*)\)$/, "$1") : String(tag);
}

export function nodeOf({ list }: Formula, state: TexState, numberOf: NumberOf): MathNode {
  return rowOf(createConverter(numberOf).atoms(list, state), state, false);
}
