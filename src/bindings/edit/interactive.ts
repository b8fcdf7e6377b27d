// Fields, annotations and layers on a script's own pages.
import type { Document } from "../../backend/document/document.ts";
import { type Layer, Layers } from "../../backend/document/layers.ts";
import { drawing } from "../../backend/node/create.ts";
import type { Drawing } from "../../backend/node/nodes.ts";
import { gray } from "../../backend/paint/color.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import { BagError } from "../../core/errors.ts";
import { type Sp, sp, toPt } from "../../core/sp.ts";
import type { NewField } from "../../frontend/annotations/field.ts";
import { FIELD_STYLE } from "../../frontend/annotations/field-text.ts";
import { paintField } from "../../frontend/annotations/form.ts";
import { paintOnLayer } from "../../frontend/annotations/layer.ts";
import { NATURAL_SIZES, paintMarkup } from "../../frontend/annotations/markup.ts";
import { FIELD_TYPES, type FieldType } from "../../pdf/fields.ts";
import { classMembers, getter, hostClass, method } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { documentClass, pageClass } from "../frontend/classes.ts";
import { colorSpec, resolveColor } from "../frontend/color.ts";
import { familyNames, fontFamilies } from "../frontend/families.ts";
import { warnIfOffPage } from "../frontend/off-page.ts";
import { box, nodeClass } from "../node/classes.ts";
import { annotation } from "./options.ts";

const option = t.oneOf(
  t.map(t.text, (value) => ({ value, label: value })),
  t.options({ value: t.text, label: t.text }, ["value", "label"]),
);

const FIELD = {
  type: t.choice(FIELD_TYPES),
  name: t.string,
  width: t.positiveDimension,
  height: t.positiveDimension,
  label: t.text,
  value: t.oneOf(t.text, t.array(t.text)),
  checked: t.boolean,
  options: t.array(option),
  list: t.boolean,
  multiple: t.boolean,
  editable: t.boolean,
  multiline: t.boolean,
  password: t.boolean,
  max_length: t.range(t.integer, 1),
  comb: t.boolean,
  read_only: t.boolean,
  required: t.boolean,
  action: t.oneOf(t.choice(["reset"]), t.options({ submit: t.string, link: t.string })),
  font_family: fontFamilies,
  font_size: t.nonNegativeDimension,
  color: colorSpec,
  halign: t.choice(["left", "center", "right"]),
  border_color: colorSpec,
  border_width: t.nonNegativeDimension,
  background_color: colorSpec,
};

type FieldOptions = Partial<t.ValuesOf<typeof FIELD>> & { readonly name: string };

/** The options that only some types take. */
const OWN_OPTIONS: Record<FieldType, readonly (keyof typeof FIELD)[]> = {
  text: ["value", "multiline", "password", "max_length", "comb", "halign"],
  checkbox: ["value", "checked"],
  radio: ["value", "checked"],
  choice: ["value", "options", "list", "multiple", "editable", "halign"],
  button: ["value", "action"],
  signature: [],
};

function objectionTo(type: FieldType, given: FieldOptions, values: readonly string[]): string | undefined {
  const stray = Object.values(OWN_OPTIONS)
    .flat()
    .find((name) => name in given && !OWN_OPTIONS[type].includes(name));
  if (stray) return `a field of the type "${type}" takes no "${stray}"`;
  if (values.length > 1 && !given.multiple) return 'only a choice with "multiple" takes several values';
  if (type === "radio" && values.length === 0) return 'a radio button needs the "value" that it stands for';
  if (given.comb && !given.max_length) return '"comb" needs a "max_length"';
  if ([...(values[0] ?? "")].length > (given.max_length ?? Number.POSITIVE_INFINITY))
    return 'the value is longer than "max_length"';
  const unknown =
    type === "choice" &&
    !given.editable &&
    values.find((value) => !given.options?.some((known) => known.value === value));
  return unknown ? `the value "${unknown}" is not among the options` : undefined;
}

