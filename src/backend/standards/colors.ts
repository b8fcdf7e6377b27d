// What a document's device colours mean. Those that its output intent does not allow get an ICC profile, as a default
// colour space (ISO 32000-1, 8.6.5.6). On request, they are converted.
import { readAsset } from "../../core/assets.ts";
import type { Environment } from "../../core/environment.ts";
import { BagError, type Place } from "../../core/errors.ts";
import { HelperFault, HelperThread } from "../../core/helper-thread.ts";
import type { ColorTarget } from "../../core/picture-settings.ts";
import type { Dict, PdfValue, Ref } from "../../pdf/objects.ts";
import type { Resources } from "../../pdf/resources.ts";
import type { PdfWriter } from "../../pdf/writer.ts";
import { type Color, DEVICE_SPACES, gray, type ProcessColor } from "../paint/color.ts";
import { type Gradient, mixableColors } from "../paint/gradient.ts";
import type { Format } from "./format.ts";
import { COMPONENT_COUNTS } from "./icc.ts";
import type { ColorProfile } from "./output-intent.ts";

type Space = ProcessColor["space"];

export interface ColoredDocument {
  readonly environment: Environment;
  readonly writer: PdfWriter;
  readonly format: Format;
  readonly colorProfile: ColorProfile | undefined;
}

interface Profile {
  readonly bytes: Uint8Array;
  readonly components: number;
}

export interface Conversion {
  readonly from: Profile;
  readonly to: Profile;
}

export interface ColorTask {
  readonly samples: Uint8Array;
  readonly conversion: Conversion;
}

export const SPACE_BY_COUNT: Record<number, Space> = { 1: "gray", 3: "rgb", 4: "cmyk" };
const DEFAULT_NAMES = { rgb: "DefaultRGB", cmyk: "DefaultCMYK" } as const;
const ASSETS = { gray: "gray.icc", rgb: "srgb.icc", cmyk: "cmyk.icc" } as const;
/** A straight line in one colour space is a curve in another. */
const STEPS_BETWEEN_STOPS = 8;

const converter = new HelperThread<ColorTask, Uint8Array>("colors");
const builtIn = new Map<Space, Buffer>();

function builtInProfile(space: Space): Buffer {
  const bytes = builtIn.get(space) ?? readAsset(ASSETS[space]);
  builtIn.set(space, bytes);
  return bytes;
}

/** The colour space of the output intent. Until a profile is loaded, it is the one that the format will most likely get. */
export const intentSpaceOf = ({ colorProfile, format }: Pick<ColoredDocument, "colorProfile" | "format">): Space =>
  colorProfile?.space ?? (format.print ? "cmyk" : "rgb");

/** Grey suits every output intent (ISO 19005-2, 6.2.4.3). */
export function needsProfile(
  document: Pick<ColoredDocument, "colorProfile" | "format">,
  space: Space,
): space is "rgb" | "cmyk" {
  const { archive, print } = document.format;
  return (archive ?? print) !== undefined && space !== "gray" && space !== intentSpaceOf(document);
}

/** An RGB grey as a true one, which prints with black ink alone. */
export function trueGray(color: Color): ProcessColor | undefined {
  if (color.space !== "rgb") return undefined;
  const [red, green, blue] = color.components;
  return red === green && green === blue ? { ...gray(red, color.alpha), overprint: color.overprint } : undefined;
}

export const UNFIT_PROFILE = "a colour profile is damaged, or lacks the tables for it";

export function conversionError(place?: Place): BagError {
  const hint = "Use a complete ICC profile, as print shops give them.";
  return new BagError("file", `Colours cannot be converted: ${UNFIT_PROFILE}`, { place, hint });
}

export class DocumentColors {
  /** What colours are converted to, if they are. */
  target: ColorTarget | undefined;
  /** The photos of one camera all bear the same profile, which is written once. */
  private readonly profiles = new Map<string, Ref>();
  private readonly converted = new Map<string, number[]>();

  constructor(private readonly document: ColoredDocument) {
    this.target = document.environment.pictures?.convertColors;
  }

  iccBased(bytes: Buffer, components: number): PdfValue {
    const key = bytes.toString("latin1");
    const ref = this.profiles.get(key) ?? this.document.writer.addResource({ N: components }, bytes);
    this.profiles.set(key, ref);
    return ["ICCBased", ref];
  }

