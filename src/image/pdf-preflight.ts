// Checks an imported page against the document's format. Numbers are clauses of ISO 19005-2.

import { needsProfile } from "../backend/standards/colors.ts";
import {
  DEVICE_COLORS,
  deviceSpaceOf,
  exceedsLimits,
  faultOf,
  RENDERING_INTENTS,
} from "../backend/standards/instructions.ts";
import type { Preflight } from "../backend/standards/preflight.ts";
import type { PdfFile } from "../pdf/reader/file.ts";
import { type Instruction, instructionsOf } from "../pdf/reader/instructions.ts";
import { type Dictionary, Stream, type Value } from "../pdf/reader/values.ts";
import { holdsContent } from "./pdf-adapter.ts";
import { fontFault } from "./pdf-fonts.ts";
import { ShownGlyphs } from "./pdf-glyphs.ts";
import { hasBadHexString } from "./pdf-syntax.ts";

const BLEND_MODES =
  "Normal Compatible Multiply Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight Difference Exclusion Hue Saturation Color Luminosity".split(
    " ",
  );
const FILTERS = /^(Flate|ASCIIHex|ASCII85|RunLength|CCITTFax|DCT|JBIG2)Decode$|^(Fl|AHx|A85|RL|CCF|DCT)$/;
const NAMES_RESOURCE = new Set(["Do", "gs", "sh", "Tf"]);
const MAX_COLORANTS = 32;
const INVISIBLE_TEXT = 3;

export class PageCheck {
  private readonly shown = new Map<Value, ShownGlyphs>();
  private hasIccCmyk = false;
  private overprints = false;
  private sparesInks = false;

  constructor(
    private readonly file: PdfFile,
    private readonly preflight: Preflight,
    /** The subject of messages. */
    private readonly user: string,
  ) {}

  /** `objects` are all that the page takes along. */
  check(content: Buffer, resources: Value, objects: Iterable<Value[] | Dictionary | Stream>): void {
    this.checkContent(content, resources);
    for (const object of objects) {
      if (exceedsLimits(object instanceof Stream ? object.dictionary : object))
        this.forbid("has a number, name or string that is too large");
      if (Array.isArray(object)) this.checkColorSpace(object.map((item) => this.file.resolve(item)));
      else this.checkObject(object);
    }
    for (const [font, glyphs] of this.shown) {
      if (!fontFault(this.file, font, this.preflight.format))
        this.reportFont(font, glyphs.fault(this.preflight.format));
    }
    if (this.hasIccCmyk && this.overprints && this.sparesInks) this.forbid("overprints in an ICC-based CMYK space");
  }

  private report(fault: string): void {
    this.preflight.report(
      `${this.user} ${fault}`,
      `Export it again as ${this.preflight.format.name.split(",")[0]}, or as an image.`,
    );
  }

  /** For what PDF/UA alone would allow. */
  private forbid(fault: string): void {
    const { archive, print } = this.preflight.format;
    if (archive ?? print) this.report(fault);
  }

