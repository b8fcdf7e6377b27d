import { readFileSync } from "node:fs";
import type { Document, DocumentPart } from "../../backend/document/document.ts";
import { ColorFont } from "../../backend/text/color-font.ts";
import { EmbeddedFonts } from "../../backend/text/embedded-fonts.ts";
import { BagError, messageOf } from "../../core/errors.ts";
import { once } from "../../core/once.ts";
import { statOf } from "../../core/stat.ts";
import { nearestName } from "../../core/suggest.ts";
import { openStampedFace } from "../../font/font-file.ts";
import type { Face } from "../../font/types.ts";
import { readBitmap } from "../../image/bitmap-picture.ts";
import { BUNDLED_FAMILIES, BundledFonts } from "./bundled.ts";
import { type FaceLoader, type FileSource, faceLoader } from "./face-loader.ts";
import type { FaceSettings, Member, MemberStyle } from "./family.ts";
import { stampOf } from "./file-stamp.ts";
import { type IndexedFace, indexFonts, systemFontFolders, systemIndexFile } from "./font-index.ts";
import { InstalledFonts } from "./installed.ts";
import { commonName, keyOf } from "./names.ts";
import { type FamilySource, type Need, Stack } from "./stack.ts";
import { twinsOf, withLineMetrics } from "./twins.ts";
import type { FontRequest, FontResolver, FontStack } from "./types.ts";

/** A file, or the full or PostScript name of an installed face. */
export type FaceLocation = FileSource | { readonly local: string };

export type MemberOptions = FaceSettings & MemberStyle;

/** A document's fonts. Get it with `document.part(FontLibrary)`. */
export class FontLibrary implements FontResolver, FamilySource, DocumentPart {
  /** What a character that no font has leads to. */
  missingGlyphs: "warning" | "error" | "none" = "warning";
  readonly loadFace: FaceLoader;
  private readonly registered = new Map<string, Member[]>();
  private readonly bundled = new BundledFonts();
  private readonly inFolders: InstalledFonts;
  private readonly inSystem: InstalledFonts;
  private readonly twins = new Map<string, readonly Member[]>();
  private readonly stacks = new Map<string, FontStack>();
  private stacksByIdentity = new WeakMap<FontRequest, FontStack>();
  private readonly warned = new Set<string>();

  constructor(private readonly document: Document) {
    const { fontFolders, budget, files } = document.environment;
    this.loadFace = faceLoader(files);
    const open = (face: IndexedFace): Face | undefined => this.orWarn(() => this.openInstalled(face));
    this.inFolders = new InstalledFonts(() => indexFonts(fontFolders, budget), open);
    this.inSystem = new InstalledFonts(() => indexFonts(systemFontFolders(), budget, systemIndexFile()), open);
    document.part(EmbeddedFonts).colorEncoder = (face, color) => {
      const name = `of a glyph in the font ${face.postscriptName}`;
      return new ColorFont(document, face, color, (bytes) =>
        this.orWarn(() => readBitmap({ name, bytes, budget }, "png")),
      );
    };
  }

  /** Adds a face to a family, which begins with its first member. A later member wins over one of the same style. */
  addFace(family: string, face: Face, options: MemberOptions = {}): void {
    this.addMember(family, { ...options, face: () => face });
  }

  /** As `@font-face` does: the sources are tried in order when the member is first needed, and a failure warns. */
  addSources(family: string, sources: readonly FaceLocation[], options: MemberOptions = {}): void {
    this.addMember(family, { ...options, face: once(() => this.firstUsable(family, sources)) });
  }

  /** Whether the name is that of a registered, bundled or installed family, or one that a bundled family replaces. */
  hasFamily(name: string): boolean {
    return commonName(keyOf(name)) !== undefined || this.family(keyOf(name)) !== undefined;
  }

  resolve(request: FontRequest): FontStack {
    const known = this.stacksByIdentity.get(request);
    if (known) return known;
    const { families, size, weight, slant, stretch, variations, keepsWeight, keepsSlant } = request;
    const key = `${size} ${weight} ${slant} ${stretch} ${keepsWeight} ${keepsSlant} ${JSON.stringify(variations)} ${families.join("\0")}`;
    let stack = this.stacks.get(key);
    if (!stack) {
      this.reportUnknown(families);
      stack = new Stack(this, request);
      this.stacks.set(key, stack);
    }
    this.stacksByIdentity.set(request, stack);
    return stack;
  }

  *listed(families: readonly string[]): Generator<readonly Member[]> {
    const replacements: (readonly Member[])[] = [];
    for (const key of families.map(keyOf)) {
      const family = this.family(key);
      const common = commonName(key);
      if (family) yield family;
      else if (common?.rank === "platform") replacements.push(this.generic(common.generic));
      else if (common) yield this.generic(common.generic);
    }
    yield* replacements;
  }

  *fallbacks(need: Need): Generator<readonly Member[]> {
    yield* this.bundled.fallbacks(need);
    yield* this.inFolders.fallbacks(need);
    if (!this.document.reproducible) yield* this.inSystem.fallbacks(need);
  }