  /** For images, shadings and the alternates of inks. */
  spaceOf(space: Space): PdfValue {
    return needsProfile(this.document, space)
      ? this.iccBased(builtInProfile(space), COMPONENT_COUNTS[space])
      : DEVICE_SPACES[space];
  }

  /** The default colour spaces that content in these device spaces needs among its resources. */
  defaultsFor(spaces: readonly Space[]): Dict {
    const needy = spaces.filter((space) => needsProfile(this.document, space));
    return Object.fromEntries(needy.map((space) => [DEFAULT_NAMES[space], this.spaceOf(space)]));
  }

  /** Readies a content stream for colours of this space. */
  admit(space: Space, { dict }: Resources): void {
    if (!needsProfile(this.document, space) || dict.ColorSpace?.[DEFAULT_NAMES[space]]) return;
    dict.ColorSpace = { ...dict.ColorSpace, ...this.defaultsFor([space]) };
  }

  /** For colours with so many components, and perhaps a profile of their own. Grey is never converted. */
  conversionFor(components: number, profile?: Buffer): Conversion | undefined {
    const { target } = this;
    if (!target || components === 1) return undefined;
    const { colorProfile, format } = this.document;
    if (target === "intent" && !colorProfile && !format.archive) {
      const hint = "Give one with --color-profile FILE, or with doc.load_colorprofile() before the first page.";
      throw new BagError("usage", "Colours cannot be converted to the output intent, as there is no profile", { hint });
    }
    const [own, wanted] = [SPACE_BY_COUNT[components], target === "gray" ? "gray" : intentSpaceOf(this.document)];
    const goal = (target === "intent" && colorProfile?.bytes) || builtInProfile(wanted);
    if (own === wanted && (!profile || profile.equals(goal))) return undefined;
    const from = profile ?? (colorProfile?.space === own ? colorProfile.bytes : builtInProfile(own));
    return { from: { bytes: from, components }, to: { bytes: goal, components: COMPONENT_COUNTS[wanted] } };
  }

  /** The colour to paint. Spot colours stay what they are, unless all is to be grey. */
  convert(color: Color): Color {
    if (!this.target) return color;
    if (color.space === "spot") {
      if (this.target !== "gray") return color;
      const [full] = this.convertProcess(color.alternate).components;
      return gray(1 - color.tint * (1 - full), color.alpha);
    }
    const { space, components } = color;
    const isBlackInk = space === "cmyk" && components.every((ink, at) => ink === 0 || at === 3);
    if (isBlackInk && this.conversionFor(4)) return gray(1 - components[3], color.alpha);
    return (this.conversionFor(components.length) && trueGray(color)) || this.convertProcess(color);
  }

  convertGradient(gradient: Gradient): Gradient {
    const colors = this.target ? mixableColors(gradient) : [];
    if (colors.length === 0 || !this.conversionFor(colors[0].components.length)) return gradient;
    const stops = gradient.stops.flatMap(({ offset }, index) => {
      const [from, to] = [colors[index], colors[index + 1] ?? colors[index]];
      const length = (gradient.stops[index + 1]?.offset ?? offset) - offset;
      return Array.from({ length: length > 0 ? STEPS_BETWEEN_STOPS : 1 }, (_, step) => {
        const share = step / STEPS_BETWEEN_STOPS;
        const components = from.components.map((value, at) => value + share * (to.components[at] - value));
        return { offset: offset + share * length, color: this.convertProcess({ ...from, components }) };
      });
    });
    return { ...gradient, stops };
  }

  private convertProcess(color: ProcessColor): ProcessColor {
    const conversion = this.conversionFor(color.components.length);
    if (!conversion) return color;
    const samples = Uint8Array.from(color.components, (value) => Math.round(255 * value));
    const key = `${this.target} ${samples}`;
    const components = this.converted.get(key) ?? this.run({ samples, conversion });
    this.converted.set(key, components);
    return { ...color, space: SPACE_BY_COUNT[components.length], components };
  }

  private run(task: ColorTask): number[] {
    try {
      return Array.from(converter.run(task, this.document.environment.budget), (level) => level / 255);
    } catch (error) {
      throw error instanceof HelperFault ? conversionError() : error;
    }
  }
}
