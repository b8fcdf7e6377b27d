// The colour profile that says what a document's device colours mean (ISO 32000-1, 14.11.5).

import { readAsset } from "../../core/assets.ts";
import type { Environment } from "../../core/environment.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { type Dict, textString } from "../../pdf/objects.ts";
import type { PdfWriter } from "../../pdf/writer.ts";
import type { ProcessColor } from "../paint/color.ts";
import type { Format } from "./format.ts";
import { COMPONENT_COUNTS, iccDescription, readIccHeader } from "./icc.ts";

export interface ColorProfile {
  /** The file's name, for messages. */
  readonly name: string;
  readonly bytes: Buffer;
  readonly version: number;
  readonly isPrinter: boolean;
  readonly space: ProcessColor["space"];
  readonly place: Place | undefined;
  identifier: string;
  registry: string;
  info: string;
  condition: string;
}

export function readColorProfile(data: Uint8Array, name: string, place?: Place): ColorProfile {
  const bytes = Buffer.from(data);
  const refusal = (cause: string): BagError =>
    new BagError("file", `The colour profile ${name} ${cause}`, {
      place,
      hint: "Use the ICC profile of a printer or a display, in version 2 or 4, for CMYK, RGB or grey.",
    });
  const header = readIccHeader(bytes);
  if (!header) throw refusal("is no ICC profile, or is cut off");
  const { version, deviceClass, space } = header;
  if (deviceClass !== "prtr" && deviceClass !== "mntr") throw refusal("describes neither a printer nor a display");
  if (space === undefined || space === "lab") throw refusal("has a colour space that no output intent can have");
  if (version < 2 || version > 4) throw refusal(`has version ${version}`);
  const info = iccDescription(bytes).trim();
  const details = { identifier: info || "Custom", registry: "", info, condition: "" };
  return { name, bytes, version, isPrinter: deviceClass === "prtr", space, place, ...details };
}

/** The one that the run names for all its documents. */
export function profileOfRun({ pictures, files }: Environment): ColorProfile | undefined {
  if (pictures?.colorProfile === undefined) return undefined;
  const { bytes, name } = files.read(pictures.colorProfile, { what: "colour profile" });
  return readColorProfile(bytes, name);
}

/** The profile that the document names. PDF/A falls back on sRGB. */
export function outputIntentOf(format: Format, colorProfile: ColorProfile | undefined): ColorProfile | undefined {
  return colorProfile ?? (format.archive && readColorProfile(readAsset("srgb.icc"), "sRGB"));
}

export function writeOutputIntent(writer: PdfWriter, format: Format, profile: ColorProfile): Dict {
  const { identifier, registry, info, condition, space, bytes } = profile;
  const isForPrint = format.print !== undefined || (!format.archive && profile.isPrinter);
  return {
    Type: "OutputIntent",
    S: isForPrint ? "GTS_PDFX" : "GTS_PDFA1",
    OutputConditionIdentifier: textString(identifier || "Custom"),
    OutputCondition: condition ? textString(condition) : undefined,
    RegistryName: registry ? textString(registry) : undefined,
    Info: textString(info || identifier || profile.name),
    DestOutputProfile: writer.addResource({ N: COMPONENT_COUNTS[space] }, bytes),
  };
}
