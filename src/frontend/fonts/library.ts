import type { Document, DocumentPart } from "../../backend/document/document.ts";
import { readAsset } from "../../core/assets.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { openFace } from "../../font/font-file.ts";
import type { Face } from "../../font/types.ts";
import { BUNDLED_FAMILIES, bundledFileName } from "./bundled.ts";
import type { FaceSettings, Member, MemberStyle } from "./family.ts";
import { type FamilySource, Stack } from "./stack.ts";
import type { FontRequest, FontResolver, FontStack } from "./types.ts";

export interface FileSource {
  /** A path or URL. */
  readonly location: string;
  /** The file that names it. */
  readonly from?: string;
  /** Which face of a collection. */
  readonly index?: number;
  readonly place?: Place;
}

/** A file, or the full or PostScript name of an installed face. */
export type FaceLocation = FileSource | { readonly local: string };

export type MemberOptions = FaceSettings & MemberStyle;

const keyOf = (family: string): string => family.trim().toLowerCase();

/** A document's fonts. Get it with `document.part(FontLibrary)`. */
export class FontLibrary implements FontResolver, FamilySource, DocumentPart {
  private readonly families = new Map<string, Member[]>();
  private readonly bundled = new Map<string, Member[]>();
  private readonly stacks = new Map<string, FontStack>();
  private readonly faces = new Map<string, Face>();

  constructor(private readonly document: Document) {
    for (const { name, generic, styles } of BUNDLED_FAMILIES) {
      const members = styles.map((style): Member => {
        const path = bundledFileName(name, style);
        const face = once(() => openFace({ path, name, bytes: readAsset(path) }));
        return { weight: [style.weight, style.weight], slant: style.italic ? "italic" : "normal", face };
      });
      this.bundled.set(keyOf(name), members).set(generic ?? keyOf(name), members);
    }
  }

  /** Reads a face at once. Throws a `BagError` that names the file and the cause. */
  loadFace({ location, from, index = 0, place }: FileSource): Face {
    const { files } = this.document.environment;
    const options = { from, place, what: "font" };
    const key = `${index} ${files.resolve(location, options)}`;
    const face = this.faces.get(key) ?? openFace(files.read(location, options), index, place);
    this.faces.set(key, face);
    return face;
  }

  /** Adds a face to a family, which begins with its first member. A later member wins over one of the same style. */
  addFace(family: string, face: Face, options: MemberOptions = {}): void {
    this.addMember(family, { ...options, face: () => face });
  }

  /** As `@font-face` does: the sources are tried in order when the member is first needed, and a failure warns. */
  addSources(family: string, sources: readonly FaceLocation[], options: MemberOptions = {}): void {
    this.addMember(family, { ...options, face: once(() => this.firstUsable(family, sources)) });
  }

  /** Whether the name is that of a registered, bundled or installed family. */
  hasFamily(name: string): boolean {
    return this.families.has(keyOf(name)) || this.bundled.has(keyOf(name));
  }

  resolve(request: FontRequest): FontStack {
    const { families, size, weight, slant, stretch, variations } = request;
    const key = `${size} ${weight} ${slant} ${stretch} ${variations ? JSON.stringify(variations) : ""} ${families.join("\0")}`;
    let stack = this.stacks.get(key);
    if (!stack) {
      stack = new Stack(this, request);
      this.stacks.set(key, stack);
    }
    return stack;
  }

  *listed({ families }: FontRequest): Generator<readonly Member[]> {
    for (const name of families) yield this.families.get(keyOf(name)) ?? this.bundled.get(keyOf(name)) ?? [];
  }

  *fallbacks(): Generator<readonly Member[]> {
    yield* this.bundled.values();
  }

  reportMissing(cluster: string): void {
    this.document.environment.log.warn(`No font has "${cluster}"`);
  }

  finish(): void {
    this.stacks.clear();
  }

  private addMember(family: string, member: Member): void {
    const members = this.families.get(keyOf(family)) ?? [];
    members.push(member);
    this.families.set(keyOf(family), members);
    this.stacks.clear();
  }

  private firstUsable(family: string, sources: readonly FaceLocation[]): Face | undefined {
    for (const source of sources) {
      try {
        if ("location" in source) return this.loadFace(source);
      } catch (error) {
        if (!(error instanceof BagError) || error.kind !== "file") throw error;
        this.document.environment.log.warn(error.message, { place: error.place, hint: error.hint, fields: { family } });
      }
    }
    return undefined;
  }
}

function once<Value>(make: () => Value): () => Value {
  let made: { value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}
