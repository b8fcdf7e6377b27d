// Jobs in the forms that the speedata Publisher's clients expect.
import { asBuffer } from "../../core/bytes.ts";
import { escapeXml } from "../../core/xml-escape.ts";
import type { JobResult, JobState, Outcome } from "../jobs/job.ts";

export const ID_UNKNOWN = "id unknown";

type Entry = JobResult["diagnostics"][number];

export function statusOf({ outcome }: JobState): Record<string, unknown> {
  if (!outcome) return { errorstatus: "ok", result: "not finished", message: "in progress", finished: "" };
  const { errors, pages, kind } = outcome;
  const message =
    errors === 0 ? "no errors found" : `${errors} error${errors === 1 ? "" : "s"} occurred during publishing run`;
  return { errorstatus: "ok", result: errors === 0 ? "ok" : "failed", message, finished: timeOf(outcome), pages, kind };
}

/** The manual's list spells one key and one value in another way than its single status. */
export function listedStatusOf(state: JobState): Record<string, unknown> {
  const status = statusOf(state);
  return { "error status": "ok", ...status, result: status.result === "ok" ? "finished" : status.result };
}

export function publicationOf(name: string, result: JobResult): Record<string, unknown> {
  const { outcome, diagnostics, pdf } = result;
  const rest = { finished: timeOf(outcome), output: outputOf(result), diagnostics };
  if (outcome.errors > 0) return { status: "error", path: "", kind: outcome.kind, ...rest };
  return { status: "ok", path: `${name}.pdf`, blob: asBuffer(pdf).toString("base64"), pages: outcome.pages, ...rest };
}

/** What the command line would have shown. */
export function outputOf({ printed, diagnostics }: JobResult): string {
  const log = diagnostics.map((entry) => `${entry.level.toUpperCase()} ${lineOf(entry)}\n`).join("");
  return printed + (printed === "" || printed.endsWith("\n") ? "" : "\n") + log;
}

export function statusFileOf({ outcome, diagnostics }: JobResult): string {
  const elements = { error: "Error", warn: "Warning", info: "Message" };
  const lines = [
    `<Errors>${outcome.errors}</Errors>`,
    ...diagnostics.map((entry) => `<${elements[entry.level]}>${escapeXml(lineOf(entry))}</${elements[entry.level]}>`),
    `<Pages>${outcome.pages}</Pages>`,
    `<DurationSeconds>${Math.round(outcome.seconds)}</DurationSeconds>`,
  ];
  return `<Status>\n${lines.map((line) => `  ${line}\n`).join("")}</Status>\n`;
}

/** https://www.rfc-editor.org/rfc/rfc6266#section-4.3 */
export function dispositionOf(name: string): string {
  const plain = name.replace(/[^ -~]|["\\%;]/gu, "_");
  const encoded = encodeURIComponent(name).replace(/['()*]/g, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return `attachment; filename="${plain}.pdf"${plain === name ? "" : `; filename*=UTF-8''${encoded}.pdf`}`;
}

function lineOf({ file, line, column, message, hint, count }: Entry): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return `${place && `${place}: `}${message}${count > 1 ? ` (${count} times)` : ""}${hint ? `\n  ${hint}` : ""}`;
}

/** RFC 3339, to the second. */
function timeOf({ finished }: Outcome): string {
  return new Date(finished).toISOString().replace(/\.\d+/, "");
}
