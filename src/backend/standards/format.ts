// The standards that a document can follow.
import { BagError, type ErrorKind, type Place } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";

export interface Format {
  /** As scripts read it back: "PDF", or the standards with commas between them. */
  readonly name: string;
  readonly version: string;
  /** The part of PDF/A (ISO 19005). */
  readonly archive?: 2 | 3;
  /** Its level: B keeps the look, U also the text, and A also the structure. */
  readonly level?: "B" | "U" | "A";
  /** The part of PDF/UA (ISO 14289). */
  readonly access?: 1 | 2;
  /** PDF/X-3 (ISO 15930-6) or PDF/X-4 (ISO 15930-7). */
  readonly print?: 3 | 4;
}

export const PLAIN_PDF: Format = { name: "PDF", version: "1.7" };

const STANDARDS: readonly Format[] = [
  { name: "PDF/A-2b", version: "1.7", archive: 2, level: "B" },
  { name: "PDF/A-2u", version: "1.7", archive: 2, level: "U" },
  { name: "PDF/A-2a", version: "1.7", archive: 2, level: "A" },
  { name: "PDF/A-3b", version: "1.7", archive: 3, level: "B" },
  { name: "PDF/A-3u", version: "1.7", archive: 3, level: "U" },
  { name: "PDF/A-3a", version: "1.7", archive: 3, level: "A" },
  { name: "PDF/UA", version: "1.7", access: 1 },
  { name: "PDF/UA-2", version: "2.0", access: 2 },
  { name: "PDF/X-3", version: "1.4", print: 3 },
  { name: "PDF/X-4", version: "1.6", print: 4 },
];

export const isTagged = ({ access, level }: Format): boolean => access !== undefined || level === "A";

/** Whether each glyph must say which characters it stands for. */
export const needsText = (format: Format): boolean => isTagged(format) || format.level === "U";

/** "PDF/A-3b", "pdf/a3b" and "A-3B" are one name. */
const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/^\s*pdf|[\s/_-]/g, "")
    .replace(/^ua1$/, "ua");

/** `kind` is that of the error: it depends on who gave the text. */
export function parseFormat(text: string, kind: ErrorKind, place?: Place): Format {
  const given = text.split(/[,+]/).filter((name) => plain(name) !== "");
  const named = given.map((name) => standardNamed(name, kind, place));
  const [first = PLAIN_PDF, second, third] = STANDARDS.filter((standard) => named.includes(standard));
  if (!second) return first;
  if (first.archive && second.access === 1 && !third) return { ...first, name: `${first.name},PDF/UA`, access: 1 };
  throw new BagError(kind, `The formats in "${text}" cannot be combined`, {
    place,
    hint: "One level of PDF/A combines with PDF/UA. The other formats stand alone.",
  });
}

function standardNamed(name: string, kind: ErrorKind, place: Place | undefined): Format {
  const standard = STANDARDS.find((known) => plain(known.name) === plain(name));
  if (standard) return standard;
  const names = STANDARDS.map((known) => known.name);
  throw new BagError(kind, `Unknown format "${name.trim()}"`, { place, hint: suggestName(name.trim(), names) });
}
