// Checks content that we did not make: a script's raw instructions, and the streams of imported pages.
import { byteString, MAX_NUMBER } from "../../pdf/objects.ts";
import { type Instruction, instructionsOf, OPERATORS } from "../../pdf/reader/instructions.ts";
import { PdfFault, type Value } from "../../pdf/reader/values.ts";
import type { ProcessColor } from "../paint/color.ts";
import { LIMITS, type Preflight } from "./preflight.ts";

export const RENDERING_INTENTS: readonly Value[] = [
  "RelativeColorimetric",
  "AbsoluteColorimetric",
  "Perceptual",
  "Saturation",
];

/** By the name of a colour space, its abbreviation in an inline image, or the operator that sets a colour in it. */
export const DEVICE_COLORS: ReadonlyMap<Value, ProcessColor["space"]> = new Map([
  ...["DeviceGray", "G", "g"].map((name) => [name, "gray"] as const),
  ...["DeviceRGB", "RGB", "RG", "rg"].map((name) => [name, "rgb"] as const),
  ...["DeviceCMYK", "CMYK", "K", "k"].map((name) => [name, "cmyk"] as const),
]);

/** Raw instructions have no resources to name, and their text and marks would escape the fonts' and tags' records. */
const NOT_IN_RAW = new Set(["Do", "gs", "sh", "Tf", "Tj", "TJ", "'", '"', "BI", "BMC", "BDC", "EMC", "DP", "d0", "d1"]);

/** Whether a number, name or string in the value passes the limits of PDF/A. */
export function exceedsLimits(value: Value): boolean {
  if (typeof value === "number") return Math.abs(value) > MAX_NUMBER || (value !== 0 && Math.abs(value) < 1.175e-38);
  if (typeof value === "string") return value.length > LIMITS.nameBytes;
  if (value instanceof Buffer) return value.length > LIMITS.stringBytes;
  if (value instanceof Map) return [...value].flat().some(exceedsLimits);
  return Array.isArray(value) && value.some(exceedsLimits);
}

/** What is wrong with an instruction in any stream, as the rest of a sentence that starts with its source. */
export function faultOf({ operator, operands }: Instruction): string | undefined {
  if (!OPERATORS.has(operator)) return `has the unknown operator "${operator.slice(0, 20)}"`;
  if (operator === "ri" && !RENDERING_INTENTS.includes(operands[0])) return "has an unknown rendering intent";
  return operands.some(exceedsLimits) ? "has a number, name or string that is too large" : undefined;
}

export function deviceSpaceOf({ operator, operands: [name] }: Instruction): ProcessColor["space"] | undefined {
  if (operator !== "cs" && operator !== "CS") return DEVICE_COLORS.get(operator);
  return String(name).startsWith("Device") ? DEVICE_COLORS.get(name) : undefined;
}

/** Follows the raw instructions in one of our content streams. */
export class RawInstructions {
  /** The states that they have saved and not yet restored. */
  depth = 0;
  private readonly spaces = new Set<ProcessColor["space"]>();

  constructor(private readonly preflight: Preflight) {}

  /** `outerDepth` counts the states that the painter has saved. Returns the colour spaces used so far. */
  check(source: string, outerDepth: number): ReadonlySet<ProcessColor["space"]> {
    try {
      for (const instruction of instructionsOf(Buffer.from(byteString(source)))) this.follow(instruction, outerDepth);
    } catch (error) {
      if (!(error instanceof PdfFault)) throw error;
      this.report(`cannot be read: ${error.message}`);
    }
    return this.spaces;
  }

  /** Call it at the end of the stream. */
  end(): void {
    if (this.depth > 0) this.report('has a "q" without its "Q"');
  }

  private follow(instruction: Instruction, outerDepth: number): void {
    const { operator, operands } = instruction;
    const space = deviceSpaceOf(instruction);
    const namesColor = /^(cs|scn)$/i.test(operator) && !space && typeof operands.at(-1) === "string";
    const fault = NOT_IN_RAW.has(operator) || namesColor ? `has the operator "${operator}"` : faultOf(instruction);
    if (fault) this.report(fault);
    if (space) this.preflight.useColorSpace(space, "Raw PDF code");
    if (space) this.spaces.add(space);
    if (operator === "q") this.preflight.checkNesting(outerDepth + ++this.depth, "Raw PDF code");
    if (operator !== "Q") return;
    if (this.depth === 0) this.report('has a "Q" without its "q"');
    else this.depth--;
  }

  private report(fault: string): void {
    const hint = `In ${this.preflight.format.name}, it may draw paths in device colours only. Use frontend.canvas for more.`;
    this.preflight.report(`Raw PDF code ${fault}`, hint);
  }
}

/** Whether one of our own streams holds a string past the limit, which takes a line of many thousand glyphs. */
export function hasOverlongString(content: Uint8Array): boolean {
  const [open, close, backslash] = [0x28, 0x29, 0x5c];
  let length = -1;
  for (let at = 0; content.length > LIMITS.stringBytes && at < content.length; at++) {
    const byte = content[at];
    if (length < 0) length = byte === open ? 0 : -1;
    else if (byte === close) length = -1;
    else if (++length > LIMITS.stringBytes) return true;
    else if (byte === backslash) at++;
  }
  return false;
}
