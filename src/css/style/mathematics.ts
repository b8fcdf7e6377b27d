export interface MathematicsStyle {
  /** "normal" is the style of a display. */
  readonly mathStyle: "normal" | "compact";
  /** "compact" keeps superscripts low. */
  readonly mathShift: "normal" | "compact";
  /** 1 in a script, 2 in a script's script. */
  readonly mathDepth: number;
}
