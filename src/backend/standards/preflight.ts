// Hears of all that a document with a format paints and writes, and collects what that format forbids.

import { asBuffer } from "../../core/bytes.ts";
import type { Environment } from "../../core/environment.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { shorten } from "../../core/shorten.ts";
import { GLYPH_CLUSTER, GLYPH_ID, GLYPH_STRIDE, type ShapedWord } from "../../font/types.ts";
import { formatNumber, type PdfValue, Raw, Ref } from "../../pdf/objects.ts";
import type { Color, ProcessColor } from "../paint/color.ts";
import { ARTIFACT, isDescribed, isReplaced, type Tag } from "../structure.ts";
import { intentSpaceOf, needsProfile, trueGray } from "./colors.ts";
import type { Format } from "./format.ts";
import { readIccHeader } from "./icc.ts";
import type { ColorProfile } from "./output-intent.ts";

/** ISO 19005-2, 6.1.13. */
export const LIMITS = { stringBytes: 32767, nameBytes: 127, nesting: 28, objects: 8388607, pageSize: 14400 };
/** Past this many, problems are only counted. */
export const MAX_LISTED = 200;
const PRIVATE_USE = /\p{Co}/u;

interface Problem {
  readonly message: string;
  readonly hint: string;
  readonly place: Place | undefined;
}

export interface ColorUse {
  readonly space: ProcessColor["space"];
  /** The subject of a message: "The image a.jpg". */
  readonly user: string;
  readonly place: Place | undefined;
}

/** What the preflight reads of its document. */
export interface CheckedDocument {
  readonly environment: Environment;
  readonly fileName: string;
  readonly format: Format;
  readonly colorProfile: ColorProfile | undefined;
}

export class Preflight {
  /** The source of what is being painted. */
  place: Place | undefined;
  /** Colours that were written without a profile, since they suited the output intent. It may yet change. */
  readonly colorUses = new Map<string, ColorUse>();
  /** The CMYK profiles of ICCBased spaces, which PDF/X-4 does not allow to repeat the output intent. */
  readonly printerProfiles: (ColorUse & { bytes: Buffer })[] = [];
  hasMissingGlyphs = false;

  private readonly problems = new Map<string, Problem>();
  private readonly colors = new WeakMap<Color, Color>();
  private readonly inks = new Map<string, string>();

  constructor(
    readonly document: CheckedDocument,
    readonly format: Format,
  ) {}

  report(message: string, hint: string, place: Place | undefined = this.place): void {
    this.problems.set(`${place?.file} ${place?.line} ${message}`, { message, hint, place });
  }

  /** For what a standard recommends, or what no validator can see. */
  warn(message: string, hint: string, place: Place | undefined): void {
    this.document.environment.log.warn(message, { place, hint });
  }

  /** Returns the colour to paint. Where RGB is of no use, an RGB grey becomes a true one. */
  useColor(color: Color): Color {
    const known = this.colors.get(color);
    if (known) return known;
    const used = (intentSpaceOf(this.document) !== "rgb" && trueGray(color)) || color;
    this.colors.set(color, used);
    if (used.space === "spot") {
      this.useInk(used.name, `${used.alternate.components}`);
      this.useColorSpace(used.alternate.space, `The spot colour "${used.name}"`);
    } else this.useColorSpace(used.space, `The colour ${nameOf(used)}`);
    // ISO 19005-2, 6.2.4.2.
    if (used.space === "cmyk" && used.overprint && this.format.archive && needsProfile(this.document, "cmyk")) {
      const hint = "Load the printer's profile with doc.load_colorprofile(), or do not overprint.";
      this.report(`The colour ${nameOf(used)} overprints, which needs a CMYK output intent`, hint);
    }
    return used;
  }

  useColorSpace(space: ProcessColor["space"], user: string): void {
    const key = `${space} ${user}`;
    if (space !== "gray" && !needsProfile(this.document, space) && !this.colorUses.has(key))
      this.colorUses.set(key, { space, user, place: this.place });
  }

  /** `definition` tells two inks of one name apart (ISO 19005-2, 6.2.4.4). */
  useInk(name: string, definition: string): void {
    const first = this.inks.get(name) ?? definition;
    this.inks.set(name, first);
    if (first === definition || !(this.format.archive ?? this.format.print)) return;
    this.report(
      `The spot colour "${name}" is defined in two ways`,
      "Give it the same values everywhere, or rename one.",
    );
  }

  useTransparency(user: string): void {
    if (this.format.print !== 3) return;
    this.report(`${user} has transparency, which PDF/X-3 forbids`, "Make it opaque, or use the format PDF/X-4.");
  }

  /** For the profile of an ICCBased colour space. */
  useProfile(bytes: Buffer, user: string): void {
    const { archive, print } = this.format;
    if (!(archive ?? print)) return;
    const header = readIccHeader(bytes);
    if (print === 4 && header?.space === "cmyk")
      this.printerProfiles.push({ space: "cmyk", user, place: this.place, bytes });
    const newest = print === 3 ? 2 : 4;
    if (!header?.space || !["prtr", "mntr", "scnr", "spac"].includes(header.deviceClass)) {
      this.report(`${user} has a colour profile that is damaged or of the wrong kind`, "Export it again.");
    } else if (header.version > newest) {
      const message = `${user} has an ICC profile of version ${header.version}`;
      this.report(message, `${this.format.name} allows version ${newest} at most. Convert it to such a profile.`);
    }
  }

