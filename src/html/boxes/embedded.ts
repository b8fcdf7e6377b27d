// Elements whose content is a picture (https://html.spec.whatwg.org/#replaced-elements).

import type { Document } from "../../backend/document/document.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { parseDimension, type Sp, sp } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import { CONTAIN, hasSizeContainment } from "../../css/style/containment.ts";
import type { Styler } from "../../css/styler-types.ts";
import { type LengthPercentage, percentage } from "../../css/values/length.ts";
import { barcode } from "../../frontend/barcode/draw.ts";
import { inlineSvg } from "../../frontend/images/svg.ts";
import type { SourceElement } from "../../svg/tree.ts";
import { textStyleOf } from "../inline/text-style.ts";
import { Pictures, replacedOf, scaled } from "../paint/pictures.ts";
import { type Box, createBox, type Replaced } from "./box.ts";
import { candidatesOf } from "./image-source.ts";

export interface Surroundings {
  readonly document: Document;
  readonly styler: Styler;
  /** The file or URL against which URLs resolve. */
  readonly base: string | undefined;
  placeAt(line: number): Place;
  /** The page that the element shows, if it names one. */
  frame(element: Element): Replaced | undefined;
  /** The elements of inline SVG that have an id, which one `svg` may use from another. */
  readonly svgElements: ReadonlyMap<string, Element>;
}

/** A picture, with the element's style if its attributes change it; or the text that stands in for a missing one. */
export type Embedded = { readonly replaced: Replaced; readonly style?: ComputedStyle } | string;

type Reader = (element: Element, style: ComputedStyle, around: Surroundings) => Embedded | undefined;

const NOTHING: Replaced = { width: undefined, height: undefined, ratio: undefined, paint() {} };

function load(
  url: string | undefined,
  element: Element,
  style: ComputedStyle,
  around: Surroundings,
): Embedded | undefined {
  const replaced =
    url?.trim() && around.document.part(Pictures).load(url.trim(), around.base, around.placeAt(element.line), style);
  return replaced ? { replaced } : undefined;
}

const image: Reader = (element, style, { document, styler, base, placeAt }) => {
  const candidates = candidatesOf(element, styler);
  for (const [index, { url, density, element: source }] of candidates.entries()) {
    const picture = document.part(Pictures).load(url, base, placeAt(source.line), style, index < candidates.length - 1);
    if (picture)
      return { replaced: scaled(picture, 1 / density), style: sizedBySource(styler, element, source, style) };
  }
  return attributeOf(element, "alt") ?? "";
};

/** The `width` and `height` of a `<source>` take the place of those of its image. */
function sizedBySource(styler: Styler, image: Element, source: Element, style: ComputedStyle): ComputedStyle {
  const names = ["width", "height"] as const;
  if (source === image || names.every((name) => attributeOf(source, name) === undefined)) return style;
  const [width, height] = names.map((name) =>
    style[name] === (sizeAttribute(image, name, style) ?? "auto")
      ? (sizeAttribute(source, name, style) ?? "auto")
      : style[name],
  );
  return styler.derive(style, { width, height });
}

/** Without a script, a canvas stays as it starts: empty, and as large as its attributes say. */
const canvas: Reader = (element, style, around) => {
  if (element.children.some((child) => child.kind === "element" || child.text.trim() !== "")) return undefined;
  unprintable(element, style, around);
  const [width, height] = [["width", 300] as const, ["height", 150] as const].map(([name, unsaid]) => {
    const pixels = Number.parseInt(attributeOf(element, name) ?? "", 10);
    return sp(pixels >= 0 ? Math.min(pixels, 1e6) : unsaid, "px");
  });
  return { replaced: { ...NOTHING, width, height, ratio: width && height ? width / height : undefined } };
};

const unprintable: Reader = (element, style, { document, placeAt }) => {
  if (style.visibility !== "visible" || style.width === 0 || style.height === 0) return { replaced: NOTHING };
  document.environment.log.warn(`<${element.name}> cannot be printed, so its place stays empty`, {
    place: placeAt(element.line),
    hint: "Use an image or inline SVG.",
  });
  return { replaced: NOTHING };
};

const framed: Reader = (element, _style, { frame }) => {
  const replaced = frame(element);
  return replaced && { replaced };
};

const READERS = new Map<string, Reader>([
  ["img", image],
  [
    "input",
    (element, ...rest) =>
      attributeOf(element, "type")?.toLowerCase() === "image" ? image(element, ...rest) : undefined,
  ],
  [
    "embed",
    (element, ...rest) => framed(element, ...rest) ?? load(attributeOf(element, "src"), element, ...rest) ?? "",
  ],
  ["object", (element, ...rest) => framed(element, ...rest) ?? load(attributeOf(element, "data"), element, ...rest)],
  [
    "video",
    (element, ...rest) => load(attributeOf(element, "poster"), element, ...rest) ?? unprintable(element, ...rest),
  ],
  ["audio", () => ""],
  ["iframe", (...given) => framed(...given) ?? unprintable(...given)],
  ["canvas", canvas],
  ["barcode", barcodeOf],
]);

