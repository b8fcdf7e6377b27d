// Paper sizes by name, the rotation of pages, and how the document opens.
import type { Document } from "../../backend/document/document.ts";
import {
  FITS,
  Opening,
  PAGE_LAYOUTS,
  PAGE_MODES,
  type PageLayout,
  type PageMode,
} from "../../backend/document/opening.ts";
import { type Paper, paperNamed } from "../../core/paper.ts";
import { classMembers } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass } from "./classes.ts";
import { documentAttribute } from "./document.ts";

const PAPER_HINT =
  'The names are A0 to A10, the same with B, C and JIS-B, Letter, Legal, Ledger, Tabloid and Executive, as in "A4 landscape".';

const sides = t.options({ width: t.positiveDimension, height: t.positiveDimension }, ["width", "height"]);

const named = t.map(t.string, (text): Paper => {
  const [, name = "", turn] = /^\s*(\S+)(?:\s+(portrait|landscape))?\s*$/.exec(text.toLowerCase()) ?? [];
  const paper = paperNamed(name);
  if (!paper) throw new t.Mismatch(`"${text}" is no paper size`, PAPER_HINT);
  return turn === "landscape" ? { width: paper.height, height: paper.width } : paper;
});

export const paperSize: t.Type<Paper> = { ...t.oneOf(named, sides), write: sides.write };

/** Degrees clockwise. */
export const rotation = t.map(
  t.integer,
  (degrees) => {
    if (degrees % 90 !== 0) throw new t.Mismatch(`expected a multiple of 90, not ${degrees}`);
    return ((degrees % 360) + 360) % 360;
  },
  (degrees) => degrees,
);

function opening<Key extends "mode" | "layout" | "zoom">(key: Key, type: t.Type<Opening[Key]>) {
  return documentAttribute(
    type,
    (self: Document) => self.part(Opening)[key],
    (self, value) => Object.assign(self.part(Opening), { [key]: value }),
  );
}

export default [
  classMembers(documentClass, {
    default_page_size: documentAttribute(
      paperSize,
      (self: Document) => ({ width: self.defaultPageWidth, height: self.defaultPageHeight }),
      (self, { width, height }) => Object.assign(self, { defaultPageWidth: width, defaultPageHeight: height }),
    ),
    page_mode: opening("mode", t.optional(t.choice(Object.keys(PAGE_MODES) as PageMode[]))),
    page_layout: opening("layout", t.optional(t.choice(Object.keys(PAGE_LAYOUTS) as PageLayout[]))),
    zoom: opening("zoom", t.optional(t.oneOf(t.choice(FITS), t.range(t.number, 0.08, 64)))),
  }),
];
