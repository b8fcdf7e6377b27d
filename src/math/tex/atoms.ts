// TeX's classes of atoms, and the spaces between them (The TeXbook, chapter 18).
import type { Sp } from "../../core/sp.ts";
import { PENALTIES } from "../lines.ts";
import type { Gap, MathNode, Row } from "../model.ts";
import type { TexState } from "./state.ts";
import type { Family, TexList, TexNode } from "./tree.ts";

export type AtomClass = "ord" | "op" | Family;

export interface Part {
  readonly class: AtomClass;
  readonly node: MathNode;
  readonly state: TexState;
}

/** Without a class, it is a space or a penalty, which atoms look across. */
export type Atom = Part | (Gap & { readonly class: undefined });

export interface Converter {
  atoms(list: TexList, state: TexState): Atom[];
  /** As one part of a formula. */
  group(content: TexNode | TexList, state: TexState): MathNode;
  /** What \ref prints for a label. */
  numberOf(label: string): string;
}

export const atom = (kind: AtomClass, node: MathNode, state: TexState): Part => ({ class: kind, node, state });

export const space = (width: Sp, penalty?: number): Atom => ({ class: undefined, width, penalty });

const ORDER: readonly AtomClass[] = ["ord", "op", "bin", "rel", "open", "close", "punct", "inner"];

/** In mu, by the class on the left, then on the right. Those below 0 are left out in scripts. */
const SPACES: Readonly<Record<AtomClass, readonly number[]>> = {
  ord: [0, 3, -4, -5, 0, 0, 0, -3],
  op: [3, 3, 0, -5, 0, 0, 0, -3],
  bin: [-4, -4, 0, 0, -4, 0, 0, -4],
  rel: [-5, -5, 0, 0, -5, 0, 0, -5],
  open: [0, 0, 0, 0, 0, 0, 0, 0],
  close: [0, 3, -4, -5, 0, 0, 0, -3],
  punct: [-3, -3, 0, -3, -3, -3, -3, -3],
  inner: [-3, 3, -4, -5, -3, 0, -3, -3],
};

/** A binary operator that lacks an operand on either side is an ordinary sign. */
function isBetweenOperands(atoms: readonly Atom[], at: number, before: AtomClass | undefined): boolean {
  if (before !== "ord" && before !== "close" && before !== "inner") return false;
  for (let index = at + 1; index < atoms.length; index++) {
    const after = atoms[index].class;
    if (after) return after !== "rel" && after !== "close" && after !== "punct";
  }
  return false;
}

function spaceBetween(before: AtomClass, own: AtomClass, state: TexState): Sp {
  const amount = SPACES[before][ORDER.indexOf(own)];
  return amount > 0 || (amount < 0 && state.level === 0) ? state.mu(Math.abs(amount)) : 0;
}

/** Only the outermost row is open, and may break. */
export function rowOf(atoms: readonly Atom[], { style }: TexState, isClosed = true): Row {
  const children: MathNode[] = [];
  const gaps: (Gap | undefined)[] = [];
  let before: AtomClass | undefined;
  let width = 0;
  let asked: number | undefined;
  for (let index = 0; index < atoms.length; index++) {
    const next = atoms[index];
    if (!next.class) {
      width += next.width;
      asked = next.penalty ?? asked;
      continue;
    }
    const own = next.class === "bin" && !isBetweenOperands(atoms, index, before) ? "ord" : next.class;
    if (before) width += spaceBetween(before, own, next.state);
    const penalty =
      asked ??
      (before === "bin" ? PENALTIES.binary : before === "rel" && own !== "rel" ? PENALTIES.relation : undefined);
    gaps.push(
      width === 0 && penalty === undefined ? undefined : { width, penalty: penalty === Infinity ? undefined : penalty },
    );
    children.push(next.node);
    before = own;
    width = 0;
    asked = undefined;
  }
  gaps.push(width === 0 ? undefined : { width, penalty: undefined });
  return { kind: "row", style, children, gaps, isClosed };
}
