// The inputs of a filter beside the element itself: its paints, and what lies behind it.
import { IDENTITY, invert, type Rect } from "../../backend/paint/matrix.ts";
import type { Scope } from "../context.ts";
import { fillWith, paintOf } from "../paint-servers.ts";
import { rectPath, together, transformed } from "../scene.ts";
import type { SvgElement } from "../tree.ts";
import { type Draw, LAYER, markup, passedOn } from "./filtering.ts";

const INPUTS = ["FillPaint", "StrokePaint", "BackgroundImage", "BackgroundAlpha"];
const ALPHA_ONLY = `${"0 ".repeat(18)}1 0`;

/** The renderer has its own idea of these inputs, so ours go by another name. */
export const ownName = (input: string | undefined): string | undefined =>
  input && INPUTS.includes(input) ? `own${input}` : input;

/** Those that the primitives use, as layers, and the markup that names them. */
export function extraInputs(
  primitives: readonly SvgElement[],
  scope: Scope,
  bounds: Rect,
  region: Rect,
): { markup: string; layers: Draw[] } {
  const elements = primitives.flatMap((primitive) => [primitive, ...primitive.children]);
  const named = elements.flatMap(({ attributes }) => [attributes.get("in"), attributes.get("in2")]);
  const used = INPUTS.filter((name) => named.includes(name));
  const layers = used.map((name): Draw => {
    if (name.endsWith("Paint")) {
      const paint = paintOf(scope, name === "FillPaint" ? "fill" : "stroke", bounds);
      return (painter) => paint && fillWith(painter, rectPath(region), paint);
    }
    scope.builder.spend(scope.backdrop?.length ?? 0);
    const behind = transformed(together(scope.backdrop ?? []), invert(scope.matrix) ?? IDENTITY);
    return (painter) => behind?.paint(painter);
  });
  const naming = (name: string): string => {
    const values = { result: ownName(name), "color-interpolation-filters": "sRGB" };
    return (
      LAYER + (name.endsWith("Alpha") ? markup("feColorMatrix", { ...values, values: ALPHA_ONLY }) : passedOn(values))
    );
  };
  return { markup: used.map(naming).join(""), layers };
}