export function embeddedContent(element: Element, style: ComputedStyle, around: Surroundings): Embedded | undefined {
  if (element.namespace === "svg") return svgOf(element, style, around);
  const only = typeof style.content !== "string" && style.content.length === 1 ? style.content[0] : undefined;
  const replaced = only?.kind === "image" ? around.document.part(Pictures).ofImage(only.image, style) : undefined;
  return replaced ? { replaced } : READERS.get(element.name)?.(element, style, around);
}

export function replacedBox(element: Element, style: ComputedStyle, embedded: Exclude<Embedded, string>): Box {
  return {
    ...createBox("replaced", embedded.style ?? style, element, element.line),
    extras: { replaced: containedPicture(embedded.replaced, style, element) },
  };
}

/** https://drafts.csswg.org/css-contain-2/#containment-size */
function containedPicture(picture: Replaced, style: ComputedStyle, { name }: Element): Replaced {
  if (!(style.contain & CONTAIN.size)) return picture;
  const orZero = (length: Sp | "none"): Sp => (length === "none" ? 0 : length);
  return {
    width: orZero(style.containIntrinsicWidth),
    height: hasSizeContainment(style) ? orZero(style.containIntrinsicHeight) : picture.height,
    // That of a canvas comes from its attributes, not from its content.
    ratio: name === "canvas" ? picture.ratio : undefined,
    paint: style.contentVisibility === "hidden" ? () => {} : picture.paint,
  };
}

/** A length with a unit, a percentage, or a number of pixels. */
function sizeAttribute(element: Element, name: string, { fontSize }: ComputedStyle): LengthPercentage | undefined {
  const text = attributeOf(element, name)?.trim() ?? "";
  const [, amount, unit] = /^(\d+\.?\d*|\.\d+)(%|em|)$/i.exec(text) ?? [];
  if (amount === undefined) return parseDimension(text);
  if (unit === "%") return percentage(Number(amount));
  return unit ? Math.round(Number(amount) * fontSize) : sp(Number(amount), "px");
}

/** The attributes `width` and `height` hold where the style sets no size. */
function sizedStyle(styler: Styler, element: Element, style: ComputedStyle): ComputedStyle {
  const [width, height] = [sizeAttribute(element, "width", style), sizeAttribute(element, "height", style)];
  // A length is the picture's natural size already, so that `max-width` and a size in CSS keep its proportions.
  if (style.width !== "auto" || style.height !== "auto" || (typeof width !== "object" && typeof height !== "object"))
    return style;
  return styler.derive(style, { width: width ?? "auto", height: height ?? "auto" });
}

function barcodeOf(element: Element, style: ComputedStyle, { styler, placeAt }: Surroundings): Embedded {
  const place = placeAt(element.line);
  const required = (name: string): string => {
    const value = attributeOf(element, name);
    if (value !== undefined) return value;
    const hint = 'Write it as <barcode type="qr" value="…">.';
    throw new BagError("typesetting", `<barcode> needs the attribute "${name}"`, { place, hint });
  };
  const size = (name: "width" | "height"): Sp | undefined => {
    const length = style[name] === "auto" ? sizeAttribute(element, name, style) : style[name];
    if (length !== undefined || attributeOf(element, name) === undefined)
      return typeof length === "number" ? length : undefined;
    const hint = 'Give a length, such as "4cm".';
    throw new BagError("typesetting", `<barcode> has the ${name} "${attributeOf(element, name)}"`, { place, hint });
  };
  const code = barcode({
    type: required("type"),
    value: required("value"),
    width: size("width"),
    height: size("height"),
    eclevel: attributeOf(element, "eclevel"),
    color: style.color,
    place,
  });
  const { width, height } = code;
  return {
    replaced: { width, height, ratio: width / height, paint: (painter, area) => code.paint(painter, area) },
    style: sizedStyle(styler, element, style),
  };
}

function svgOf(
  element: Element,
  style: ComputedStyle,
  { document, styler, base, placeAt, svgElements }: Surroundings,
): Embedded {
  const options = {
    from: base,
    place: placeAt(element.line),
    inherited: textStyleOf(style),
    elementById: (id: string) => svgElements.get(id),
  };
  const picture = inlineSvg(document, withPageStyles(styler, element, style), options);
  return { replaced: replacedOf(picture, style), style: sizedStyle(styler, element, style) };
}

/** Where a `foreignObject` stands in its page, whose sheets hold for the HTML in it. */
export interface PageOrigin {
  readonly styler: Styler;
  readonly element: Element;
  readonly style: ComputedStyle;
}

/** A copy in which each `style` attribute also holds what the page's sheets say of its element. */
function withPageStyles(styler: Styler, element: Element, style: ComputedStyle): SourceElement {
  const declarations = [styler.svgDeclarationsOf(element, style), attributeOf(element, "style") ?? ""].join(";");
  return {
    kind: "element",
    name: element.name,
    attributes: [...element.attributes.filter(({ name }) => name !== "style"), { name: "style", value: declarations }],
    origin: element.name === "foreignObject" ? ({ styler, element, style } satisfies PageOrigin) : undefined,
    children: element.children.map((child) =>
      child.kind === "text" || element.name === "foreignObject"
        ? child
        : withPageStyles(styler, child, styler.styleOf(child, style)),
    ),
  };
}
