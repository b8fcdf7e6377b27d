// Small functions that layouts need and JavaScript lacks.
import { createDocument } from "../../backend/document/create.ts";
import { SP_PER_UNIT, type Unit } from "../../core/sp.ts";
import { CounterFormatter } from "../../css/counters/formatter.ts";
import { ImageLibrary } from "../../frontend/images/load.ts";
import type { Picture } from "../../image/picture.ts";
import { func, type Member, moduleMembers } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { scaledPoint } from "../../sandbox/values.ts";

const DUMMY_TEXT =
  "Lorem ipsum dolor sit amet, consectetur adipiscing elit, sed do eiusmod tempor incididunt ut labore et dolore " +
  "magna aliqua. Ut enim ad minim veniam, quis nostrud exercitation ullamco laboris nisi ut aliquip ex ea commodo " +
  "consequat. Duis aute irure dolor in reprehenderit in voluptate velit esse cillum dolore eu fugiat nulla pariatur. " +
  "Excepteur sint occaecat cupidatat non proident, sunt in culpa qui officia deserunt mollit anim id est laborum.";
export const MAX_DUMMY_WORDS = 1_000_000;

function dummyText(count: number): string {
  const words = DUMMY_TEXT.split(" ");
  return Array.from({ length: count }, (_, index) => words[index % words.length])
    .join(" ")
    .replace(/[,.]?$/, ".");
}

const data = t.oneOf(t.string, t.bytes);
const hash = (algorithm: string): Member<unknown> =>
  func({ data }, ({ data }) => process.getBuiltinModule("node:crypto").hash(algorithm, data));

function decodeBase64(text: string): Uint8Array {
  const digits = text.replace(/^data:[^,]*,|\s+/g, "");
  const stray = /[^\w+/=-]|=[^=]/.exec(digits);
  if (stray || digits.replace(/=+$/, "").length % 4 === 1) {
    throw new t.Mismatch(`the text is not base64: ${stray ? `it holds "${stray[0]}"` : "it is cut short"}`);
  }
  return Buffer.from(digits, "base64");
}

function formatNumber(value: number, thousands: string, decimal: string, decimals: number | undefined): string {
  const digits = {
    minimumFractionDigits: decimals ?? 0,
    maximumFractionDigits: decimals ?? 20,
    signDisplay: "negative",
  } as const;
  return value.toLocaleString("en-US", digits).replace(/[,.]/g, (mark) => (mark === "," ? thousands : decimal));
}

/** Images are measured in a document that is never written. */
const measuredImages = stateSlot(({ environment }) => {
  const nowhere = { name: "", write(): void {}, overwrite(): void {}, commit(): void {} };
  return createDocument(environment, "", nowhere).part(ImageLibrary);
});

function ofImage(measure: (picture: Picture) => unknown): Member<unknown> {
  const parameters = { file: t.string, page: t.optional(t.integer), box: t.optional(t.string) };
  return func(parameters, ({ file, page, box }, session: Session) =>
    measure(measuredImages(session).load(file, { from: session.callerFile(), page, box })),
  );
}

const decimals = t.optional(t.range(t.integer, 0, 20));

export default [
  moduleMembers("helpers", {
    roman_numeral: func({ number: t.range(t.integer, 1, 3999) }, ({ number }, { environment }) =>
      new CounterFormatter(new Map(), environment.log, () => undefined).format(number, "upper-roman"),
    ),
    md5: hash("md5"),
    sha1: hash("sha1"),
    sha256: hash("sha256"),
    sha512: hash("sha512"),
    encode_base64: func({ data }, ({ data }) => Buffer.from(data).toString("base64")),
    decode_base64: func({ text: t.string }, ({ text }) => decodeBase64(text)),
    dummy_text: func({ words: t.optional(t.range(t.integer, 1, MAX_DUMMY_WORDS)) }, ({ words }) =>
      words ? dummyText(words) : DUMMY_TEXT,
    ),
    format_number: func(
      { number: t.number, thousands: t.optional(t.string, ","), decimal: t.optional(t.string, "."), decimals },
      (args) => formatNumber(args.number, args.thousands, args.decimal, args.decimals),
    ),
    to_unit: func(
      { length: t.dimension, unit: t.choice(Object.keys(SP_PER_UNIT) as Unit[]), decimals },
      ({ length, unit, decimals = 5 }) => Number((length / SP_PER_UNIT[unit]).toFixed(decimals)),
    ),
    aspect_ratio: ofImage(({ width, height }) => width / height),
    image_width: ofImage(({ width }) => scaledPoint(width)),
    image_height: ofImage(({ height }) => scaledPoint(height)),
    total_pages: ofImage(({ pages }) => pages?.count ?? 1),
  }),
];
