// Runs the scripts within a Markdown file, and turns their values into text.
import type { InputFile } from "../core/environment.ts";
import { BagError, type Place } from "../core/errors.ts";
import { formatDimension } from "../core/sp.ts";
import { expandScripts, type Piece } from "../markdown/scripts/expand.ts";
import type { ScriptPart } from "../markdown/scripts/find.ts";
import type { Source } from "../markdown/source.ts";
import type { Sandbox } from "../sandbox/sandbox.ts";
import { describeValue, GuestObject, ScaledPoint } from "../sandbox/values.ts";

/** A block cannot import, so these are in scope, unless the companion script has taken their names. */
const PRELUDE = `for (const name of ["html", "markdown", "md", "raw"]) globalThis[name] ??= require("bag:html")[name];`;

const KINDS = new Map<string, Piece["kind"]>([
  ["Markup", "html"],
  ["Raw", "markdown"],
]);

export function runScripts(sandbox: Sandbox, file: InputFile, source: Source, parts: readonly ScriptPart[]): Source {
  sandbox.evaluate({ kind: "block", code: PRELUDE, file, line: 1, column: 1 });
  return expandScripts(source, parts, ({ kind, code, fence, ...at }) => {
    const place = { file: file.name, line: source.placeOf(at.line).line ?? 1, column: at.column + 1 };
    if (fence) {
      const [name, ...given] = [fence.language, code, fence.attributes].map((value) => JSON.stringify(value));
      const call = `return await fences[${name}](${given.join()})`;
      return fencePieces(
        sandbox.evaluate({ kind, code: call, file, line: place.line - 1, column: place.column }),
        code,
        fence,
        place,
      );
    }
    if (kind === "expression" && code.trim() === "") throw new BagError("script", "The expression is empty", { place });
    const value = sandbox.evaluate({ kind, code, file, line: place.line, column: place.column });
    if (kind === "block") return [value].flat(Number.POSITIVE_INFINITY).flatMap((item) => blockPieces(item, place));
    if (value === undefined) {
      sandbox.session.environment.log.warn(`{= ${code.trim()} =} is undefined, so nothing is printed`, {
        place,
        hint: 'Correct the name, or add ?? "" to it.',
      });
    }
    return inlinePieces(value, place);
  });
}

/** The languages of the functions in the companion's export `fences`. */
export function handledFences(sandbox: Sandbox, file: InputFile): string[] {
  const code =
    'typeof fences === "object" ? Object.keys(fences ?? {}).filter((name) => typeof fences[name] === "function") : []';
  return sandbox.evaluate({ kind: "expression", code, file, line: 1, column: 1 }) as string[];
}

/** A string is SVG or HTML. With no value, the block stays code. */
function fencePieces(
  value: unknown,
  code: string,
  { opening, attributes }: NonNullable<ScriptPart["fence"]>,
  place: Place,
): Piece[] {
  const markdown = (text: string): Piece => ({ kind: "markdown", text });
  if (value === undefined || value === null) return [markdown(`${opening}\n${code}${/^[`~]+/.exec(opening)?.[0]}`)];
  const piece: Piece =
    typeof value === "string" ? { kind: "html", text: value.replace(/^\s*<\?xml[^>]*>/, "") } : pieceOf(value, place);
  const { id, caption } = attributes;
  if (id?.startsWith("fig:") && caption) return [markdown(`::: {#${id}}`), piece, markdown(`\n${caption}\n:::`)];
  return [markdown(`::: {.fence${id ? ` #${id}` : ""}}`), piece, markdown(":::")];
}

function blockPieces(value: unknown, place: Place): Piece[] {
  if (value === undefined || value === null || value === false) return [];
  return [typeof value === "string" ? { kind: "markdown", text: value } : pieceOf(value, place)];
}

function inlinePieces(value: unknown, place: Place): Piece[] {
  const pieces = [value].flat(Number.POSITIVE_INFINITY).map((item) => pieceOf(item ?? "", place));
  const isList = pieces.every(({ kind }) => kind === "text");
  return isList ? [{ kind: "text", text: pieces.map(({ text }) => text).join(", ") }] : pieces;
}

function pieceOf(value: unknown, place: Place): Piece {
  if (typeof value !== "object") return { kind: "text", text: String(value) };
  if (value instanceof ScaledPoint) return { kind: "text", text: formatDimension(value.sp) };
  if (value instanceof Date && !Number.isNaN(value.getTime())) {
    return { kind: "text", text: value.toISOString().replace("T00:00:00.000Z", "") };
  }
  const kind = value instanceof GuestObject ? KINDS.get(value.className) : undefined;
  if (kind && value instanceof GuestObject) return { kind, text: String(value.data) };
  throw new BagError("script", `The script gave ${describeValue(value)}, which has no text to show`, {
    place,
    hint: "Give a string, a number, html`…`, md`…` or an array of them.",
  });
}
