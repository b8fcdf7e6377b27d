// From props, in React's spelling or HTML's, to attributes.
import { sharedCache } from "../../core/bounded-cache.ts";
import { BagError } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";

const RENAMED = new Map([
  ["className", "class"],
  ["htmlFor", "for"],
  ["defaultValue", "value"],
  ["defaultChecked", "checked"],
  ["httpEquiv", "http-equiv"],
  ["acceptCharset", "accept-charset"],
]);
const NOT_ATTRIBUTES = /^(key|ref|suppress\w+Warning|on[A-Z]\w*)$/;
/** SVG's presentation attributes have hyphens. Its others, such as viewBox and clipPathUnits, keep their capitals. */
const HYPHENATED =
  /^(?:(?:alignment|baseline|color|dominant|fill|flood|font|image|letter|lighting|paint|shape|stop|stroke|transform|unicode|vector|word|writing)[A-Z]\w*|clip(?:Path|Rule)|marker(?:Start|Mid|End)|maskType|text(?:Anchor|Decoration|Rendering))$/;
/** For these, true and false are words. For all others, false means that the attribute is absent. */
const SPELT_OUT = /^(aria-|data-|contenteditable$|draggable$|spellcheck$|preserveAlpha$)/i;
const ATTRIBUTE_NAME = /^[^\s"'<>/=\p{Cc}]+$/u;

/** Properties for which a number is no length. */
const UNITLESS = new Set(
  `aspect-ratio bookmark-level border-image-outset border-image-slice border-image-width box-flex column-count columns
   fill-opacity flex flex-grow flex-shrink flood-opacity font-size-adjust font-weight grid-area grid-column
   grid-column-end grid-column-start grid-row grid-row-end grid-row-start hyphenate-limit-chars hyphenate-limit-lines
   initial-letter line-clamp line-height math-depth max-lines opacity order orphans scale stop-opacity stroke-dasharray
   stroke-dashoffset stroke-miterlimit stroke-opacity stroke-width tab-size widows z-index zoom`.split(/\s+/),
);
/** Strings, escapes and url() may hold any character. */
const QUOTED = /\\.|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|url\([^"'()\\]*\)/gis;

/** Most attributes stand in a template, and come again in each row and each job. */
const written = sharedCache<string, string>(500);
const LONGEST_KEPT = 300;

const hyphenate = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
const escapeValue = (text: string): string => text.replace(/[&"\n\r]/g, (char) => `&#${char.charCodeAt(0)};`);

/** The attribute with a space before it, and no line end; or nothing. */
export function attributeOf(prop: string, value: string, isJson: boolean): string {
  const make = (): string => write(prop, isJson ? JSON.parse(value) : value);
  if (prop.length + value.length > LONGEST_KEPT) return make();
  // A slice would keep the whole tree alive.
  const key = JSON.stringify([isJson, prop, value]);
  return written.get(key) ?? written.set(key, ` ${make()}`.slice(1));
}

function write(prop: string, value: unknown): string {
  if (value === null || NOT_ATTRIBUTES.test(prop)) return "";
  const name = attributeName(prop);
  const isObject = typeof value === "object";
  if (isObject && name !== "style") throw unfit(`The attribute ${prop} cannot be an object`, "Give it a string.");
  if (typeof value === "boolean" && !SPELT_OUT.test(name)) return value ? ` ${name}=""` : "";
  return ` ${name}="${escapeValue(isObject ? styleOf(value) : String(value))}"`;
}

function attributeName(prop: string): string {
  if (!ATTRIBUTE_NAME.test(prop)) throw unfit(`"${shorten(prop, 60)}" cannot be the name of an attribute`);
  const prefixed = prop.replace(
    /^(xlink|xmlns|xml)([A-Z]\w*)$/,
    (_, prefix, name) => `${prefix}:${name.toLowerCase()}`,
  );
  return RENAMED.get(prop) ?? (HYPHENATED.test(prop) ? hyphenate(prop) : prefixed);
}

function styleOf(style: object): string {
  const declarations = Object.entries(style).flatMap(([key, value]) => {
    if (value === null || value === "" || typeof value === "boolean") return [];
    const name = key.startsWith("--") ? key : hyphenate(key).replace(/^(bag|webkit)-/, "-$1-");
    if (!/^[-\w\P{ASCII}]+$/u.test(name)) throw unfit(`"${shorten(key, 60)}" cannot be the name of a CSS property`);
    if (typeof value === "object") throw unfit(`The style ${key} cannot be an object`, "Give a string or a number.");
    const isLength =
      typeof value === "number" && !name.startsWith("--") && !UNITLESS.has(name.replace(/^-webkit-/, ""));
    const text = isLength && value !== 0 ? `${value}px` : String(value).replace(/;\s*$/, "");
    if (!isOneValue(text)) throw unfit(`The style ${key} is not one CSS value: ${shorten(text, 60)}`);
    return `${name}:${text}`;
  });
  return declarations.join(";");
}

/** Whether the text neither starts another declaration nor swallows the next. */
function isOneValue(text: string): boolean {
  const bare = text.replace(QUOTED, "");
  const open: string[] = [];
  for (const [sign] of bare.matchAll(/[()[\]]/g)) {
    if (sign === "(" || sign === "[") open.push(sign === "(" ? ")" : "]");
    else if (open.pop() !== sign) return false;
  }
  return open.length === 0 && !/[;{}"'\\]|\/\*/.test(bare);
}

function unfit(message: string, hint?: string): BagError {
  return new BagError("script", message, { hint });
}
