// What the two halves of the canvas agree on. It runs inside QuickJS too.

export type Operation =
  | "move"
  | "line"
  | "curve"
  | "close"
  | "arc"
  | "ellipse"
  | "rect"
  | "roundedRect"
  | "fill"
  | "stroke"
  | "clip"
  | "transform"
  | "save"
  | "restore"
  | "place"
  | "fillInk"
  | "strokeInk"
  | "opacity"
  | "width"
  | "cap"
  | "join"
  | "miterLimit"
  | "dash";

/** Lengths are points and angles radians. A choice is its index in one of the lists below. */
export type Instruction = [operation: Operation, ...values: number[]];

export const FILL_RULES = ["nonzero", "evenodd"] as const;
export const CAPS = ["butt", "round", "square"] as const;
export const JOINS = ["miter", "round", "bevel"] as const;
