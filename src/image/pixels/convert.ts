// Colour conversion by Little CMS: relative colorimetric with black point compensation, as print shops do it.
import { type Conversion, UNFIT_PROFILE } from "../../backend/standards/colors.ts";
import { assetModule } from "../../core/assets.ts";
import { lazyLibrary } from "../../core/library.ts";
import { once } from "../../core/once.ts";
import { channelsOf, type Pixels, withAlpha } from "./pixels.ts";

interface LittleCms {
  cmsOpenProfileFromMem(bytes: Uint8Array, length: number): number;
  cmsCloseProfile(profile: number): void;
  cmsCreateTransform(from: number, input: number, to: number, output: number, intent: number, flags: number): number;
  cmsDoTransform(transform: number, samples: Uint8Array, count: number): Uint8Array;
  cmsDeleteTransform(transform: number): void;
}

type Library = Record<"TYPE_GRAY_8" | "TYPE_RGB_8" | "TYPE_CMYK_8", number> &
  Record<"INTENT_RELATIVE_COLORIMETRIC" | "cmsFLAGS_BLACKPOINTCOMPENSATION", number> & {
    instantiate(overrides: object): Promise<LittleCms>;
  };

const library = lazyLibrary<Library>("lcms-wasm");
const littleCms = once(() =>
  library().instantiate({
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(assetModule("lcms.wasm"), imports);
      receive(instance);
      return instance.exports;
    },
  }),
);

const PIXELS_AT_ONCE = 2 ** 16;
const KEPT_TRANSFORMS = 4;
/** To make one takes longer than to convert a photograph. */
const transforms: (Conversion & { readonly handle: number })[] = [];

function transformFor(cms: LittleCms, conversion: Conversion): number {
  const same = (a: Uint8Array, b: Uint8Array): boolean => Buffer.compare(a, b) === 0;
  const known = transforms.find(
    ({ from, to }) => same(from.bytes, conversion.from.bytes) && same(to.bytes, conversion.to.bytes),
  );
  if (known) return known.handle;
  const { TYPE_GRAY_8, TYPE_RGB_8, TYPE_CMYK_8, INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_BLACKPOINTCOMPENSATION } =
    library();
  const [from, to] = [conversion.from, conversion.to].map(({ bytes, components }) => ({
    profile: cms.cmsOpenProfileFromMem(bytes, bytes.length),
    type: components === 1 ? TYPE_GRAY_8 : components === 3 ? TYPE_RGB_8 : TYPE_CMYK_8,
  }));
  const [intent, flags] = [INTENT_RELATIVE_COLORIMETRIC, cmsFLAGS_BLACKPOINTCOMPENSATION];
  const handle =
    from.profile && to.profile && cms.cmsCreateTransform(from.profile, from.type, to.profile, to.type, intent, flags);
  if (!handle) throw new Error(UNFIT_PROFILE);
  for (const { profile } of [from, to]) cms.cmsCloseProfile(profile);
  if (transforms.unshift({ ...conversion, handle }) > KEPT_TRANSFORMS)
    cms.cmsDeleteTransform(transforms.pop()?.handle ?? 0);
  return handle;
}

/** `samples` are those of whole pixels, without alpha. */
export async function convertSamples(samples: Uint8Array, conversion: Conversion): Promise<Uint8Array> {
  const cms = await littleCms();
  const transform = transformFor(cms, conversion);
  const [input, output] = [conversion.from.components, conversion.to.components];
  const result = new Uint8Array((samples.length / input) * output);
  for (let at = 0; at * input < samples.length; at += PIXELS_AT_ONCE) {
    const part = samples.subarray(at * input, (at + PIXELS_AT_ONCE) * input);
    result.set(cms.cmsDoTransform(transform, part, part.length / input), at * output);
  }
  return result;
}

export async function convert(pixels: Pixels, conversion: Conversion): Promise<Pixels> {
  const { components } = conversion.to;
  const data = await convertSamples(channelsOf(pixels, 0, pixels.components), conversion);
  const opaque = { ...pixels, components, step: components, hasAlpha: false, data };
  return pixels.hasAlpha ? withAlpha(opaque, channelsOf(pixels, pixels.components, 1)) : opaque;
}