  reportMissing(text: string, face: Face): void {
    const codes = Array.from(text, (char) => char.codePointAt(0) ?? 0);
    const hint = this.document.reproducible
      ? "A reproducible document uses installed fonts only by name. Name a font that has it, or use --font-dir."
      : "Add a font that has it to the font families, install one, or name its folder with --font-dir.";
    for (const code of codes.filter((candidate) => face.glyphFor(candidate) === 0)) {
      const char = String.fromCodePoint(code);
      const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}${/\p{C}/u.test(char) ? "" : ` (${char})`}`;
      const partner = char === [...text][0] ? "" : " together with the one before it";
      if (this.missingGlyphs === "error")
        throw new BagError("typesetting", `No font has the character ${name}`, { hint });
      if (this.missingGlyphs === "warning")
        this.warnOnce(char, `No font has the character ${name}${partner}`, () => hint);
    }
  }

  finish(): void {
    this.stacks.clear();
  }

  private family(key: string): readonly Member[] | undefined {
    const registered = this.registered.get(key);
    if (registered || commonName(key)?.rank === "keyword") return registered;
    return this.inFolders.family(key) ?? this.bundled.family(key) ?? this.inSystem.family(key) ?? this.twin(key);
  }

  /** A reproducible document must not depend on which twins the system has. */
  private twin(key: string): readonly Member[] | undefined {
    const twins = twinsOf(key);
    if (!twins || this.twins.has(key)) return this.twins.get(key);
    const places = this.document.reproducible ? [this.inFolders] : [this.inFolders, this.inSystem];
    const installed = places.flatMap((fonts) => twins.installed.map((name) => fonts.family(name))).find(Boolean);
    const members = installed ? withLineMetrics(installed, twins) : this.bundled.family(twins.bundled ?? "");
    if (members) this.twins.set(key, members);
    return members;
  }

  private generic(name: string): readonly Member[] {
    return this.registered.get(name) ?? this.bundled.family(name) ?? [];
  }

  /** Names after the first that is known are spares, which may well be missing. */
  private reportUnknown(families: readonly string[]): void {
    for (const name of families) {
      if (this.hasFamily(name)) return;
      this.warnOnce(`family ${keyOf(name)}`, `The font family "${name}" was not found`, () => {
        const installed = [this.inFolders, this.inSystem].flatMap((fonts) => fonts.familyNames());
        const known = [...BUNDLED_FAMILIES.flatMap(({ name, generic }) => [name, generic ?? name]), ...installed];
        const nearest = nearestName(name, [...this.registered.keys(), ...known]);
        return nearest
          ? `Did you mean "${nearest}"?`
          : 'Load its file or use --font-dir. "bag fonts" lists what there is.';
      });
    }
  }

  private warnOnce(subject: string, message: string, hint: () => string): void {
    if (!this.warned.has(subject)) this.document.environment.log.warn(message, { hint: hint() });
    this.warned.add(subject);
  }

  private addMember(family: string, member: Member): void {
    const members = this.registered.get(keyOf(family)) ?? [];
    members.push(member);
    this.registered.set(keyOf(family), members);
    this.stacks.clear();
    this.stacksByIdentity = new WeakMap();
  }

  private firstUsable(family: string, sources: readonly FaceLocation[]): Face | undefined {
    const failures: BagError[] = [];
    for (const source of sources) {
      const face = "local" in source ? this.localFace(keyOf(source.local)) : attempt(() => this.loadFace(source));
      if (face instanceof BagError) failures.push(face);
      else if (face) return face;
    }
    for (const failure of failures) this.warn(failure);
    const names = sources.flatMap((source) => ("local" in source ? `"${source.local}"` : [])).join(" or ");
    if (failures.length === 0)
      this.warn(
        new BagError("file", `The font family "${family}" has no source${names && `: ${names} is not installed`}`),
      );
    return undefined;
  }

  private localFace(key: string): Face | undefined {
    return this.inFolders.face(key) ?? this.inSystem.face(key);
  }

  /** Only files that the index found are read here, so they need not pass the file gate. */
  private openInstalled({ path, index }: IndexedFace): Face {
    return openStampedFace({ path, name: path, stamp: stampOf(statOf(path)) }, index, () => {
      try {
        return readFileSync(path);
      } catch (cause) {
        throw new BagError("file", `The font file ${path} cannot be read: ${messageOf(cause)}`, { cause });
      }
    });
  }

  private orWarn<Value>(load: () => Value): Value | undefined {
    const result = attempt(load);
    if (!(result instanceof BagError)) return result;
    this.warn(result);
    return undefined;
  }

  private warn({ message, place, hint }: BagError): void {
    this.document.environment.log.warn(message, { place, hint });
  }
}

function attempt<Value>(load: () => Value): Value | BagError {
  try {
    return load();
  } catch (error) {
    if (error instanceof BagError && error.kind === "file") return error;
    throw error;
  }
}