  /** `depth` counts the saved graphics states of one content stream. */
  checkNesting(depth: number, user = "A drawing"): void {
    if (depth <= LIMITS.nesting || !(this.format.archive ?? this.format.print)) return;
    const message = `${user} nests clips, transforms or saved states more than ${LIMITS.nesting} deep`;
    this.report(message, "Flatten its groups.");
  }

  checkWord(word: ShapedWord, tag: Tag | undefined): void {
    this.checkText(word.text, tag);
    if (!word.hasMissingGlyphs) return;
    const { text, store, first, end } = word;
    for (let at = first; at < end; at += GLYPH_STRIDE) {
      if (store[at + GLYPH_ID] === 0) this.reportMissingGlyph([...text.slice(store[at + GLYPH_CLUSTER])][0]);
    }
  }

  checkText(text: string, tag: Tag | undefined): void {
    if (tag?.place) this.place = tag.place;
    const { access, level } = this.format;
    if ((access !== 2 && level !== "A") || !PRIVATE_USE.test(text)) return;
    // PDF/A makes no exception for artifacts and figures (ISO 19005-2, 6.2.11.7.3).
    if (level === "A" ? isReplaced(tag) : tag === ARTIFACT || isDescribed(tag)) return;
    this.report(
      `The private-use character ${codeOf(PRIVATE_USE.exec(text)?.[0])} means nothing to a screen reader`,
      level === "A"
        ? "Put it in a span with aria-label in HTML, or give it actual_text in a script."
        : 'Give it aria-label or aria-hidden="true" in HTML, and actual_text or role: "Artifact" in a script.',
    );
  }

  reportMissingGlyph(char = ""): void {
    this.hasMissingGlyphs = true;
    const message = char ? `No font has a glyph for ${codeOf(char)}` : "A missing glyph (.notdef) is drawn";
    this.report(message, "Add a font that has the character, or remove it.");
  }

  checkLanguage(language: string, place: Place | undefined): void {
    if (/^[a-z]{1,8}(-[a-z\d]{1,8})*$/i.test(language)) return;
    this.report(`"${language}" is not a language tag`, 'Use a BCP 47 tag such as "en", "en-GB" or "de".', place);
  }

  /** Looks at the names and strings of an object that is being written. */
  checkValue(value: PdfValue | undefined, place = this.place, isText = false): void {
    if (typeof value === "string") this.checkLength(value, Buffer.byteLength(value), LIMITS.nameBytes, place);
    else if (value instanceof Uint8Array) this.checkString(asBuffer(value), place, isText);
    else if (value && typeof value === "object" && !(value instanceof Ref || value instanceof Raw)) {
      // Strings in arrays are data, such as a palette.
      for (const entry of Object.values(value)) this.checkValue(entry, place, !Array.isArray(value));
    }
  }

  /** Logs every problem, and then throws if there was one. */
  conclude(): void {
    if (this.problems.size === 0) return;
    const problems = [...this.problems.values()].sort((a, b) => (a.place?.line ?? 0) - (b.place?.line ?? 0));
    const { environment, fileName } = this.document;
    for (const [index, { message, hint, place }] of problems.slice(0, MAX_LISTED).entries()) {
      environment.log.error(message, { place, hint, fields: { problem: index + 1 }, distinct: true });
    }
    const count = problems.length === 1 ? "1 problem" : `${problems.length} problems`;
    const listed = problems.length > MAX_LISTED ? `The first ${MAX_LISTED} are listed above. ` : "";
    throw new BagError(
      "conformance",
      `${fileName.replace(/.*[/\\]/, "")} would not conform to ${this.format.name}: ${count}`,
      {
        hint: `${listed}No file was written. Correct each problem, or choose another format.`,
      },
    );
  }

  private checkString(bytes: Buffer, place: Place | undefined, isText: boolean): void {
    const isUnicode = isText && bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0;
    const text = isUnicode ? Buffer.from(bytes.subarray(2)).swap16().toString("utf16le") : bytes.toString("latin1");
    this.checkLength(text, bytes.length, LIMITS.stringBytes, place);
    if (this.format.access !== 2 || !PRIVATE_USE.test(text)) return;
    const message = `The text "${excerpt(text)}" has the private-use character ${codeOf(PRIVATE_USE.exec(text)?.[0])}`;
    this.report(message, "Remove it: PDF/UA-2 allows none in titles, bookmarks and descriptions.", place);
  }

  private checkLength(text: string, bytes: number, limit: number, place: Place | undefined): void {
    if (bytes <= limit || !(this.format.archive ?? this.format.print)) return;
    this.report(`"${excerpt(text)}" takes ${bytes} bytes, and the limit is ${limit}`, "Shorten it.", place);
  }
}

const excerpt = (text: string): string => shorten(text, 40);
const codeOf = (char = ""): string => `U+${(char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;

function nameOf({ space, components }: ProcessColor): string {
  if (space !== "rgb") return `${space}(${components.map(formatNumber).join(" ")})`;
  return `#${Buffer.from(components.map((value) => Math.round(255 * value))).toString("hex")}`;
}
