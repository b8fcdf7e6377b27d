// From a value to the modules of its barcode.

import { BagError, messageOf, type Place } from "../../core/errors.ts";
import { lazyLibrary } from "../../core/library.ts";
import { shorten } from "../../core/shorten.ts";
import { suggestName } from "../../core/suggest.ts";

const bwip = lazyLibrary<typeof import("bwip-js/node")>("bwip-js/node");

const ERROR_LEVELS = ["L", "M", "Q", "H"] as const;

export interface SymbolRequest {
  /** "ean13", "code128", "qr" or "datamatrix", in any letter case, with or without a hyphen. */
  readonly type: string;
  readonly value: string;
  /** How much damage a QR code survives: one of `ERROR_LEVELS`. The default is "M". */
  readonly eclevel?: string;
  readonly place?: Place;
}

export interface BarcodeSymbol {
  readonly type: SymbolType;
  /** The value as it is encoded, with any check digit. */
  readonly text: string;
  /** In modules. */
  readonly width: number;
  /** From the top: the dark stretches of each row. Bars are a single row. */
  readonly rows: readonly (readonly (readonly [start: number, length: number])[])[];
}

type Encoding = readonly [encoder: string, data: string, options: Record<string, string | boolean>];
type Refuse = (cause: string, hint: string) => BagError;

const TYPES = {
  ean13: { title: "EAN-13", encoding: ean13 },
  code128: { title: "Code 128", encoding: code128 },
  qr: { title: "QR", encoding: qr },
  datamatrix: { title: "Data Matrix", encoding: dataMatrix },
} as const;
export type SymbolType = keyof typeof TYPES;

/** More than any of the types holds. */
const MAX_CHARACTERS = 8000;
const isLatin1 = (text: string): boolean => !/[\u0100-\uffff]/.test(text);

export function encodeSymbol(request: SymbolRequest): BarcodeSymbol {
  const { value, place } = request;
  const type = symbolType(request);
  const shown = shorten(value, 40);
  const refuse: Refuse = (cause, hint) =>
    new BagError("script", `${TYPES[type].title} cannot hold "${shown}": ${cause}`, { place, hint });
  const tooLong = (): BagError =>
    refuse(`${value.length} characters are too many`, "Shorten the value, or lower the eclevel of a QR code.");
  if (value === "") throw refuse("it is empty", "Give the barcode a value.");
  if (value.length > MAX_CHARACTERS) throw tooLong();
  if (type !== "qr" && request.eclevel !== undefined)
    throw refuse("only QR codes have an eclevel", "Leave eclevel out.");
  const [encoder, data, options] = TYPES[type].encoding(request, refuse);
  try {
    const [raw] = bwip().raw(encoder, data, options);
    return {
      type,
      text: type === "ean13" ? data : value,
      ...("sbs" in raw ? fromBars(raw.sbs) : fromMatrix(raw.pixs, raw.pixx)),
    };
  } catch (error) {
    const message = messageOf(error);
    throw /TooLong|NoValidSymbol/.test(message) ? tooLong() : refuse(message.replace(/^\S+: /, ""), "Check the value.");
  }
}

function symbolType({ type, place }: SymbolRequest): SymbolType {
  const name = type.toLowerCase().replace(/[-_ ]/g, "").replace("qrcode", "qr");
  if (Object.hasOwn(TYPES, name)) return name as SymbolType;
  throw new BagError("script", `Unknown barcode type "${type}"`, {
    place,
    hint: suggestName(type, Object.keys(TYPES)),
  });
}

/** ISBNs are written with hyphens. */
function ean13({ value }: SymbolRequest, refuse: Refuse): Encoding {
  const digits = value.replace(/[-\s]/g, "");
  if (!/^\d{12,13}$/.test(digits)) {
    throw refuse(
      "it takes 12 digits, or 13 with the check digit",
      "Keep leading zeros, or use code128 for other values.",
    );
  }
  const body = digits.slice(0, 12);
  const sum = [...body].reduce((total, digit, i) => total + Number(digit) * (i % 2 === 0 ? 1 : 3), 0);
  const check = (10 - (sum % 10)) % 10;
  if (!`${body}${check}`.startsWith(digits))
    throw refuse(`its check digit should be ${check}`, "Look for a mistyped digit.");
  return ["ean13", `${body}${check}`, {}];
}

function code128({ value }: SymbolRequest, refuse: Refuse): Encoding {
  if (!isLatin1(value)) throw refuse("it takes Latin-1 characters only", "Use qr or datamatrix for other text.");
  return ["code128", value, { binarytext: true }];
}

/** UTF-8 goes unannounced, as the payment codes of banks want it and as phones read it. */
function qr({ value, eclevel = "M" }: SymbolRequest, refuse: Refuse): Encoding {
  const level = ERROR_LEVELS.find((known) => known === eclevel.toUpperCase());
  if (!level) throw refuse(`there is no eclevel "${eclevel}"`, `Use one of: ${ERROR_LEVELS.join(", ")}.`);
  return ["qrcode", value, { eclevel: level, fixedeclevel: true }];
}

/** Readers take the bytes for Latin-1 unless an ECI announces UTF-8. */
function dataMatrix({ value }: SymbolRequest): Encoding {
  if (isLatin1(value)) return ["datamatrix", value, { binarytext: true }];
  return ["datamatrix", `^ECI000026${value.replaceAll("^", "^^")}`, { parsefnc: true }];
}

/** The widths are those of a bar, a space, a bar and so on. */
function fromBars(widths: readonly number[]): Pick<BarcodeSymbol, "width" | "rows"> {
  const bars: [number, number][] = [];
  let x = 0;
  for (const [i, width] of widths.entries()) {
    if (i % 2 === 0) bars.push([x, width]);
    x += width;
  }
  return { width: x, rows: [bars] };
}

function fromMatrix(modules: readonly number[], width: number): Pick<BarcodeSymbol, "width" | "rows"> {
  const rows = Array.from({ length: modules.length / width }, (_, y) => {
    const row = modules.slice(y * width, (y + 1) * width).join("");
    return [...row.matchAll(/1+/g)].map((dark) => [dark.index, dark[0].length] as const);
  });
  return { width, rows };
}
