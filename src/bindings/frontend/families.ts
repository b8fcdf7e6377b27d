// Font sources and families, and the types of the settings that choose a font.
import type { Document } from "../../backend/document/document.ts";
import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import type { Face } from "../../font/types.ts";
import { faceLoader } from "../../frontend/fonts/face-loader.ts";
import { type FaceSettings, styleOf } from "../../frontend/fonts/family.ts";
import { FontLibrary, type MemberOptions } from "../../frontend/fonts/library.ts";
import { classMembers, func, getter, hostClass, method, moduleMembers } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { isPlainObject } from "../../sandbox/values.ts";
import { feature } from "../font/classes.ts";
import { documentClass } from "./classes.ts";

interface FontSource extends FaceSettings {
  readonly location: string;
  readonly index: number;
  readonly face: Face;
}

export interface FontFamily {
  readonly name: string;
  /** Undefined for a bundled or installed family, until the script adds to it. */
  members: [Face, MemberOptions][] | undefined;
  /** Its name in the font library of each document that has used it. */
  readonly keys: Map<Document, string>;
}

const sourceClass = hostClass<FontSource>("FontSource");
const familyClass = hostClass<FontFamily>("FontFamily");

const GENERIC_FAMILIES = ["serif", "sans-serif", "monospace"];

/** The families that a script made for one document, or brought from another. */
class Families {
  readonly byName = new Map<string, FontFamily>();
  private readonly keys = new Set<string>();

  constructor(private readonly document: Document) {}

  /** Two families may share a name, and stay apart. */
  keyOf(family: FontFamily): string {
    const known = family.keys.get(this.document);
    if (known !== undefined) return known;
    const name = family.name.trim().toLowerCase();
    const key = family.members && this.keys.has(name) ? `${family.name} #${this.keys.size}` : family.name;
    this.keys.add(key.trim().toLowerCase());
    family.keys.set(this.document, key);
    for (const [face, options] of family.members ?? []) this.document.part(FontLibrary).addFace(key, face, options);
    return key;
  }

  add(family: FontFamily): FontFamily {
    this.byName.set(family.name.trim().toLowerCase(), family);
    this.keyOf(family);
    return family;
  }

  find(name: string): FontFamily | undefined {
    const own = this.byName.get(name.trim().toLowerCase());
    if (own || !this.document.part(FontLibrary).hasFamily(name)) return own;
    return this.add({ name, members: undefined, keys: new Map() });
  }
}

/** The names under which the document's font library knows these. A list may name families that are absent. */
export function familyNames(document: Document, given: readonly (FontFamily | string)[]): string[] {
  const families = document.part(Families);
  if (!given.some((entry) => typeof entry !== "string" || families.find(entry))) {
    const known = [...GENERIC_FAMILIES, ...[...families.byName.values()].map(({ name }) => name)];
    throw new BagError("script", `There is no font family "${given.join('" or "')}"`, {
      hint: `${suggestName(String(given[0]), known)} \`bag fonts\` lists those that are installed.`,
    });
  }
  return given.map((entry) => {
    const family = typeof entry === "string" ? families.byName.get(entry.toLowerCase()) : entry;
    if (!family) return String(entry);
    if (family.members?.length !== 0) return families.keyOf(family);
    throw new BagError("script", `The font family "${family.name}" has no members`, {
      hint: "Call its add_member(source, weight, style) before you format text with it.",
    });
  });
}

