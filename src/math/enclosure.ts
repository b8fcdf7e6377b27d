// Lines around a part and through it (https://www.w3.org/TR/MathML3/chapter3.html#presm.menclose).
import type { Sp } from "../core/sp.ts";
import {
  boxAround,
  createBox,
  fullWidth,
  type MathBox,
  mirrored,
  type Placed,
  type Point,
  place,
  ruleBox,
} from "./box.ts";
import { radicalBox } from "./fraction.ts";
import { middleOf } from "./limits.ts";
import type { Enclosure } from "./model.ts";
import { tokenBox } from "./tokens.ts";

const ALL = ["top", "right", "bottom", "left"];
const RULED_SIDES: Readonly<Record<string, readonly string[]>> = {
  ...Object.fromEntries(ALL.map((side) => [side, [side]])),
  box: ALL,
  actuarial: ["top", "right"],
  madruwb: ["bottom", "right"],
  longdiv: ["top", "left"],
  phasorangle: ["bottom"],
};

const around = (power: number): Point[] =>
  Array.from({ length: 73 }, (_, step) => {
    const [x, y] = [Math.cos, Math.sin].map((wave) => wave((step * Math.PI) / 36));
    return [(1 + Math.sign(x) * Math.abs(x) ** power) / 2, (1 + Math.sign(y) * Math.abs(y) ** power) / 2];
  });

/** In shares of the box, from its bottom left corner. */
// biome-ignore format: a table
const STROKES: Readonly<Record<string, () => readonly Point[]>> = {
  updiagonalstrike: () => [[0, 0], [1, 1]],
  downdiagonalstrike: () => [[0, 1], [1, 0]],
  horizontalstrike: () => [[0, 0.5], [1, 0.5]],
  verticalstrike: () => [[0.5, 0], [0.5, 1]],
  updiagonalarrow: () => [[0, 0], [1, 1], [0.95, 0.75], [1, 1], [0.75, 0.95]],
  phasorangle: () => [[0.15, 1], [0, 0]],
  circle: () => around(1),
  roundedbox: () => around(0.3),
};

export function enclosureBox({ style, notations, padding, background }: Enclosure, content: MathBox): MathBox {
  if (notations.includes("mirror")) return mirrored(content);
  if (notations.includes("negation")) return crossedOut(content, tokenBox("\u0338", style));
  const body = notations.includes("radical") ? radicalBox({ style }, content, undefined) : content;
  const { overbarRuleThickness: thickness, overbarVerticalGap, overbarExtraAscender } = style.constants;
  const known = <Value>(table: Readonly<Record<string, Value>>): Value[] =>
    notations.flatMap((name) => (Object.hasOwn(table, name) ? [table[name]] : []));
  const ruled = new Set(known(RULED_SIDES).flat());
  const isRound = notations.some((name) => /^(circle|roundedbox|phasorangle)$/.test(name));
  const [top, right, bottom, left] = ALL.map(
    (side): Sp =>
      ruled.has(side) ? (padding ?? overbarVerticalGap) + thickness : isRound ? 2 * overbarVerticalGap : (padding ?? 0),
  );
  const [width, height, depth] = [
    left + fullWidth(body) + right,
    Math.max(0, body.height) + top,
    Math.max(0, body.depth) + bottom,
  ];
  const { color, isVisible } = style;
  const children: Placed[] = [place(body, left)];
  if (background && isVisible)
    children.unshift(
      place(createBox(width, height, depth, undefined, { kind: "rule", color: background, isBehind: true }), 0),
    );
  for (const side of ruled) {
    if (side === "left" || side === "right")
      children.push(place(ruleBox(style, thickness, height, depth), side === "left" ? 0 : width - thickness));
    else children.push(place(ruleBox(style, width, thickness), 0, side === "top" ? height - thickness : -depth));
  }
  for (const shares of isVisible ? known(STROKES) : []) {
    const points = shares().map(([x, y]): Point => [x * width, y * (height + depth) - depth]);
    children.push(place(createBox(width, height, depth, undefined, { kind: "line", color, thickness, points }), 0));
  }
  // A bar has as much room beyond it as it is thick.
  const beyond = (side: string): Sp => (ruled.size === 1 && ruled.has(side) ? overbarExtraAscender : 0);
  return createBox(width, height + beyond("top"), depth + beyond("bottom"), children);
}

const crossedOut = (body: MathBox, slash: MathBox): MathBox =>
  boxAround(body.width, [place(body, 0), place(slash, body.width / 2 - middleOf(slash))]);
