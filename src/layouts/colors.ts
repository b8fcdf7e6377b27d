import type { Color } from "../backend/paint/color.ts";
import { TRANSPARENT } from "../backend/paint/color.ts";
import { parseColor } from "../backend/paint/parse-color.ts";
import { BagError } from "../core/errors.ts";
import { nearestName } from "../core/suggest.ts";

/** The colours of a layout by name: its own, and all that CSS can spell. */
export class Colors {
  readonly defined = new Map<string, Color>([["-", TRANSPARENT]]);
  private readonly parsed = new Map<string, Color>();

  find(name: string): Color | undefined {
    const color = this.defined.get(name) ?? this.parsed.get(name) ?? parseColor(name);
    if (color && !this.defined.has(name)) this.parsed.set(name, color);
    return color;
  }

  get(name: string): Color;
  get(name: string | undefined): Color | undefined;
  get(name: string | undefined): Color | undefined {
    const color = name === undefined ? undefined : this.find(name);
    if (color || name === undefined) return color;
    const nearest = nearestName(name, this.defined.keys());
    throw new BagError("script", `The colour "${name}" is not defined`, {
      hint: nearest ? `Did you mean "${nearest}"?` : 'Define it with DefineColor, or write it as in CSS: "#c00".',
    });
  }
}
