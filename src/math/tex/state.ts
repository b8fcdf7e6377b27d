// What holds at a point of a formula: one of TeX's styles, a colour, an alphabet.
import type { Color } from "../../backend/paint/color.ts";
import { BoundedCache } from "../../core/bounded-cache.ts";
import { SP_PER_UNIT, type Sp } from "../../core/sp.ts";
import type { FontRequest, FontResolver } from "../../frontend/fonts/types.ts";
import { whole } from "../box.ts";
import type { MathNode } from "../model.ts";
import { createStyle, type MathStyle } from "../style.ts";
import type { Measure, StyleName } from "./tree.ts";

export interface Traits {
  readonly mathFont: FontRequest;
  /** For \text. Like the other, it has the size of the outermost style. */
  readonly textFont: FontRequest;
  readonly features?: readonly string[];
  readonly color: Color;
  readonly isVisible: boolean;
  readonly name: StyleName;
  readonly isCramped: boolean;
  readonly scale: number;
  /** The command that chose it, such as "mathbf". */
  readonly alphabet?: string;
  readonly hasSmallCaps?: boolean;
}

// biome-ignore format: a list
const TRAITS = [
  "name", "isCramped", "alphabet", "scale", "color", "isVisible", "features", "mathFont", "textFont", "hasSmallCaps",
] as const satisfies (keyof Traits)[];
/** A document may have any number of colours. */
const MOST_COMPARED = 200;

const LEVELS = { display: 0, text: 0, script: 1, scriptscript: 2 };
const POINT = SP_PER_UNIT.pt;
const TEX_UNITS: Readonly<Record<string, number>> = {
  ...SP_PER_UNIT,
  bp: POINT,
  dd: 1.07 * POINT,
  cc: 12.84 * POINT,
  nd: 1.067 * POINT,
  nc: 12.8 * POINT,
  sp: 1,
};
/** TeX's \maxdimen. */
const MOST_LENGTH = 16384 * POINT;

/** States remember those that follow from them, so that formulas share their styles. */
export class TexState {
  readonly symbols = new BoundedCache<string, MathNode>(500);
  private readonly next = new Map<string, TexState>();
  private readonly family: TexState[] = [];
  private mathStyle: MathStyle | undefined;
  private wordStyle: MathStyle | undefined;
  private crampedState: TexState | undefined;
  private scriptState: TexState | undefined;
  readonly level: number;

  constructor(
    private readonly fonts: FontResolver,
    readonly traits: Traits,
    private readonly root?: TexState,
  ) {
    this.level = LEVELS[traits.name];
  }

  get style(): MathStyle {
    this.mathStyle ??= this.styleIn(this.traits.mathFont);
    return this.mathStyle;
  }

  get textStyle(): MathStyle {
    this.wordStyle ??= this.styleIn(this.traits.textFont);
    return this.wordStyle;
  }

  /** Equal keys must stand for equal changes. */
  with(key: string, changes: () => Partial<Traits>): TexState {
    let state = this.next.get(key);
    if (!state) {
      state = this.changed(changes());
      this.next.set(key, state);
    }
    return state;
  }

  named(name: StyleName): TexState {
    return name === this.traits.name && !this.traits.isCramped
      ? this
      : this.with(name, () => ({ name, isCramped: false }));
  }

  get cramped(): TexState {
    this.crampedState ??= this.traits.isCramped ? this : this.with("cramped", () => ({ isCramped: true }));
    return this.crampedState;
  }

  get superscript(): TexState {
    this.scriptState ??= this.with("^", () => ({ name: this.level === 0 ? "script" : "scriptscript" }));
    return this.scriptState;
  }

  get hidden(): TexState {
    return this.with("hidden", () => ({ isVisible: false }));
  }

  get numerator(): TexState {
    return this.traits.name === "display" ? this.with("over", () => ({ name: "text" })) : this.superscript;
  }

  /** Eighteenths of an em of this style. */
  mu(amount: number): Sp {
    return whole((amount * this.style.size) / 18);
  }

  /** The em of TeX is that of the text, also within a script. */
  get em(): Sp {
    return this.traits.mathFont.size * this.traits.scale;
  }

  length({ number, unit }: Measure): Sp {
    const { metrics, unitsPerEm } = this.style.mathFont.face;
    const size =
      unit === "mu"
        ? this.mu(1)
        : unit === "ex"
          ? (this.em * metrics.xHeight) / unitsPerEm
          : (TEX_UNITS[unit] ?? this.em);
    return whole(Math.max(-MOST_LENGTH, Math.min(MOST_LENGTH, number * size)));
  }

  /** States that are alike are one, however they were reached, so that their characters are set once. */
  private changed(changes: Partial<Traits>): TexState {
    const root = this.root ?? this;
    const traits = { ...this.traits, ...changes };
    const isAlike = (other: TexState): boolean => TRAITS.every((name) => other.traits[name] === traits[name]);
    const known = isAlike(root) ? root : root.family.findLast(isAlike);
    if (known) return known;
    const state = new TexState(this.fonts, traits, root);
    if (root.family.length < MOST_COMPARED) root.family.push(state);
    return state;
  }

  private styleIn(font: FontRequest): MathStyle {
    const { color, isVisible, name, isCramped, scale, features } = this.traits;
    const { level } = this;
    const shrink = level === 0 ? 1 : (this.root ?? this).named("text").style.table.scriptScales[level - 1];
    const size = Math.round(font.size * scale * shrink);
    return createStyle(this.fonts, {
      font: { ...font, size },
      color,
      isVisible,
      isDisplay: name === "display",
      isCramped,
      level,
      features,
    });
  }
}
