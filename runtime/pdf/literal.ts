import type { Tagged } from "../../src/sandbox/protocol.ts";
import { tagged, toWire } from "../core/wire.ts";

/** Text that is to be written as one kind of PDF object, whatever it looks like. */
export function literal(kind: "PdfName" | "PdfString" | "PdfRaw", text: unknown): object {
  return { [toWire]: (): Tagged => tagged(kind, String(text)) };
}
