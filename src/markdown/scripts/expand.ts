// Replaces each script in the text by its value.
import { emptyValue, escapeWithBackslashes, escapeWithEntities, keepTogether } from "../escape.ts";
import { countLineEnds, normalizeLines, type Source } from "../source.ts";
import { RAW_HTML } from "../syntax/code.ts";
import type { ScriptPart } from "./find.ts";

/** A part of a script's value: text to print, Markdown to read, or HTML to pass on. */
export interface Piece {
  readonly kind: "text" | "markdown" | "html";
  readonly text: string;
}

/** What comes from a script is not searched for scripts again, so data can never run. */
export function expandScripts(
  source: Source,
  parts: readonly ScriptPart[],
  evaluate: (part: ScriptPart) => Piece[],
): Source {
  const { text } = source;
  const output: string[] = [];
  const origins = [0];
  let [at, line] = [0, 0];
  const copy = (end: number): void => {
    output.push(text.slice(at, end));
    for (let count = countLineEnds(text.slice(at, end)); count > 0; count--) origins.push(++line);
  };
  for (const part of parts) {
    copy(part.start);
    const before = text.slice(text.lastIndexOf("\n", part.start) + 1, part.start);
    const pieces = evaluate(part).map(({ kind, text }) => ({ kind, text: normalizeLines(text) }));
    const value = part.kind === "block" ? blockOf(pieces) : inlineOf(pieces, part, before, text[part.end] ?? "\n");
    output.push(value.replaceAll("\n", `\n${marginOf(before, part)}`));
    for (let count = countLineEnds(value); count > 0; count--) origins.push(line);
    line += countLineEnds(text.slice(part.start, part.end));
    at = part.end;
  }
  copy(text.length);
  return {
    ...source,
    text: output.join(""),
    placeOf: (index) => source.placeOf(origins[Math.min(index, origins.length - 1)]),
  };
}

/** What keeps a further line within the list item, quotation or footnote of the first. */
function marginOf(before: string, { kind }: ScriptPart): string {
  const markers = kind === "block" ? before : (/^(?:[\s>]|[-+*]\s|\d+[.)]\s)*/.exec(before)?.[0] ?? "");
  return markers.replace(/\[\^.*?\]:\s*/, "    ").replace(/[^\s>]/g, " ");
}

/** More backticks in a row than the text has. */
function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

function blockOf(pieces: readonly Piece[]): string {
  const lines = pieces.map(({ kind, text }) => {
    if (kind !== "html") return text;
    const fence = fenceFor(text, 3);
    return `${fence}${RAW_HTML}\n${text}\n${fence}`;
  });
  return lines.join("\n");
}

function inlineOf(pieces: readonly Piece[], { surroundings }: ScriptPart, before: string, next: string): string {
  const shown = pieces.map(({ kind, text }) => {
    if (kind === "markdown" || text === "") return text;
    if (surroundings === "css") return kind === "html" ? text : escapeCss(text);
    if (kind === "text")
      return keepTogether((surroundings === "html" ? escapeWithEntities : escapeWithBackslashes)(text), before);
    // An empty line would end the block of HTML that it stands in.
    if (surroundings === "html") return text.replace(/\n(?=[ \t]*(\n|$))/g, "&#10;");
    const fence = fenceFor(text, 1);
    return `${fence} ${text.replaceAll("\n", " ").replaceAll("|", "&#124;")} ${fence}${RAW_HTML}`;
  });
  const value = shown.join("");
  if (value !== "" || surroundings === "css") return value;
  // An empty line would end the block.
  if (surroundings === "html") return before.trim() === "" && next === "\n" ? "<!---->" : "";
  return emptyValue(before, next);
}

/** Colours, lengths and the inside of a string pass; what could end a string, a rule or the element does not. */
function escapeCss(text: string): string {
  return text.replace(/[\\"'<>{};\n\f*]/g, (char) => `\\${char.charCodeAt(0).toString(16)} `);
}