  private checkContent(content: Buffer, resources: Value): void {
    const { file, preflight, user } = this;
    let state = { font: null as Value, isPainted: true };
    const saved: (typeof state)[] = [];
    for (const instruction of instructionsOf(content)) {
      const { operator, operands } = instruction;
      const [fault, space] = [faultOf(instruction), deviceSpaceOf(instruction)];
      if (fault) this.forbid(fault);
      if (hasBadHexString(content, instruction)) this.forbid("has a hexadecimal string that is malformed");
      if (space) preflight.useColorSpace(space, user);
      if (space === "cmyk") this.hasIccCmyk ||= needsProfile(preflight.document, space);
      if (resources === null && NAMES_RESOURCE.has(operator)) this.forbid("has a form without resources of its own");
      if (operator === "q") preflight.checkNesting(saved.push(state), user);
      else if (operator === "Q") state = saved.pop() ?? state;
      else if (operator === "Tf")
        state = { ...state, font: file.get(file.get(resources, "Font"), String(operands[0])) };
      else if (operator === "Tr") state = { ...state, isPainted: operands[0] !== INVISIBLE_TEXT };
      else if (operator === "BI") this.checkInlineImage(instruction);
      else if (/^(T[jJ]|['"])$/.test(operator)) this.noteText(state.font, operands, state.isPainted);
    }
  }

  private noteText(font: Value, operands: readonly Value[], isPainted: boolean): void {
    if (font === null) {
      this.report("has text without a font");
      return;
    }
    const glyphs = this.shown.get(font) ?? new ShownGlyphs(this.file, font);
    this.shown.set(font, glyphs);
    glyphs.add(operands, isPainted);
  }

  private reportFont(font: Value, fault: string | undefined): void {
    if (fault) this.report(`has a font (${this.file.get(font, "BaseFont") ?? "Type 3"}) that ${fault}`);
  }

  private checkInlineImage({ operands: [image] }: Instruction): void {
    const get = (short: string, long: string): Value[] =>
      this.file.list(this.file.get(image, short) ?? this.file.get(image, long));
    for (const name of get("CS", "ColorSpace")) {
      const space = name === "I" ? undefined : DEVICE_COLORS.get(name);
      if (space) this.preflight.useColorSpace(space, this.user);
    }
    this.checkFilters(get("F", "Filter"));
    const [bits = null] = get("BPC", "BitsPerComponent");
    this.checkImage(get("IM", "ImageMask")[0] === true, bits, this.file.get(image, "Intent"));
    if (get("I", "Interpolate")[0] === true) this.forbid("has an inline image that asks to be smoothed");
  }

  /** 6.1.7.2. The rules for JPEG 2000 concern the inside of its data, which we do not read. */
  private checkFilters(filters: Value[]): void {
    for (const filter of filters.map((item) => String(this.file.resolve(item)))) {
      const isTooNew = filter === "JBIG2Decode" && this.preflight.format.print === 3;
      if (!FILTERS.test(filter) || isTooNew) this.forbid(`has data that is compressed with ${filter}`);
    }
  }

  private checkObject(object: Dictionary | Stream): void {
    const { file, preflight } = this;
    const get = (key: string): Value => file.get(object, key);
    if (object instanceof Stream) this.checkFilters(file.list(get("Filter")));
    if (holdsContent(file, object)) this.checkContent(file.decode(object), get("Resources"));
    for (const state of file.dictionary(get("ExtGState")).values()) this.checkState(state);
    if (get("Subtype") === "PS" || get("Subtype2") === "PS" || (get("Subtype") === "Form" && get("PS")))
      this.forbid("holds PostScript");
    if (get("Subtype") === "Image") this.checkImage(get("ImageMask") === true, get("BitsPerComponent"), get("Intent"));
    if (get("S") === "Transparency") {
      const space = DEVICE_COLORS.get(get("CS"));
      if (space) preflight.useColorSpace(space, this.user);
      preflight.useTransparency(this.user);
    }
    if (preflight.format.print === 3 && (get("Type") === "OCG" || get("Subtype") === "OpenType")) {
      this.report("has layers or OpenType fonts, which are newer than PDF/X-3");
    }
    if (get("Type") === "Font" || get("BaseFont") !== null) this.checkFont(object);
  }

  private checkImage(isMask: boolean, bits: Value, intent: Value): void {
    const depths: Value[] = isMask ? [null, 1] : [null, 1, 2, 4, 8, 16];
    if (!depths.includes(bits)) this.forbid("has an image with an invalid bit depth");
    if (intent !== null && !RENDERING_INTENTS.includes(intent)) this.forbid("has an unknown rendering intent");
  }

  private checkFont(font: Dictionary | Stream): void {
    const { file } = this;
    this.reportFont(font, fontFault(file, font, this.preflight.format));
    for (const glyph of file.dictionary(file.get(font, "CharProcs")).values()) {
      const procedure = file.resolve(glyph);
      if (procedure instanceof Stream) this.checkContent(file.decode(procedure), file.get(font, "Resources"));
    }
  }

  /** 6.2.5, 6.2.6 and 6.2.10. */
  private checkState(state: Value): void {
    const get = (key: string): Value => this.file.get(state, key);
    if (["TR", "TR2", "HT", "HTP"].some((key) => get(key) !== null && typeof get(key) !== "string")) {
      this.forbid("has a transfer function or a halftone");
    }
    if (get("RI") !== null && !RENDERING_INTENTS.includes(get("RI"))) this.forbid("has an unknown rendering intent");
    if (this.file.list(get("BM")).some((mode) => !BLEND_MODES.includes(String(mode))))
      this.forbid("has an unknown blend mode");
    if (get("Font") !== null) this.report("sets a font in a graphics state, where bag cannot check it");
    this.overprints ||= get("OP") === true || get("op") === true;
    this.sparesInks ||= get("OPM") === 1;
  }

  /** 6.2.4.2 and 6.2.4.4. */
  private checkColorSpace([family, second, alternate, tint, attributes]: Value[]): void {
    const { file, preflight } = this;
    if (family === "ICCBased" && second instanceof Stream) {
      preflight.useProfile(file.decode(second), this.user);
      this.hasIccCmyk ||= file.get(second, "N") === 4;
    } else if (family === "Separation" && typeof second === "string") {
      const name = Buffer.from(second, "latin1").toString();
      if (name.includes("\ufffd")) this.forbid("has a spot colour whose name is not UTF-8");
      preflight.useInk(name, this.describe([alternate, tint], 0));
    } else if (family === "DeviceN" && Array.isArray(second)) {
      const described = file.dictionary(file.get(attributes, "Colorants"));
      const spots = second
        .map((name) => String(file.resolve(name)))
        .filter((name) => !/^(Cyan|Magenta|Yellow|Black|None)$/.test(name));
      if (second.length > MAX_COLORANTS || spots.some((name) => !described.has(name)))
        this.forbid("has a mix of inks that it does not describe");
    }
  }

  /** Equal for equal objects. */
  private describe(given: Value | undefined, depth: number): string {
    const value = this.file.resolve(given);
    this.file.budget.check();
    if (depth > 8) return "";
    if (value instanceof Stream) return `${this.describe(value.dictionary, depth + 1)}${value.data.toString("latin1")}`;
    const items = value instanceof Map ? [...value].sort(([a], [b]) => (a < b ? -1 : 1)).flat(1) : value;
    return Array.isArray(items) ? `[${items.map((item) => this.describe(item, depth + 1))}]` : String(items);
  }
}
