// Colours as scripts give them: Color objects, CSS values, and names from `define_color`.
import type { Document } from "../../backend/document/document.ts";
import { type Color, cmyk, gray, type ProcessColor, rgb } from "../../backend/paint/color.ts";
import { parseColor } from "../../backend/paint/parse-color.ts";
import { lazyLibrary } from "../../core/library.ts";
import { nearestName } from "../../core/suggest.ts";
import { classMembers, func, getter, hostClass, method, moduleMembers } from "../../sandbox/binding.ts";
import { stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "./classes.ts";

const cssNames = lazyLibrary<typeof import("color-name")>("color-name");

export const colorClass = hostClass<Color>("Color");

/** Colours by what the script calls them. The painter compares colours by identity, so each is parsed once. */
export class Palette {
  /** Grows with each definition, so that what was resolved before can be dropped. */
  revision = 0;
  private readonly defined = new Map<string, Color>();
  private readonly parsed = new Map<string, Color>();

  define(name: string, color: Color): void {
    this.defined.set(name, color);
    this.revision++;
  }

  resolve(spec: ColorSpec): Color {
    if (typeof spec !== "string") return spec;
    const known = this.defined.get(spec) ?? this.parsed.get(spec);
    if (known) return known;
    const color = parseColor(spec);
    if (!color) throw this.unknown(spec);
    this.parsed.set(spec, color);
    return color;
  }

  private unknown(spec: string): t.Mismatch {
    const nearest = nearestName(spec, [...this.defined.keys(), ...Object.keys(cssNames().default)]);
    const hint = 'Use a CSS colour such as "teal", "#008080" or "rgb(0 128 128)", or name one with doc.define_color.';
    return new t.Mismatch(`unknown colour "${spec}"`, nearest ? `Did you mean "${nearest}"?` : hint);
  }
}

/** For what belongs to no document, such as a canvas: it has the names of all documents. */
const sharedPalette = stateSlot(() => new Palette());

/** A colour that is looked up when it is used, in the palette of its document. */
export type ColorSpec = Color | string;

export const colorSpec: t.Type<ColorSpec> = { ...t.oneOf(t.string, colorClass), expected: "a colour" };

export const color: t.Type<Color> = t.map(
  colorSpec,
  (spec, session) => sharedPalette(session).resolve(spec),
  colorClass.wrap,
);

export function resolveColor(document: Document, spec: ColorSpec): Color {
  return document.part(Palette).resolve(spec);
}

const share = t.range(t.number, 0, 1);
const CHANNELS = { gray: ["g"], rgb: ["r", "g", "b"], cmyk: ["c", "m", "y", "k"] } as const;

const colorOptions = t.options({
  model: t.choice({ rgb: "rgb", cmyk: "cmyk", gray: "gray", grey: "gray", spot: "spot" }),
  r: share,
  g: share,
  b: share,
  c: share,
  m: share,
  y: share,
  k: share,
  alpha: share,
  overprint: t.boolean,
  name: t.string,
  tint: share,
});
type ColorOptions = t.ValueOf<typeof colorOptions>;

function processColor(options: ColorOptions, model: ProcessColor["space"] | undefined): ProcessColor {
  const given = [...CHANNELS.rgb, ...CHANNELS.cmyk].filter((channel) => channel in options);
  const covers = (space: ProcessColor["space"]): boolean =>
    given.every((channel) => (CHANNELS[space] as readonly string[]).includes(channel));
  const space = (model ? [model] : (["gray", "rgb", "cmyk"] as const)).find(covers);
  if (!space || (!model && given.length === 0)) {
    const hint = 'Give r, g and b for "rgb"; c, m, y and k for "cmyk"; g for "gray". A spot colour takes either set.';
    throw new t.Mismatch(`the channels (${given.join(", ")}) do not fit ${model ? `"${model}"` : "any model"}`, hint);
  }
  const { r = 0, g = 0, b = 0, c = 0, m = 0, y = 0, k = 0 } = options;
  return space === "gray" ? gray(g) : space === "rgb" ? rgb(r, g, b) : cmyk(c, m, y, k);
}

function newColor(options: ColorOptions): Color {
  const { model, name, tint, alpha = 1, overprint } = options;
  if (model === "spot") {
    if (!name) throw new t.Mismatch('the option "name" is missing', "A spot colour needs the name of its ink.");
    return { space: "spot", name, tint: tint ?? 1, alternate: processColor(options, undefined), alpha, overprint };
  }
  if (name === undefined && tint === undefined) return { ...processColor(options, model), alpha, overprint };
  throw new t.Mismatch('"name" and "tint" belong to spot colours', 'Add model: "spot".');
}

const colorDefinition = t.oneOf(color, t.map(colorOptions, newColor));

function channel(name: string) {
  return getter((self: Color) => {
    const { space, components } = self.space === "spot" ? self.alternate : self;
    return components[(CHANNELS[space] as readonly string[]).indexOf(name)];
  });
}

export default [
  moduleMembers("frontend", {
    color: func({ options: colorDefinition }, ({ options }) => colorClass.wrap(options)),
  }),
  classMembers(colorClass, {
    model: getter((self) => self.space),
    ...Object.fromEntries([...CHANNELS.rgb, ...CHANNELS.cmyk].map((name) => [name, channel(name)])),
    alpha: getter((self) => self.alpha),
    overprint: getter((self) => self.overprint ?? false),
    name: getter((self) => (self.space === "spot" ? self.name : undefined)),
    tint: getter((self) => (self.space === "spot" ? self.tint : undefined)),
  }),
  classMembers(documentClass, {
    define_color: method({ name: t.string, color: colorDefinition }, (self, { name, color }, session) => {
      self.part(Palette).define(name, color);
      sharedPalette(session).define(name, color);
    }),
    get_color: method({ spec: colorSpec }, (self, { spec }) => colorClass.wrap(resolveColor(self, spec))),
  }),
];
