import type { Document, Node } from "slimdom";
import type { Budget, InputFile, Log } from "../core/environment.ts";
import { BagError, messageOf } from "../core/errors.ts";
import { lazyLibrary } from "../core/library.ts";
import { decodeData } from "./decode.ts";

export const slimdom = lazyLibrary<typeof import("slimdom")>("slimdom");

export const MAX_XML_DEPTH = 1000;
/** About what the tree takes. */
const BYTES_PER_CHARACTER = 12;

export function decodeXml(file: InputFile, log: Log): string {
  const start = Buffer.from(file.bytes.subarray(0, 200)).toString("latin1");
  return decodeData(file, log, /^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']+)/.exec(start)?.[1]);
}

/** Nothing outside the text is ever read. Entities that grow a hundredfold are refused. */
export function parseXml(text: string, file: string, budget: Budget): Document {
  budget.check(BYTES_PER_CHARACTER * text.length);
  const source = text.trimStart();
  const linesAbove = text.slice(0, text.length - source.length).split("\n").length - 1;
  let document: Document;
  try {
    document = slimdom().parseXmlDocument(source, { treatCDataAsText: true });
  } catch (error) {
    const message = messageOf(error);
    const [, line, column] = /At line (\d+), character (\d+)/.exec(message) ?? [];
    throw new BagError(
      "file",
      `The XML is not well-formed: ${message.split("\n")[0].replace(/^Parsing document failed, /, "")}`,
      {
        place: line ? { file, line: linesAbove + Number(line), column: Number(column) } : { file },
        hint: "Check that each tag is closed, and that & and < in text are written &amp; and &lt;.",
      },
    );
  }
  if (document.doctype) assertNoExternalEntities(text, file);
  assertDepth(document, file);
  return document;
}

/** The parser would put nothing in their place. */
function assertNoExternalEntities(text: string, file: string): void {
  for (const [, name] of text.matchAll(/<!ENTITY\s+([^\s%]+)\s+(?:SYSTEM|PUBLIC)\b/g)) {
    const at = text.indexOf(`&${name};`);
    if (at < 0) continue;
    throw new BagError("file", `The entity &${name}; is external, and external entities are never read`, {
      place: { file, line: text.slice(0, at).split("\n").length },
      hint: "Put its text into the file, or open that file from the script.",
    });
  }
}

function assertDepth(document: Document, file: string): void {
  let level: Node[] = [document];
  for (let depth = 0; level.length > 0; depth++) {
    if (depth > MAX_XML_DEPTH + 1)
      throw new BagError("limit", `The XML is nested more than ${MAX_XML_DEPTH} deep`, {
        place: { file },
        hint: "Flatten it.",
      });
    level = level.flatMap((node) => node.childNodes);
  }
}
