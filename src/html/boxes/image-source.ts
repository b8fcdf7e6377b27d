// Which file an `<img>` shows (https://html.spec.whatwg.org/#selecting-an-image-source).

import { once } from "../../core/once.ts";
import { SP_PER_UNIT } from "../../core/sp.ts";
import { attributeOf, type Element } from "../../css/dom.ts";
import { childElements } from "../../css/selectors/siblings.ts";
import { DOTS_PER_PIXEL } from "../../css/sheets/media.ts";
import type { Styler } from "../../css/styler-types.ts";

export interface Candidate {
  readonly url: string;
  /** Its pixels to a CSS pixel. */
  readonly density: number;
  /** The `<img>` or `<source>` that names it. */
  readonly element: Element;
}

/** A URL ends at white space, or at commas before that. Its descriptors end at a comma. */
const ENTRY = /[\s,]*(?:(\S*[^\s,]),+(?=\s|$)|(\S+)((?:[^,(]|\([^)]*\))*))/gy;

/** The one that suits paper comes first. The others stand in for it if it cannot be read. */
export function candidatesOf(image: Element, styler: Styler): Candidate[] {
  const siblings = image.parent?.name === "picture" ? childElements(image.parent) : [];
  const sources = siblings.slice(0, siblings.indexOf(image)).filter((source) => {
    const isPicture = /^(?:image\/.*|application\/pdf)?$/i.test(attributeOf(source, "type")?.trim() ?? "");
    return source.name === "source" && isPicture && styler.matchesMedia(attributeOf(source, "media") ?? "");
  });
  const own = sourceSet(image, styler);
  const url = attributeOf(image, "src")?.trim();
  const plain = url && !own.some((candidate) => candidate.url === url) ? [{ url, density: 1, element: image }] : [];
  // Beside widths, `src` is only for browsers that know no `srcset`.
  const hasWidths = /\dw\s*(?:,|$)/.test(attributeOf(image, "srcset") ?? "");
  const last = hasWidths ? [...own.sort(bySuitability), ...plain] : [...own, ...plain].sort(bySuitability);
  return [...sources.flatMap((source) => sourceSet(source, styler).sort(bySuitability)), ...last];
}

/** The smallest that is sharp in print, and else the sharpest. */
function bySuitability({ density: a }: Candidate, { density: b }: Candidate): number {
  return a >= DOTS_PER_PIXEL && b >= DOTS_PER_PIXEL ? a - b : b - a;
}

function sourceSet(element: Element, styler: Styler): Candidate[] {
  const slot = once(() => styler.slotWidth(attributeOf(element, "sizes") ?? "") / SP_PER_UNIT.px);
  return [...(attributeOf(element, "srcset") ?? "").matchAll(ENTRY)].flatMap(
    ([, bare, url = bare, descriptors = ""]) => {
      const [, width, times] = /^(?:(\d+)w(?:\s+\d+h)?|([\d.e+-]+)x)$/.exec(descriptors.trim() || "1x") ?? [];
      const density = width ? Number(width) / slot() : Number(times);
      return density > 0 && Number.isFinite(density) && /[^,]/.test(url) ? { url, density, element } : [];
    },
  );
}
