// Margin protrusion: light characters reach into the margin, so that its edge looks straight.
import type { Sp } from "../../core/sp.ts";
import type { Format } from "./resolved-style.ts";

/** The share of their width by which characters protrude. The lighter the character, the further. */
function shares(groups: Record<string, number>): Map<string, number> {
  return new Map(
    Object.entries(groups).flatMap(([chars, share]) => [...chars].map((char): [string, number] => [char, share])),
  );
}

const QUOTES = { "'‘’‚": 0.7, '"“”„': 0.6, "«»‹›": 0.3 };
const AT_START = shares({ ...QUOTES, "–": 0.3, "—": 0.2, "([¿¡": 0.1, TVWY: 0.05 });
const AT_END = shares({
  ...QUOTES,
  ".,،۔": 0.7,
  "-‐": 0.7,
  ":;": 0.4,
  "、。，．": 0.5,
  "–": 0.3,
  "—…": 0.2,
  "!?)]": 0.1,
});

export function protrusion(char: string | undefined, { glyphStyle: { font } }: Format, edge: "start" | "end"): Sp {
  const share = char === undefined ? undefined : (edge === "start" ? AT_START : AT_END).get(char);
  return share && char ? Math.round(share * font.scale * font.face.advance(font.face.glyphFor(char.charCodeAt(0)))) : 0;
}
