import type { FileGate, InputFile, Log } from "../core/environment.ts";
import { decodeText } from "../data/decode.ts";
import { withoutEnding } from "./input.ts";

const ENDINGS = [".js", ".mjs", ".ts"];

const COMMENT_LINES = /^[ \t]*(?:\/\/|\/?\*).*/gm;
const STARTS_DOCUMENT = /\b(?:frontend|baselinepdf)\.new\s*\(/;
const RENDERS_HTML = [/["']bag:html["']/, /\brender\s*\(/];
/** The ways from a script to the page. A module of the user, or a plugin, could take any of them. */
const REACHES_PAGE = [
  /\b(?:add_callback|export|globalThis|_aux|_toc|eval|Function)\b|bag:plugins/,
  /\b(?:from|import)\s*["'](?!bag:)/,
  /\b(?:import|require)\s*\((?!\s*["'](?:bag:|glu\.|xml\.))/,
];

/** The script that runs with a document: page.js for page.html. */
export function findCompanion(input: InputFile, files: FileGate, log: Log): InputFile | undefined {
  const names = ENDINGS.map((ending) => withoutEnding(input.path) + ending);
  const name = names.find((candidate) => candidate !== input.path && files.exists(candidate));
  const script = name === undefined ? undefined : files.read(name, { what: "script" });
  if (!script || !isProgramOfItsOwn(decodeText(script.bytes), decodeText(input.bytes))) return script;
  log.info(
    `${script.name} was not run with ${input.name}: it makes a PDF of its own, and nothing in it acts on the page`,
  );
  return undefined;
}

/** report.js may make report.pdf from the template report.html. In doubt, a script is a companion. */
function isProgramOfItsOwn(source: string, page: string): boolean {
  const code = source.replace(COMMENT_LINES, "");
  const startsDocument = STARTS_DOCUMENT.test(code) || RENDERS_HTML.every((pattern) => pattern.test(code));
  if (!startsDocument || REACHES_PAGE.some((pattern) => pattern.test(source))) return false;
  // It may draw a figure that the page shows.
  return !/\.pdf\b/i.test(page) && !/\bwrite_(?:text|bytes)\b/.test(source);
}
