// A formula, in the shapes of MathML. Whoever builds it settles the styles, and the spaces between the parts of a row.
import type { Color } from "../backend/paint/color.ts";
import type { Sp } from "../core/sp.ts";
import type { MathBox } from "./box.ts";
import type { MathStyle } from "./style.ts";

export type MathNode =
  | Token
  | Operator
  | Row
  | Fraction
  | Radical
  | Scripts
  | Limits
  | Accent
  | Space
  | Padded
  | Enclosure
  | Table
  | Foreign;

interface Styled {
  readonly style: MathStyle;
  readonly frame?: Frame;
}

export interface Sides {
  readonly top: Sp;
  readonly right: Sp;
  readonly bottom: Sp;
  readonly left: Sp;
}

/** The CSS box around a part. */
export interface Frame {
  readonly margin: Sides;
  /** Padding and border. */
  readonly inset: Sides;
  /** Whether its maker paints it, and all that it holds. */
  readonly standsApart: boolean;
  /** The size of the content box, given that of the content. */
  width(content: Sp): Sp;
  height(content: Sp): Sp;
}

export interface Token extends Styled {
  readonly kind: "token";
  readonly text: string;
  /** Words between the mathematics, which count as space where operators are sought. */
  readonly isText?: boolean;
}

export interface Operator extends Styled {
  readonly kind: "operator";
  readonly text: string;
  /** The axis along which it grows to the size of its neighbours. */
  readonly stretch?: "vertical" | "horizontal";
  /** Whether it grows, or stands if it is large, equally above and below the axis of the formula. */
  readonly isSymmetric?: boolean;
  /** Whether it may fall a little short of its neighbours, as TeX's delimiters do. */
  readonly mayFallShort?: boolean;
  readonly minSize?: Sp;
  readonly maxSize?: Sp;
  /** As a sum or an integral is. */
  readonly isLarge?: boolean;
  /** Whether its limits become scripts outside displays. */
  readonly movesLimits?: boolean;
  /** What another layout has set in place of its text. */
  readonly box?: MathBox;
}

export interface Gap {
  readonly width: Sp;
  /** Set if a line may end here. */
  readonly penalty?: number;
}

export interface Row extends Styled {
  readonly kind: "row";
  readonly children: readonly MathNode[];
  /** Before each child, and after the last. */
  readonly gaps?: readonly (Gap | undefined)[];
  /** Whether its operators stretch only to what it holds itself, as in a group of TeX. */
  readonly isClosed?: boolean;
}

export interface Fraction extends Styled {
  readonly kind: "fraction";
  readonly numerator: MathNode;
  readonly denominator: MathNode;
  /** Left out, it is the font's. */
  readonly thickness?: Sp;
  /** The room on either side. */
  readonly padding: Sp;
}

export interface Radical extends Styled {
  readonly kind: "radical";
  readonly body: MathNode;
  readonly degree?: MathNode;
}

export interface ScriptPair {
  readonly sub?: MathNode;
  readonly sup?: MathNode;
}

export interface Scripts extends Styled {
  readonly kind: "scripts";
  readonly base: MathNode;
  readonly after: readonly ScriptPair[];
  readonly before?: readonly ScriptPair[];
}

export interface Limits extends Styled {
  readonly kind: "limits";
  readonly base: MathNode;
  readonly under?: MathNode;
  readonly over?: MathNode;
  /** Whether they keep the distances of a large operator's, whatever the base. */
  readonly areOfOperator?: boolean;
  readonly hugs?: { readonly under: boolean; readonly over: boolean };
}

export interface Accent extends Styled {
  readonly kind: "accent";
  readonly base: MathNode;
  /** A combining character, or a brace. */
  readonly mark: Token;
  readonly isWide: boolean;
  readonly isBelow: boolean;
}

export interface Space extends Styled {
  readonly kind: "space";
  readonly width: Sp;
  readonly height?: Sp;
  readonly depth?: Sp;
  readonly isFilled?: boolean;
  /** For the builder of its row, which puts the break into the gap after it. */
  readonly endsLine?: boolean;
}

export interface Extent {
  readonly width: Sp;
  readonly height: Sp;
  readonly depth: Sp;
}

export interface Padded extends Styled {
  readonly kind: "padded";
  readonly body: MathNode;
  /** Its own size, and how far the body moves right and up. */
  resize(body: Extent): Partial<Extent & { readonly x: Sp; readonly y: Sp }>;
}

export interface Enclosure extends Styled {
  readonly kind: "enclosure";
  readonly body: MathNode;
  /** Those of MathML's `menclose`, and "mirror" and "negation". */
  readonly notations: readonly string[];
  readonly padding?: Sp;
  readonly background?: Color;
}

export type Line = "solid" | "dashed";

export interface Column {
  readonly align: "left" | "center" | "right";
  readonly before: Sp;
  readonly after: Sp;
}

export interface Cell {
  readonly node: MathNode;
  /** The first that it covers, and their number. */
  readonly column: number;
  readonly span: number;
  /** Left out, it is that of the column. */
  readonly align?: Column["align"];
}

export interface TableRow {
  readonly cells: readonly Cell[];
  /** What it has in place of the table's lines, by the column that they stand before. */
  readonly columnLines?: ReadonlyMap<number, readonly Line[]>;
  /** The least reach above and below its baseline. */
  readonly strut: Omit<Extent, "width">;
  readonly gapAbove: Sp;
  /** What it has above and below that. */
  readonly padding?: Pick<Sides, "top" | "bottom">;
}

export interface Table extends Styled {
  readonly kind: "table";
  readonly rows: readonly TableRow[];
  readonly columns: readonly Column[];
  /** Before each row or column, and after the last. */
  readonly rowLines?: readonly (readonly Line[])[];
  readonly columnLines?: readonly (readonly Line[])[];
  /** Lines that take no room, above a row and from a column to before another. */
  readonly partLines?: readonly { readonly row: number; readonly from: number; readonly to: number }[];
  /** The row whose baseline is the table's. Without one, its middle lies on the axis. */
  readonly baseline?: "first" | "last";
}

/** What another layout has set: HTML within a formula. */
export interface Foreign extends Styled {
  readonly kind: "foreign";
  readonly box: MathBox;
  readonly isText?: boolean;
}

/** https://www.w3.org/TR/mathml-core/#definition-of-space-like-elements */
export function isSpaceLike(node: MathNode): boolean {
  if (node.kind === "row") return !node.isClosed && node.children.every(isSpaceLike);
  if (node.kind === "padded") return isSpaceLike(node.body);
  return node.kind === "space" || ((node.kind === "token" || node.kind === "foreign") && node.isText === true);
}

/** The operator that a part acts as (https://www.w3.org/TR/mathml-core/#embellished-operators). */
export function coreOf(node: MathNode): Operator | undefined {
  switch (node.kind) {
    case "operator":
      return node;
    case "scripts":
    case "limits":
    case "accent":
      return coreOf(node.base);
    case "fraction":
      return coreOf(node.numerator);
    case "padded":
      return coreOf(node.body);
    case "row":
      return node.isClosed ? undefined : coreOfRow(node.children);
    default:
      return undefined;
  }
}

function coreOfRow(children: readonly MathNode[]): Operator | undefined {
  let only: MathNode | undefined;
  for (let index = 0; index < children.length; index++) {
    if (isSpaceLike(children[index])) continue;
    if (only) return undefined;
    only = children[index];
  }
  return only && coreOf(only);
}
