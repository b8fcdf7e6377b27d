// TeX's classes of atoms, and the spaces between them (The TeXbook, chapter 18).
import { PENALTIES } from "../lines.ts";
import type { Gap, MathNode, Row } from "../model.ts";
import type { TexState } from "./state.ts";
import type { Family } from "./tree.ts";

export type AtomClass = "ord" | "op" | Family;

/** Without a class, it is a space or a penalty, which atoms look across. */
export type Atom =
  | { readonly class: AtomClass; readonly node: MathNode; readonly state: TexState }
  | (Gap & { readonly class?: undefined });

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

const ENDS_OPERAND: readonly AtomClass[] = ["ord", "close", "inner"];
const STARTS_NO_OPERAND: readonly AtomClass[] = ["rel", "close", "punct"];

/** A binary operator that lacks an operand on either side is an ordinary sign. */
function settledClasses(atoms: readonly Atom[]): AtomClass[] {
  const classes: AtomClass[] = [];
  for (const atom of atoms) if (atom.class) classes.push(atom.class);
  for (let index = classes.indexOf("bin"); index >= 0; index = classes.indexOf("bin", index + 1)) {
    if (!ENDS_OPERAND.includes(classes[index - 1]) || STARTS_NO_OPERAND.includes(classes[index + 1] ?? "close"))
      classes[index] = "ord";
  }
  return classes;
}

/** Only the outermost row is open, and may break. */
export function rowOf(atoms: readonly Atom[], { style }: TexState, isClosed = true): Row {
  const classes = settledClasses(atoms);
  const children: MathNode[] = [];
  const gaps: (Gap | undefined)[] = [];
  let width = 0;
  let asked: number | undefined;
  for (const atom of atoms) {
    if (!atom.class) {
      width += atom.width;
      asked = atom.penalty ?? asked;
      continue;
    }
    const [before, own] = [classes[children.length - 1], classes[children.length]];
    const space = before ? SPACES[before][ORDER.indexOf(own)] : 0;
    width += atom.state.mu(space > 0 || atom.state.level === 0 ? Math.abs(space) : 0);
    const penalty =
      asked ??
      (before === "bin" ? PENALTIES.binary : before === "rel" && own !== "rel" ? PENALTIES.relation : undefined);
    gaps.push(
      width === 0 && penalty === undefined ? undefined : { width, penalty: penalty === Infinity ? undefined : penalty },
    );
    children.push(atom.node);
    [width, asked] = [0, undefined];
  }
  gaps.push(width === 0 ? undefined : { width });
  return { kind: "row", style, children, gaps, isClosed };
}
