import type { Margins, Page } from "../../backend/document/page.ts";
import { BagError } from "../../core/errors.ts";
import { type Sp, toPt } from "../../core/sp.ts";
import { attribute, classMembers, getter, type Member, method } from "../../sandbox/binding.ts";
import * as t from "../../sandbox/types.ts";
import { TAG_SETTINGS, withTag } from "../standards/tags.ts";
import { placeable, toBox } from "./block.ts";
import { documentClass, pageClass } from "./classes.ts";
import { assertOutsidePageCallback } from "./documents.ts";
import { warnIfOffPage } from "./off-page.ts";
import { paperSize, rotation } from "./paper.ts";

const SIDES = ["top", "right", "bottom", "left"] as const;
const length = t.nonNegativeDimension;

const pageOptions = t.options({
  size: paperSize,
  rotation,
  width: t.positiveDimension,
  height: t.positiveDimension,
  name: t.string,
  margin: t.oneOf(length, t.options({ top: length, right: length, bottom: length, left: length })),
  margin_top: length,
  margin_right: length,
  margin_bottom: length,
  margin_left: length,
});

function setUpPage(page: Page, options: t.ValueOf<typeof pageOptions>): void {
  const { size = page, width = size.width, height = size.height, name = "", margin = 0, rotation = 0 } = options;
  const side = (edge: keyof Margins): Sp =>
    options[`margin_${edge}`] ?? (typeof margin === "number" ? margin : (margin[edge] ?? 0));
  const margins = { top: side("top"), right: side("right"), bottom: side("bottom"), left: side("left") };
  Object.assign(page, { width, height, name, margins, rotation });
}

function assertUnwritten(page: Page): void {
  if (page.state === "open" || page.state === "shipping") return;
  throw new BagError("script", `Page ${page.number} is already shipped out`, { hint: "Change it before shipout()." });
}

function pageField<Key extends "width" | "height" | "name" | "rotation">(
  key: Key,
  type: t.Type<Page[Key]>,
): Member<Page> {
  const set = (page: Page, value: Page[Key]): void => {
    assertUnwritten(page);
    page[key] = value;
  };
  return attribute(type, (page: Page) => page[key], set);
}

function marginField(side: keyof Margins): Member<Page> {
  const set = (page: Page, value: Sp): void => {
    assertUnwritten(page);
    page.margins = { ...page.margins, [side]: value };
  };
  return attribute(length, (page: Page) => page.margins[side], set);
}

export default [
  classMembers(documentClass, {
    new_page: method({ options: pageOptions }, (self, { options }, session) => {
      assertOutsidePageCallback(session, self, "new_page");
      return pageClass.wrap(self.newPage((page) => setUpPage(page, options)));
    }),
    page_count: getter((self) => self.pages.length),
  }),
  classMembers(pageClass, {
    width: pageField("width", t.positiveDimension),
    height: pageField("height", t.positiveDimension),
    name: pageField("name", t.string),
    rotation: pageField("rotation", rotation),
    ...Object.fromEntries(SIDES.map((side) => [`margin_${side}`, marginField(side)])),
    number: getter((self) => self.number),
    output_at: method(
      { x: t.dimension, y: t.dimension, box: placeable, options: t.options(TAG_SETTINGS) },
      (self, { x, y, box: content, options }, session) => {
        const box = toBox(self.document, content, self.width - self.margins.right - x);
        self.outputAt(x, y, withTag(self.document, box, options));
        warnIfOffPage(self, x, y, box, session);
        return self;
      },
    ),
    add_destination: method(
      { name: t.text, x: t.optional(t.dimension, 0), y: t.optional(t.dimension) },
      (self, { name, x, y }) => {
        self.document.assertOpen();
        self.document.destinations.define(name, self, toPt(x), toPt(y ?? self.height));
        return self;
      },
    ),
    add_link: method(
      { x: t.dimension, y: t.dimension, width: length, height: length, target: t.string },
      (self, { x, y, width, height, target }, session) => {
        assertUnwritten(self);
        const area = { x: toPt(x), y: toPt(y - height), width: toPt(width), height: toPt(height) };
        self.addLink(area, {
          target,
          place: target.startsWith("#") ? session.environment.log.currentPlace() : undefined,
        });
        return self;
      },
    ),
    shipout: method({}, (self) => self.shipout()),
  }),
];
