// A layout's font files, their aliases, and the families made of them.
import { basename, parse } from "node:path";
import { BagError, type Place } from "../../core/errors.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { suggestName } from "../../core/suggest.ts";
import type { FontLibrary } from "../../frontend/fonts/library.ts";
import type { FontRequest } from "../../frontend/fonts/types.ts";
import type { Search } from "../search.ts";

export interface FontFile {
  /** The file, then its fallbacks. */
  readonly files: readonly string[];
  readonly features: readonly string[];
  /** Whether the standard ligatures are on. Left out, that depends on the font loader. */
  readonly ligates?: boolean;
  /** The word space, and how far punctuation hangs into the right margin, in ems. */
  readonly space: number;
  readonly protrusion: number;
  readonly stretch?: number;
  readonly shrink?: number;
  readonly step?: number;
  readonly place?: Place;
}

export const CUTS = ["Regular", "Bold", "Italic", "BoldItalic"] as const;
export type Cut = (typeof CUTS)[number];

export interface Family {
  readonly size: Sp;
  readonly leading: Sp;
  /** The names of font files. */
  readonly cuts: Readonly<Partial<Record<Cut, string>>>;
  readonly scriptSize?: Sp;
  readonly superscriptShift?: Sp;
  readonly subscriptShift?: Sp;
  readonly place?: Place;
}

export interface LoadedFont extends FontFile {
  readonly request: Omit<FontRequest, "size">;
  /** The factor for the size that gives a stand-in the widths of the font that it replaces. */
  readonly scale: number;
}

export const DEFAULT_WORD_SPACE = 0.25;

/** The fonts that layouts count on. Where a file is missing, the first of `families` that there is takes its place. */
export const USUAL_FONTS = [
  { name: "TeXGyreHeros", alias: "sans", ending: "otf", families: ["TeX Gyre Heros", "Arimo"], scale: 1 },
  { name: "CrimsonPro", alias: "serif", ending: "ttf", families: ["Crimson Pro"], scale: 1 },
  { name: "CamingoCode", alias: "monospace", ending: "ttf", families: ["Source Code Pro"], scale: 550 / 600 },
] as const;

export function usualFileName({ name, ending }: (typeof USUAL_FONTS)[number], cut: Cut): string {
  return ending === "otf" ? `${name}-${cut}.otf`.toLowerCase() : `${name}-${cut}.ttf`;
}

export const cutStyle = (cut: Cut) => ({
  weight: cut.includes("Bold") ? 700 : 400,
  slant: cut.includes("Italic") ? ("italic" as const) : ("normal" as const),
});

export class Fonts {
  readonly files = new Map<string, FontFile>();
  readonly aliases = new Map<string, string>();
  readonly families = new Map<string, Family>();
  private readonly loaded = new Map<FontFile, LoadedFont>();
  private ligates = false;
  private readonly registered = new Set<string>();

  constructor(
    private readonly library: FontLibrary,
    private readonly search: Search,
    private readonly usesInstalled = false,
  ) {
    for (const font of USUAL_FONTS) {
      for (const cut of CUTS) {
        const name = `${font.name}-${cut}`;
        this.files.set(name, {
          files: [usualFileName(font, cut)],
          features: [],
          space: DEFAULT_WORD_SPACE,
          protrusion: 0,
        });
        this.aliases.set(cut === "Regular" ? font.alias : `${font.alias}-${cut.toLowerCase()}`, name);
      }
    }
    this.families.set("text", { size: sp(10), leading: sp(12), cuts: Fonts.cutsOf("TeXGyreHeros") });
  }

  /** The Publisher's old font loader, "fontforge", has the standard ligatures on. */
  useOldLoader(): void {
    this.ligates = true;
  }

  static cutsOf(name: string): Family["cuts"] {
    return Object.fromEntries(CUTS.map((cut) => [cut, `${name}-${cut}`]));
  }

  family(name: string): Family {
    const family = this.families.get(name);
    if (family) return family;
    throw new BagError("script", `The font family "${name}" is not defined`, {
      hint: suggestName(name, this.families.keys()),
    });
  }

  /** A cut that the family lacks gives way to the nearest one. */
  load({ cuts, place }: Family, cut: Cut): LoadedFont {
    const nearest = cut === "BoldItalic" ? (cuts.Bold ?? cuts.Italic) : undefined;
    const file = this.fileNamed(cuts[cut] ?? nearest ?? cuts.Regular ?? Object.values(cuts)[0] ?? "sans", place);
    let font = this.loaded.get(file);
    if (!font) {
      const [first, ...fallbacks] = file.files.map((name) => this.open(name, file.place));
      const families = [first, ...fallbacks].map(({ family }) => family);
      const request = { families, ...cutStyle(first.cut), stretch: 100, keepsWeight: true, keepsSlant: true };
      const features = [(file.ligates ?? this.ligates) ? "liga" : "-liga", ...file.features];
      font = { ...file, features, request, scale: first.scale };
      this.loaded.set(file, font);
    }
    return font;
  }

  /** Registers the file as a family of its own. */
  open(name: string, place?: Place): { family: string; cut: Cut; scale: number } {
    const location = this.search.find(name);
    const standIn = location === undefined ? this.standInFor(name) : undefined;
    if (standIn) return standIn;
    const family = `file ${location ?? name}`;
    if (!this.registered.has(family)) {
      if (location === undefined && this.usesInstalled) this.library.addSources(family, [{ local: parse(name).name }]);
      else this.library.addFace(family, this.library.loadFace({ location: location ?? name, place }));
    }
    this.registered.add(family);
    return { family, cut: "Regular", scale: 1 };
  }

  private standInFor(name: string): ReturnType<Fonts["open"]> | undefined {
    for (const font of USUAL_FONTS) {
      const cut = CUTS.find(
        (known) => usualFileName(font, known).toLowerCase() === basename(name).toLowerCase().replace(" ", "-"),
      );
      if (cut) return { family: this.familyFor(font), cut, scale: font.scale };
    }
    return undefined;
  }

  familyFor({ families }: (typeof USUAL_FONTS)[number]): string {
    return families.find((family) => this.library.hasFamily(family)) ?? families[0];
  }

  private fileNamed(name: string, place: Place | undefined): FontFile {
    let real = name;
    for (let step = 0; step <= this.aliases.size && this.aliases.has(real); step++)
      real = this.aliases.get(real) ?? real;
    const file = this.files.get(real);
    if (file) return file;
    const hint = `${suggestName(real, [...this.files.keys(), ...this.aliases.keys()])} LoadFontfile gives a file its name.`;
    throw new BagError("script", `No font has the name "${real}"`, { place, hint });
  }
}
