// Stage 1: flatten nested spans into one string, and settle its white space.
import { BagError } from "../../core/errors.ts";
import { type Spelling, unitsOf } from "../../core/spelling.ts";
import type { Typesetter } from "../typesetter.ts";
import { type PlacedSpan, placeSpan } from "./spans.ts";
import type { InlineBox, Leader, Marker, ParagraphSource, Span } from "./text.ts";

export const MAX_SPAN_DEPTH = 500;

/** What a stretch of the string stands for. The edges of a span's frame and markers have no length. */
export type PieceKind = "text" | "box" | "leader" | "marker" | "open" | "close";

export interface Piece {
  readonly kind: PieceKind;
  readonly start: number;
  readonly end: number;
  readonly span: PlacedSpan;
  readonly object: InlineBox | Leader | Marker | undefined;
}

/** The text holds "\n" for each forced break, and no soft hyphens. */
export interface Collected extends Spelling {
  readonly pieces: readonly Piece[];
  readonly root: PlacedSpan;
  /** The indices before which a soft hyphen stood. */
  readonly softHyphens: readonly number[];
}

/** Stand-ins that give the right line breaks: a box may break on both sides, and a leader on neither. */
const OBJECT = "\ufffc";
/** It breaks and runs as a Latin letter does, but is in no word. */
const LETTER_LIKE = "\u2336";
const WORD_JOINER = "\u2060";
const ZERO_WIDTH_SPACE = "\u200b";

/** The characters that open and close each kind of bidi span (UAX #9, 2.1 to 2.5). */
const BIDI_CONTROLS = {
  embed: { ltr: "\u202a", rtl: "\u202b", auto: "\u2068", close: "\u202c" },
  override: { ltr: "\u202d", rtl: "\u202e", auto: "\u2068", close: "\u202c" },
  "isolate-override": { ltr: "\u2066\u202d", rtl: "\u2067\u202e", auto: "\u2068", close: "\u202c\u2069" },
  isolate: { ltr: "\u2066", rtl: "\u2067", auto: "\u2068", close: "\u2069" },
};

const NEEDS_CLEANING = /[\t-\r\u0085\u00ad\u2028\u2029]| {2}/;
const LINE_END = /\r\n|[\n-\r\u0085\u2028\u2029]/g;

/** About what units, atoms, breakpoints and nodes take. */
const BYTES_PER_CHARACTER = 100;

export function collect(typesetter: Typesetter, source: ParagraphSource): Collected {
  const collector = new Collector(typesetter, source);
  const root = collector.addSpan(source.text, undefined, 0);
  const { text, pieces, softHyphens } = collector;
  typesetter.document.environment.budget.check(BYTES_PER_CHARACTER * text.length);
  return { text, units: unitsOf(text), pieces, root, softHyphens };
}

class Collector {
  text = "";
  readonly pieces: Piece[] = [];
  readonly softHyphens: number[] = [];
  /** Whether a collapsible space would vanish here. */
  private afterSpace = true;
  /** Whether the last space is one that the line may not break at. */
  private isSpaceRigid = false;
  /** The bidi controls in force, which a forced break ends. */
  private openControls = "";

  constructor(
    private readonly typesetter: Typesetter,
    private readonly source: ParagraphSource,
  ) {}

  addSpan(source: Span, parent: PlacedSpan | undefined, depth: number): PlacedSpan {
    if (depth > MAX_SPAN_DEPTH) {
      throw new BagError("limit", `Text is nested more than ${MAX_SPAN_DEPTH} deep`, {
        place: this.source.place,
        hint: "Flatten it.",
      });
    }
    const span = placeSpan(source, this.typesetter.resolve(source.style), parent);
    const controls = source.bidi && BIDI_CONTROLS[source.bidi.direction === "auto" ? "isolate" : source.bidi.mode];
    const { openControls } = this;
    if (source.bidi && controls) {
      this.text += controls[source.bidi.direction];
      this.openControls += controls[source.bidi.direction];
    }
    if (source.frame) this.add("open", "", span);
    for (let index = 0; index < source.items.length; index++) {
      const item = source.items[index];
      if (typeof item === "string") this.addString(item, span);
      else if (item.kind === "span") this.addSpan(item, span, depth + 1);
      else if (item.kind === "marker") this.add("marker", "", span, item);
      else {
        this.add(item.kind, item.kind === "box" ? (item.letter ? LETTER_LIKE : OBJECT) : WORD_JOINER, span, item);
        this.afterSpace = false;
      }
    }
    if (source.frame) this.add("close", "", span);
    if (controls) this.text += controls.close;
    this.openControls = openControls;
    return span;
  }

  private addString(raw: string, span: PlacedSpan): void {
    const { spaces, hyphens, wraps, orientation } = span.source.style;
    const collapses = spaces === "collapse";
    const clean = !NEEDS_CLEANING.test(raw);
    let text = clean ? raw : this.settleSpaces(raw, collapses);
    if (orientation === "combined" && collapses) text = text === " " ? "\u00a0" : text.replace(/^ | $/g, "");
    // A space that collapses still lets the line break.
    const vanishes = collapses && this.afterSpace && text.charCodeAt(0) === 0x20;
    if (vanishes && wraps && this.isSpaceRigid) {
      this.add("text", ZERO_WIDTH_SPACE, span);
      this.isSpaceRigid = false;
    }
    if (vanishes) text = text.slice(1);
    if (!clean && text.includes("\u00ad")) text = this.takeSoftHyphens(text, hyphens !== "none");
    if (text === "") return;
    const last = text.charCodeAt(text.length - 1);
    this.afterSpace = last === 0x0a || (collapses && last === 0x20);
    this.isSpaceRigid = last === 0x20 && !wraps;
    const reopens =
      this.openControls !== "" && (this.source.style.direction !== "auto" || this.source.style.isPlainText);
    this.add("text", reopens ? text.replaceAll("\n", `\n${this.openControls}`) : text, span);
  }

  private settleSpaces(raw: string, collapses: boolean): string {
    const text = raw.replace(LINE_END, "\n");
    if (!collapses) return text;
    const keepsTabs = this.source.style.tabStops.length > 0;
    return text.replace(keepsTabs ? / +/g : /[ \t]+/g, " ").replace(/ ?\n ?/g, "\n");
  }

  /** Taken out, they do not stand in the way of ligatures and kerning. */
  private takeSoftHyphens(text: string, allowBreaks: boolean): string {
    const parts = text.split("\u00ad");
    let at = this.text.length;
    for (const part of allowBreaks ? parts.slice(0, -1) : []) {
      at += part.length;
      this.softHyphens.push(at);
    }
    return parts.join("");
  }

  private add(kind: PieceKind, text: string, span: PlacedSpan, object?: Piece["object"]): void {
    const start = this.text.length;
    this.text += text;
    this.pieces.push({ kind, start, end: start + text.length, span, object });
  }
}