function fieldBox(document: Document, given: FieldOptions): Drawing {
  const { type = "text", action, font_size = sp(11), border_width = sp(0.75) } = given;
  const values = [given.value ?? []].flat();
  const objection = objectionTo(type, given, values);
  if (objection) throw new t.Mismatch(objection);
  const colorOr = <Fallback>(spec: FieldOptions["color"], fallback: Fallback) =>
    spec === undefined ? fallback : resolveColor(document, spec);
  const families = given.font_family ? familyNames(document, given.font_family) : FIELD_STYLE.families;
  const url = typeof action === "object" ? (action.submit ?? action.link) : undefined;
  const field: NewField = {
    ...given,
    type,
    values,
    maxLength: given.max_length,
    readOnly: given.read_only,
    action:
      typeof action === "string"
        ? { kind: "reset" }
        : url
          ? { kind: action?.submit ? "submit" : "link", url }
          : undefined,
    style: { ...FIELD_STYLE, families, size: font_size, color: colorOr(given.color, FIELD_STYLE.color) },
    align: given.halign,
    border:
      border_width > 0 ? { color: colorOr(given.border_color, gray(0.46)), width: toPt(border_width) } : undefined,
    background: colorOr(given.background_color, type === "button" ? gray(0.93) : undefined),
    place: document.environment.log.currentPlace(),
  };
  const isToggle = type === "checkbox" || type === "radio";
  const isTall = given.multiline || given.list || given.multiple || type === "signature";
  const { width = sp(isToggle ? 12 : type === "button" ? 80 : 160), height = sp(isToggle ? 12 : isTall ? 54 : 18) } =
    given;
  return drawing(width, height, 0, (painter: Painter, x, top) =>
    paintField(painter, field, areaBelow(x, top, width, height)),
  );
}

function areaBelow(x: number, top: number, width: Sp, height: Sp) {
  return { x, y: top - toPt(height), width: toPt(width), height: toPt(height) };
}

export const scriptAnnotation = annotation((name, session: Session) => t.file("attachment").read(name, session));
const layerClass = hostClass<Layer & { readonly name: string; readonly document: Document }>("Layer");

export default [
  classMembers(documentClass, {
    create_field: method({ options: t.options(FIELD, ["name"]) }, (self, { options }) =>
      nodeClass.wrap(fieldBox(self, options)),
    ),
    new_layer: method(
      { name: t.text, options: t.options({ visible: t.boolean, printable: t.boolean }) },
      (self, { name, options }) => {
        const { visible = true, printable = visible } = options;
        self.assertOpen();
        if (self.preflight) self.preflight.place = self.environment.log.currentPlace();
        return layerClass.wrap({ ...self.part(Layers).create(name, visible, printable), name, document: self });
      },
    ),
  }),
  classMembers(pageClass, {
    add_field: method(
      { x: t.dimension, y: t.dimension, options: t.options(FIELD, ["name"]) },
      (self, { x, y, options }, session) => {
        const node = fieldBox(self.document, options);
        self.outputAt(x, y, node);
        warnIfOffPage(self, x, y, node, session);
        return self;
      },
    ),
    add_annotation: method(
      { x: t.dimension, y: t.dimension, options: scriptAnnotation },
      (self, { x, y, options }, session) => {
        const { type, file } = options;
        const { width = NATURAL_SIZES[type]?.[0], height = NATURAL_SIZES[type]?.[1] } = options;
        const stray = (["page", "find", "x", "y"] as const).find((name) => name in options);
        if (stray) throw new t.Mismatch(`"${stray}" is for the annotations of an existing PDF`);
        if (!(width && height && width > 0 && height > 0))
          throw new t.Mismatch(`a ${type} needs a "width" and a "height"`);
        if ((type === "attachment") !== (file !== undefined))
          throw new t.Mismatch('an attachment has a "file", and no other type does');
        const markup = { ...options, place: session.environment.log.currentPlace() };
        const node = drawing(sp(width), sp(height), 0, (painter: Painter, left, top) =>
          paintMarkup(painter, markup, [areaBelow(left, top, sp(width), sp(height))]),
        );
        self.outputAt(x, y, node);
        warnIfOffPage(self, x, y, node, session);
        return self;
      },
    ),
  }),
  classMembers(layerClass, {
    name: getter((self) => self.name),
    wrap: method({ box }, (self, { box }) =>
      nodeClass.wrap(
        drawing(box.width, box.height, box.depth, (painter: Painter, x, top) => {
          if (painter.document !== self.document)
            throw new BagError("script", `The layer "${self.name}" belongs to another document`);
          paintOnLayer(painter, self, () => painter.box(box, x, top));
        }),
      ),
    ),
  }),
];
