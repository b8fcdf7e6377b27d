/** Dimensions, logging and the command line. Also the global `bag`. */
declare module "bag:bag" {
  /** A ScaledPoint, a number of points, or a string with a unit: sp, pt, pc, px, mm, cm, m or in. */
  export type Dimension = ScaledPoint | number | string;

  /**
   * A length in whole scaled points (1 pt = 65536 sp). JavaScript's operators work on it; the methods are for
   * TypeScript, which does not know that.
   */
  export interface ScaledPoint {
    /** The length in points. */
    readonly pt: number;
    /** The length in scaled points. */
    readonly sp: number;
    /** The length in points. */
    to_pt(): number;
    /** The length in millimetres. */
    to_mm(): number;
    /** The length in centimetres. */
    to_cm(): number;
    /** The length in inches. */
    to_in(): number;
    /** `this + other` */
    add(other: Dimension): ScaledPoint;
    /** `this - other` */
    sub(other: Dimension): ScaledPoint;
    /** `this * factor` */
    mul(factor: number): ScaledPoint;
    /** `this / divisor`: a length. */
    div(divisor: number): ScaledPoint;
    /** `this / other`: a ratio. */
    div(other: ScaledPoint | string): number;
    /** `-this` */
    neg(): ScaledPoint;
    /** -1, 0 or 1, as this is shorter than, equal to or longer than `other`. */
    compare(other: Dimension): number;
    /** `this == other` */
    equals(other: Dimension): boolean;
    /** Such as "72pt". */
    toString(): string;
    /** A string that reads back as the same length. */
    toJSON(): string;
    /** The length in points. */
    valueOf(): number;
  }

  /** Makes a ScaledPoint: `sp("2cm")`, `sp(72)`. */
  export function sp(dimension: Dimension): ScaledPoint;
  /** Makes a ScaledPoint from points. */
  export function sp_from_pt(points: number): ScaledPoint;
  /** A dimension in points. */
  export function sp_to_pt(dimension: Dimension): number;
  /** The longest of some dimensions. */
  export function max(first: Dimension, ...others: Dimension[]): ScaledPoint;
  /** A dimension as a number of some unit, such as "mm". */
  export function sp_to_unit(dimension: Dimension, unit: string): number;
  /** The scaled points in a point. */
  export const factor: number;
  /** The shortest of some dimensions. */
  export function min(first: Dimension, ...others: Dimension[]): ScaledPoint;

  /** Logs a message, then keys and values in turn, or one object of them. Shown with `--loglevel debug`. */
  export function debug(message: string, ...fields: unknown[]): void;
  /** Logs a message: `info("File loaded", "name", name)`. */
  export function info(message: string, ...fields: unknown[]): void;
  /** Logs a warning, which fails the run under `--strict`. */
  export function warn(message: string, ...fields: unknown[]): void;
  /** Logs an error. The run goes on, but fails under `--strict`; throw to stop it. */
  export function error(message: string, ...fields: unknown[]): void;

  /** The arguments after the input file. */
  export const args: string[];
  /** The values of `--var KEY=VALUE`. */
  export const vars: Record<string, string | undefined>;
  /** The front matter of a Markdown file. */
  export const meta: Record<string, unknown>;
  /** Whether `--mode` names this mode. */
  export function mode(name: string): boolean;
  /** The version of bag. */
  export const version: string;

  export * as default from "bag:bag";
}

declare module "bag:frontend" {
  /** Makes a ScaledPoint from points. */
  export function sp(points: import("bag:bag").Dimension): import("bag:bag").ScaledPoint;
  /** Makes a ScaledPoint from a string such as "2cm". */
  export function sp_string(dimension: string): import("bag:bag").ScaledPoint;
}
