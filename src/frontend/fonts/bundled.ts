// The fonts that come with the package. scripts/assets/fonts.ts copies them by this table.

export interface BundledStyle {
  readonly weight: number;
  readonly italic: boolean;
}

export interface BundledFamily {
  readonly name: string;
  /** The CSS generic family that it stands for. */
  readonly generic?: string;
  readonly styles: readonly BundledStyle[];
}

const stylesOf = (...weights: number[]): BundledStyle[] =>
  weights.flatMap((weight) => [false, true].map((italic) => ({ weight, italic })));

export const BUNDLED_FAMILIES: readonly BundledFamily[] = [
  { name: "Crimson Pro", generic: "serif", styles: stylesOf(400, 600, 700) },
  { name: "Source Sans 3", generic: "sans-serif", styles: stylesOf(300, 400, 600, 700) },
  { name: "Source Code Pro", generic: "monospace", styles: stylesOf(400, 700) },
];

export function bundledFileName(family: string, { weight, italic }: BundledStyle): string {
  return `fonts/${family.replaceAll(" ", "")}-${weight}${italic ? "-italic" : ""}.ttf`;
}
