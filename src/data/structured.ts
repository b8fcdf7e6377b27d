// JSON, YAML and TOML, with errors that name their line.
import { BagError, messageOf, type Place } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";

const yaml = lazyLibrary<typeof import("yaml")>("yaml");
const toml = lazyLibrary<typeof import("smol-toml")>("smol-toml");

/** `firstLine` is the line of `file` on which `text` starts. */
export function parseJson(text: string, file: string, firstLine = 1): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const cause = message.replace(/ in JSON at position.*|, (?:\.\.\.)?".*is not valid JSON$/s, "");
    throw new BagError("file", `The JSON is not valid: ${cause}`, {
      place: placeAt(text, faultIn(text), file, firstLine),
      hint: "JSON has no comments, no comma before a closing bracket, and only double quotes.",
    });
  }
}

/** V8 names a position for some faults only, so this seeks the longest start of the text that merely lacks its end. */
function faultIn(text: string): number {
  const isSoundUpTo = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const message = messageOf(error);
      return message.startsWith("Unexpected end") || Number(/at position (\d+)/.exec(message)?.[1]) >= length;
    }
  };
  let [sound, faulty] = [0, text.length + 1];
  while (faulty - sound > 1) {
    const middle = Math.floor((sound + faulty) / 2);
    if (isSoundUpTo(middle)) sound = middle;
    else faulty = middle;
  }
  return sound;
}

export function parseYaml(text: string, file: string, firstLine = 1): unknown {
  const source = text.replace(/\r\n?/g, "\n");
  try {
    return yaml().parse(source, { prettyErrors: false, merge: true, logLevel: "error" });
  } catch (error) {
    const at = (error as { pos?: number[] }).pos?.[0];
    throw new BagError("file", `The YAML is not valid: ${messageOf(error)}`, {
      place: at === undefined ? { file } : placeAt(source, at, file, firstLine),
      hint: 'Indent with spaces, and put text that holds ": " or " #" in quotes.',
    });
  }
}

export function parseToml(text: string, file: string, firstLine = 1): Record<string, unknown> {
  try {
    return toml().parse(text);
  } catch (error) {
    if (!(error instanceof toml().TomlError)) throw error;
    const place = { file, line: firstLine + error.line - 1, column: error.column };
    throw new BagError("file", messageOf(error).split("\n")[0], { place, hint: "In TOML, text stands in quotes." });
  }
}

function placeAt(text: string, index: number, file: string, firstLine: number): Place {
  const lines = text.slice(0, index).split(/\r\n?|\n/);
  return { file, line: firstLine + lines.length - 1, column: lines[lines.length - 1].length + 1 };
}