const splitList = (list: string): string[] =>
  list.split(",").map((item) => item.trim().replace(/^(["'])(.*)\1$/, "$2"));

const familyOrName = t.oneOf(familyClass, t.string);

export const fontFamilies: t.Type<(FontFamily | string)[]> = t.map(
  t.oneOf(familyOrName, t.array(familyOrName)),
  (given) => (typeof given === "string" ? splitList(given) : [given].flat()),
);

const WEIGHTS = {
  thin: 100,
  extralight: 200,
  light: 300,
  regular: 400,
  normal: 400,
  medium: 500,
  semibold: 600,
  bold: 700,
  extrabold: 800,
  black: 900,
};

const weightNumber = t.range(t.number, 1, 1000);
const isDigits = (value: unknown): value is string => typeof value === "string" && /^\d+$/.test(value);

export const fontWeight: t.Type<number> = t.oneOf(
  weightNumber,
  t.define("digits", isDigits, (digits, session) => weightNumber.read(Number(digits), session)),
  t.choice(WEIGHTS),
);

export const fontSlant = t.choice({ normal: "normal", regular: "normal", italic: "italic", oblique: "oblique" });

export const fontStretch: t.Type<number> = t.oneOf(
  t.range(t.number, 1, 1000),
  t.choice({ condensed: 75, "semi-condensed": 87.5, normal: 100, "semi-expanded": 112.5, expanded: 125 }),
);

export const fontFeatures: t.Type<string[]> = t.oneOf(
  t.array(feature),
  t.map(t.string, (list, session) =>
    splitList(list)
      .filter(Boolean)
      .map((item) => feature.read(item, session)),
  ),
);

export const fontVariations = t.map(t.record(t.number), (axes) => {
  const wrong = Object.keys(axes).find((tag) => tag.length !== 4);
  if (wrong === undefined) return axes;
  throw new t.Mismatch(`"${wrong}" is not the tag of an axis`, "Tags have four letters, as in { wght: 550 }.");
});

const loaderOf = stateSlot((session) => faceLoader(session.environment.files));

/** One face for each file and index, so that a font is embedded once however often it is named. */
export function loadFace(session: Session, location: string, index: number): Face {
  return loaderOf(session)({ location, from: session.callerFile(), index });
}

const sourceOptions = t.options(
  {
    location: t.string,
    index: t.range(t.integer, 0),
    size_adjust: t.range(t.number, 0.01, 100),
    features: fontFeatures,
    variations: fontVariations,
  },
  ["location"],
);

const sourceDefinition = t.map(t.oneOf(t.string, sourceOptions), (given, session): FontSource => {
  const options: t.ValueOf<typeof sourceOptions> = typeof given === "string" ? { location: given } : given;
  const { location, index = 0, size_adjust: sizeAdjust, features, variations } = options;
  return { location, index, sizeAdjust, features, variations, face: loadFace(session, location, index) };
});

const memberOptions = t.options(
  { source: t.oneOf(sourceClass, sourceDefinition), weight: fontWeight, style: fontSlant, stretch: fontStretch },
  ["source"],
);

/** What is left out is taken from the font itself. A variable font then serves its whole range. */
function addMember(family: FontFamily, { source, weight, style, stretch }: t.ValueOf<typeof memberOptions>): void {
  const { face, features, variations, sizeAdjust } = source;
  const own = styleOf(face.description);
  const options: MemberOptions = {
    features,
    variations,
    sizeAdjust,
    weight: weight ? [weight, weight] : own.weight,
    slant: style ?? own.slant,
    stretch: stretch ? [stretch, stretch] : own.stretch,
  };
  family.members ??= [];
  family.members.push([face, options]);
  for (const [document, key] of family.keys) document.part(FontLibrary).addFace(key, face, options);
}

const newSource = func({ options: sourceDefinition }, ({ options }) => sourceClass.wrap(options));
const newFamily = method({ name: t.string }, (self: Document, { name }) =>
  familyClass.wrap(self.part(Families).add({ name, members: [], keys: new Map() })),
);

export default [
  moduleMembers("frontend", { fontsource: newSource, new_fontsource: newSource }),
  classMembers(documentClass, {
    new_font_family: newFamily,
    new_fontfamily: newFamily,
    find_font_family: method({ name: t.string }, (self, { name }) => {
      const family = self.part(Families).find(name);
      return family ? familyClass.wrap(family) : null;
    }),
  }),
  classMembers(sourceClass, {
    location: getter((self) => self.location),
    index: getter((self) => self.index),
    size_adjust: getter((self) => self.sizeAdjust ?? 1),
    features: getter((self) => self.features ?? []),
  }),
  classMembers(familyClass, {
    name: getter((self) => self.name),
    add_member: method({ source: t.anything, weight: t.anything, style: t.anything }, (self, args, session) => {
      const isTable = isPlainObject(args.source) && !("location" in args.source);
      addMember(self, memberOptions.read(isTable ? args.source : args, session));
      return self;
    }),
  }),
];
