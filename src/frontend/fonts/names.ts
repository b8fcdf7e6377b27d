// Family names that stand for a kind of typeface.
import { once } from "../../core/once.ts";
import { tableOf } from "../../font/sfnt.ts";
import type { Face } from "../../font/types.ts";

export type Generic = "serif" | "sans-serif" | "monospace";

export interface CommonName {
  /** What stands in for it where it is not installed. */
  readonly generic: Generic | "emoji";
  /**
   * A keyword is never looked up among the installed fonts. A classic is replaced where it stands in its list. The
   * font of one platform is replaced only if the rest of the list fails, which is what its author expects.
   */
  readonly rank: "keyword" | "classic" | "platform";
}

const COMMON_NAMES: Record<CommonName["generic"], Record<CommonName["rank"], string>> = {
  serif: {
    keyword: "serif,ui-serif,cursive,fantasy,fangsong",
    classic: "times,times new roman,times-roman",
    platform: "georgia,cambria,palatino,palatino linotype,book antiqua,garamond,liberation serif,dejavu serif",
  },
  "sans-serif": {
    keyword: "sans-serif,sans,system-ui,ui-sans-serif,ui-rounded",
    classic: "helvetica,arial",
    platform:
      "-apple-system,blinkmacsystemfont,segoe ui,segoe ui symbol,roboto,helvetica neue,verdana,tahoma,calibri,aptos," +
      "trebuchet ms,lucida grande,geneva,ubuntu,cantarell,oxygen,noto sans,liberation sans,droid sans,source sans pro",
  },
  monospace: {
    keyword: "monospace,ui-monospace",
    classic: "courier,courier new",
    platform:
      "sfmono-regular,sf mono,menlo,monaco,consolas,lucida console,liberation mono,dejavu sans mono,ubuntu mono",
  },
  emoji: { keyword: "emoji", classic: "", platform: "apple color emoji,segoe ui emoji,noto color emoji" },
};

/** Names are equal whatever their letter case and spacing. */
export function keyOf(family: string): string {
  return family.trim().replace(/\s+/g, " ").toLowerCase();
}

const commonNames = once(() => {
  const byKey = new Map<string, CommonName>();
  for (const [generic, ranks] of Object.entries(COMMON_NAMES)) {
    for (const [rank, names] of Object.entries(ranks))
      for (const key of names ? names.split(",") : []) byKey.set(key, { generic, rank } as CommonName);
  }
  return byKey;
});

export function commonName(key: string): CommonName | undefined {
  return commonNames().get(key);
}

/** The kind of typeface that a name suggests. */
export function genericByName(family: string): Generic | undefined {
  const common = commonName(keyOf(family))?.generic;
  if (common) return common === "emoji" ? undefined : common;
  if (/\b(mono|code)\b/i.test(family)) return "monospace";
  if (/sans|gothic|grotesk|hei/i.test(family)) return "sans-serif";
  return /serif|crimson|mincho|song|ming|naskh/i.test(family) ? "serif" : undefined;
}

/** The kind of typeface that suits a list of families, whose first available face is `primary`. */
export function genericOf(families: readonly string[], primary?: Face): Generic {
  const named = families.map(genericByName).find(Boolean);
  if (named || !primary) return named ?? "serif";
  const own = genericByName(primary.familyName);
  if (own) return own;
  // In the PANOSE classification, Latin text faces are kind 2, and styles 2 to 10 have serifs.
  const [kind, style] = tableOf(primary.tables, "OS/2", 42)?.subarray(32) ?? [];
  return kind === 2 && style >= 2 && style <= 10 ? "serif" : "sans-serif";
}
