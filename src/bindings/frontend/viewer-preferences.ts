// The viewer preferences dictionary (ISO 32000-1, 12.2, table 150). Values may be given in PDF's own syntax.
import type { Document } from "../../backend/document/document.ts";
import type { Dict, PdfValue } from "../../pdf/objects.ts";
import { attribute, classMembers, hostClass, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "./classes.ts";
import { documentAttribute } from "./document.ts";

/** Lets `type` also read a string, once `parse` has turned that into a value. */
function spelt<Value>(type: t.Type<Value>, parse: (source: string) => unknown): t.Type<Value> {
  const read: t.Type<Value>["read"] = (value, session) =>
    type.read(typeof value === "string" ? parse(value.trim()) : value, session);
  return { ...type, read };
}

function name(...names: string[]): t.Type<string> {
  return { ...spelt(t.choice(names), (source) => source.replace(/^\//, "")), write: (value) => `/${value}` };
}

const toNumber = (source: string): number | string => (/^\d+$/.test(source) ? Number(source) : source);
const flag = spelt(t.boolean, (source) => (/^(true|false)$/.test(source) ? source === "true" : source));
const pageBox = name("MediaBox", "CropBox", "BleedBox", "TrimBox", "ArtBox");

const pageRanges = t.map(
  spelt(t.array(t.range(t.integer, 1)), (source) => source.match(/[^\s[\],]+/g)?.map(toNumber)),
  (pages) => {
    if (pages.length % 2 === 0 && pages.every((page, at) => at % 2 === 0 || pages[at - 1] <= page)) return pages;
    throw new t.Mismatch("expected pairs of a first and a last page", "[1, 3, 7, 7] is pages 1 to 3 and page 7.");
  },
);

const PREFERENCES: Readonly<Record<string, t.Type<PdfValue>>> = {
  HideToolbar: flag,
  HideMenubar: flag,
  HideWindowUI: flag,
  FitWindow: flag,
  CenterWindow: flag,
  DisplayDocTitle: flag,
  NonFullScreenPageMode: name("UseNone", "UseOutlines", "UseThumbs", "UseOC"),
  Direction: name("L2R", "R2L"),
  ViewArea: pageBox,
  ViewClip: pageBox,
  PrintArea: pageBox,
  PrintClip: pageBox,
  PrintScaling: name("None", "AppDefault"),
  Duplex: name("Simplex", "DuplexFlipShortEdge", "DuplexFlipLongEdge"),
  PickTrayByPDFSize: flag,
  PrintPageRange: pageRanges,
  NumCopies: spelt(t.range(t.integer, 1), toNumber),
};

const preferencesClass = hostClass<Dict>("ViewerPreferences");
const preferenceOptions = t.options(PREFERENCES);

const preferences: t.Type<Dict> = t.map(
  t.oneOf(preferencesClass, preferenceOptions),
  (given) => ({ ...given }),
  preferencesClass.wrap,
);

function preference([key, type]: [string, t.Type<PdfValue>]) {
  const set = (self: Dict, value: PdfValue | undefined): void => {
    if (value === undefined) delete self[key];
    else self[key] = value;
  };
  return [key, attribute(t.optional(type), (self: Dict) => self[key], set)] as const;
}

export default [
  classMembers(documentClass, {
    viewer_preferences: documentAttribute(
      preferences,
      (self: Document) => self.viewerPreferences,
      (self, viewerPreferences) => Object.assign(self, { viewerPreferences }),
    ),
  }),
  classMembers(preferencesClass, {
    ...Object.fromEntries(Object.entries(PREFERENCES).map(preference)),
    toJSON: method({ key: t.anything }, (self) => preferenceOptions.write?.(self)),
  }),
];
