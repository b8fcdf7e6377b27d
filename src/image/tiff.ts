// TIFF 6.0. Its pixels are decoded on a helper thread, except those of a fax, which PDF holds as they are.
import { type Bitmap, checkSize, type Encoded } from "./bitmap.ts";
import { exifOf } from "./exif.ts";
import { damaged, type PictureSource, tooLarge, unsupported } from "./picture.ts";
import { DEFLATE, directoriesOf, MAX_DIRECTORIES, TAG, type Tags, type TiffPage } from "./tiff-page.ts";

const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, CMYK, Y_CB_CR] = [0, 1, 2, 3, 5, 6];
const COMPONENTS: Record<number, number> = {
  [WHITE_IS_ZERO]: 1,
  [BLACK_IS_ZERO]: 1,
  [RGB]: 3,
  [PALETTE]: 3,
  [CMYK]: 4,
};
const [NONE, GROUP_4, JPEG] = [1, 4, 7];
/** The others are the two older fax codes, LZW and PackBits. */
const COMPRESSIONS = [NONE, 2, 3, GROUP_4, 5, JPEG, ...DEFLATE, 32773];
const [MULTIPLIED_ALPHA, PLAIN_ALPHA] = [1, 2];
/** Bits of the subfile type: a thumbnail, and a mask. */
const NO_PAGE = 0b101;
const RESAVE = "Save it in RGB, CMYK or grey, with 8 bits and LZW or ZIP compression.";

const pagesByFile = new WeakMap<Buffer, (() => Tags)[]>();

export function readTiff(source: PictureSource, number: number): Bitmap {
  const pages = pagesByFile.get(source.bytes) ?? pagesOf(source);
  pagesByFile.set(source.bytes, pages);
  const tags = pages[number - 1]?.();
  if (!tags) throw damaged(source, "it has no page");
  const page = pageOf(source, tags);
  const { width, height, bits, components } = page;
  const [profile, fax] = [tags.get(TAG.profile), faxOf(source, page)];
  return {
    ...{ width, height, bits: Math.min(8, bits), components, pageCount: pages.length },
    ...exifOf(tags),
    profile: profile instanceof Buffer ? profile : undefined,
    isLossy: tags.get(TAG.compression)?.[0] === JPEG,
    content: { kind: "tiff", bytes: source.bytes, page },
    asItIs: fax && (() => fax),
  };
}

function pagesOf(source: PictureSource): (() => Tags)[] {
  const directories = directoriesOf(source.bytes);
  if (directories.length > MAX_DIRECTORIES) throw tooLarge(source, `it has over ${MAX_DIRECTORIES} pages`, "Split it.");
  return directories.filter((read) => {
    source.budget.check();
    return directories.length === 1 || ((read().get(TAG.subfileType)?.[0] ?? 0) & NO_PAGE) === 0;
  });
}

function pageOf(source: PictureSource, tags: Tags): TiffPage {
  const value = (name: keyof typeof TAG, fallback: number): number => tags.get(TAG[name])?.[0] ?? fallback;
  const [width, height, bits, channels] = [
    value("width", 0),
    value("height", 0),
    value("bitsPerSample", 1),
    value("samplesPerPixel", 1),
  ];
  checkSize(source, width, height, Math.max(8, bits) * channels);
  if (tags.has(TAG.tileWidth)) checkSize(source, value("tileWidth", 0), value("tileHeight", 0), bits * channels);
  const compression = value("compression", NONE);
  const stated = value("photometric", channels >= 3 ? RGB : WHITE_IS_ZERO);
  const photometric = stated === Y_CB_CR && compression === JPEG ? RGB : stated;
  const components = COMPONENTS[photometric];
  const isPlanar = value("planarConfiguration", 1) === 2 && channels > 1;
  const hasJpegStrips = compression === JPEG && channels === 4 && !isPlanar;
  if (!COMPRESSIONS.includes(compression) || (hasJpegStrips && tags.has(TAG.tileWidth)))
    throw unsupported(source, `it has the compression ${compression}`, RESAVE);
  if (!components) throw unsupported(source, `it has the colour space ${photometric}`, RESAVE);
  const depths = isPlanar ? [8, 16] : photometric === PALETTE ? [1, 2, 4, 8] : [1, 2, 4, 8, 16];
  if (!depths.includes(bits) || value("sampleFormat", 1) !== 1 || value("predictor", 1) > 2)
    throw unsupported(source, `its samples of ${bits} bits are of a rare kind`, RESAVE);
  const colorChannels = photometric === PALETTE ? 1 : components;
  const map = photometric === PALETTE ? (tags.get(TAG.colorMap) ?? []) : undefined;
  if (channels < colorChannels || (map && map.length !== 3 * 2 ** bits)) throw damaged(source, "it lacks colours");
  checkStrips(source, tags);
  const extra = channels > colorChannels ? value("extraSamples", PLAIN_ALPHA) : 0;
  return {
    ...{ tags, width, height, bits, channels, components, isPlanar, hasJpegStrips },
    palette: map && Uint8Array.from(map, (_, i) => map[(i % 3) * 2 ** bits + Math.floor(i / 3)] >> 8),
    hasAlpha: extra === MULTIPLIED_ALPHA || extra === PLAIN_ALPHA,
    isMultiplied: extra === MULTIPLIED_ALPHA,
    isWhiteZero: photometric === WHITE_IS_ZERO,
  };
}

function checkStrips(source: PictureSource, tags: Tags): void {
  const offsets = tags.get(tags.has(TAG.tileWidth) ? TAG.tileOffsets : TAG.stripOffsets);
  const sizes = tags.get(tags.has(TAG.tileWidth) ? TAG.tileByteCounts : TAG.stripByteCounts) ?? [];
  if (!offsets || Array.from(offsets).some((offset, i) => !(offset + sizes[i] <= source.bytes.length)))
    throw damaged(source, "the file ends before the image does");
}

/** One strip in Group 4 is what PDF's filter reads (ISO 32000-1, 7.4.6). */
function faxOf(
  { bytes }: PictureSource,
  { tags, width, height, bits, channels, palette, isWhiteZero }: TiffPage,
): Encoded | undefined {
  const [offsets = [], sizes = []] = [tags.get(TAG.stripOffsets), tags.get(TAG.stripByteCounts)];
  const isPlain = bits * channels === 1 && !palette && offsets.length === 1 && tags.get(TAG.fillOrder)?.[0] !== 2;
  if (!isPlain || tags.get(TAG.compression)?.[0] !== GROUP_4) return undefined;
  const DecodeParms = { K: -1, Columns: width, Rows: height, BlackIs1: !isWhiteZero };
  const data = bytes.subarray(offsets[0], offsets[0] + sizes[0]);
  return { width, height, bits, components: 1, entries: { Filter: "CCITTFaxDecode", DecodeParms }, data };
}
