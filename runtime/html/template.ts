// Fills an HTML template so that no value can become markup. What is safe depends on where the value stands.
import { scriptError } from "../core/failure.ts";
import { Markup } from "./markup.ts";

type Place = "text" | "comment" | "style" | "tag" | "unquoted" | '"' | "'";

interface Position {
  place: Place;
  tag: string;
  attribute: string;
}

type Escape = (text: string) => string;

const entity = (char: string): string => `&#${char.charCodeAt(0)};`;
const NAMED: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };

const escapeText: Escape = (text) => text.replace(/[&<>"']/g, (char) => NAMED[char]);
const escapeUnquoted: Escape = (text) => text.replace(/[&<>"'`=\s]/g, entity);
const escapeComment: Escape = (text) => text.replace(/[<>-]/g, entity);
/** Colours, lengths and the inside of a string pass; what could end a string, a declaration or a rule does not. */
const escapeCss: Escape = (text) =>
  text.replace(/[\\"'<>{};\n\r\f]|\*(?=\/)|\/(?=\*)/g, (char) => `\\${char.charCodeAt(0).toString(16)} `);

const onlyNames: Escape = (text) => {
  if (/^[\w:-]*$/.test(text)) return text;
  throw scriptError(
    `html\`…\` cannot put "${text}" where a tag or an attribute is named`,
    "Put it in an attribute's quotes, or mark it with raw().",
  );
};

const TOKENS: Readonly<Record<Place, RegExp>> = {
  text: /<!--|<\/?([a-z][^\s/>]*|$)/gi,
  comment: /-->/g,
  style: /<\/style/gi,
  tag: />|([^\s=>"'/]*)\s*=\s*(["']?)/g,
  unquoted: /(?=[\s>])/g,
  '"': /"/g,
  "'": /'/g,
};

/** Follows the HTML tokenizer through a fixed part of the template, as far as escaping needs it. */
function advance(position: Position, text: string): void {
  for (let at = 0; ; ) {
    const { place } = position;
    const pattern = TOKENS[place];
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (!match) return;
    at = match.index + match[0].length;
    if (place === "text") {
      position.place = match[0] === "<!--" ? "comment" : "tag";
      position.tag = match[0][1] === "/" ? "" : (match[1] ?? "").toLowerCase();
    } else if (place === "comment") position.place = "text";
    else if (place === "style") Object.assign(position, { place: "tag", tag: "" });
    else if (place !== "tag") position.place = "tag";
    else if (match[0] === ">") position.place = position.tag === "style" ? "style" : "text";
    else Object.assign(position, { place: match[2] || "unquoted", attribute: match[1].toLowerCase() });
  }
}

function escapeAt({ place, attribute }: Position, isWholeValue: boolean): Escape {
  if (place === "text") return escapeText;
  if (place === "comment") return escapeComment;
  if (place === "style") return escapeCss;
  if (place === "tag") return onlyNames;
  const inner: Escape = attribute === "style" ? escapeCss : (text) => text;
  if (place !== "unquoted") return (text) => escapeText(inner(text));
  // Without quotes, an empty value would make the next attribute the value of this one.
  return (text) => (text === "" && isWholeValue ? '""' : escapeUnquoted(inner(text)));
}

const escapesByTemplate = new WeakMap<TemplateStringsArray, Escape[]>();

function escapesOf(parts: readonly string[]): Escape[] {
  const position: Position = { place: "text", tag: "", attribute: "" };
  return parts.slice(0, -1).map((part, index) => {
    advance(position, part);
    return escapeAt(position, /=\s*$/.test(part) && /^[\s>]/.test(parts[index + 1]));
  });
}

function show(value: unknown, protect: Escape): string {
  if (typeof value === "string") return protect(value);
  if (value instanceof Markup) return value.toString();
  if (value === undefined || value === null || value === false) return protect("");
  if (typeof value === "object" && Symbol.iterator in value) {
    return Array.from(value as Iterable<unknown>, (item) => show(item, protect)).join("");
  }
  const text = String(value);
  if (typeof value !== "function" && !/^\[object (Object|Promise)]$/.test(text)) return protect(text);
  const what = typeof value === "function" ? "a function" : value instanceof Promise ? "a promise" : "an object";
  throw scriptError(
    `html\`…\` got ${what}, which has no text to show`,
    "Give a string, a number, other html`…` or an array of them.",
  );
}

export function html(strings: TemplateStringsArray, ...values: unknown[]): Markup {
  if (!Array.isArray(strings) || !("raw" in strings)) {
    throw scriptError(
      "html is a tag for templates, and cannot be called",
      "Write html`<p>…</p>`, or raw(text) for text that is HTML already.",
    );
  }
  // A part with an escape that JavaScript does not know, such as CSS's \201C, has only its raw form.
  const part = (index: number): string => strings[index] ?? strings.raw[index];
  let escapes = escapesByTemplate.get(strings);
  if (!escapes) {
    escapes = escapesOf(strings.raw.map((_, index) => part(index)));
    escapesByTemplate.set(strings, escapes);
  }
  const pieces = [part(0)];
  for (let index = 0; index < escapes.length; index++)
    pieces.push(show(values[index], escapes[index]), part(index + 1));
  return new Markup(pieces.join(""));
}
