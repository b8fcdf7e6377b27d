// Finds where a font does more than replace or move single glyphs and kern pairs of them.
//
// Call each of its other rules "long": ligatures, contextual rules, attachments. Until the first long rule matches, a
// word has one glyph for each character, which only single substitutions can have changed. If none of those glyphs can
// be skipped, the rule must match two neighbours, or one glyph alone. So where no two neighbours could start one, none
// matches at all. Each doubt counts as a match.
import { harfBuzz } from "../harfbuzz.ts";
import { tableOf } from "../sfnt.ts";
import type { Face } from "../types.ts";
import { LayoutTable, type Subtable } from "./layout-table.ts";

/** What HarfBuzz turns on for a script without rules of its own, from left to right, where there is no fraction slash. */
const DEFAULT_FEATURES =
  "rvrn ltra ltrm rand trak Harf HARF Buzz BUZZ abvm blwm ccmp locl mark mkmk rlig calt clig curs dist kern liga rclt";
const APPLE_TABLES = ["morx", "mort", "kerx", "trak"];
const IGNORES_BASE_GLYPHS = 2;
const BASE_GLYPH_CLASS = 1;
const MOST_FORMS = 32;

type Kind = "replace" | "move" | "kern" | "ligature" | "context" | "chain";

/** By the type of a lookup. */
const SUBSTITUTIONS: Partial<Record<number, Kind>> = { 1: "replace", 4: "ligature", 5: "context", 6: "chain" };
const POSITIONINGS: Partial<Record<number, Kind>> = { 1: "move", 2: "kern", 7: "context", 8: "chain" };

interface Rules extends Subtable {
  readonly table: LayoutTable;
  readonly kind: Kind | undefined;
  /** Of the glyphs that its rules start at. */
  readonly coverage: number;
}

type GlyphTest = (glyph: number) => boolean;

/** What a long rule needs beside the glyph that it starts at. Without either, it needs nothing. */
interface Need {
  readonly before?: GlyphTest;
  readonly after?: GlyphTest;
}

/** A character that no long rule matches alone. */
export interface Letter {
  /** The glyphs that it may turn into. */
  readonly forms: readonly number[];
  readonly needs: readonly Need[];
}

/** Whether the tables that `LongRules` does not read can at most kern pairs. */
export function hasOnlyOpenTypeRules({ tables }: Face): boolean {
  const kern = tableOf(tables, "kern", 10);
  const isListOfPairs = !kern || (kern.readUInt32BE() <= 1 && kern[8] === 0);
  return isListOfPairs && !APPLE_TABLES.some((tag) => tables.has(tag));
}

/** It throws a `FontDefect` where it cannot read the font. */
export class LongRules {
  private readonly all: readonly Rules[];

  /** `features` are the tags that may be on besides the usual ones. */
  constructor(
    private readonly face: Face,
    features: readonly string[],
  ) {
    const tags = new Set([...DEFAULT_FEATURES.split(" "), ...features]);
    const read = (tag: string, extensionType: number, kinds: typeof SUBSTITUTIONS): Rules[] => {
      const bytes = face.tables.get(tag);
      if (!bytes) return [];
      const table = new LayoutTable(bytes, extensionType);
      return table.subtablesOf(tags).map(({ type, flags, at }) => {
        const kind = kinds[type];
        return { type, flags, at, table, kind, coverage: coverageOf(table, kind, at) };
      });
    };
    this.all = [...read("GSUB", 7, SUBSTITUTIONS), ...read("GPOS", 9, POSITIONINGS)];
  }

  /** The character with this glyph, unless a long rule can match it alone, or any rule can skip it. */
  letterOf(nominal: number): Letter | undefined {
    const { call } = harfBuzz();
    const forms = new Set([nominal]);
    const needs: Need[] = [];
    for (const glyph of forms) {
      const glyphClass = call.hb_ot_layout_get_glyph_class(call.hb_font_get_face(this.face.handle), glyph);
      if (glyphClass > BASE_GLYPH_CLASS || forms.size > MOST_FORMS) return undefined;
      for (const rules of this.all) {
        const index = rules.table.indexIn(rules.coverage, glyph);
        if (index < 0) continue;
        if (rules.flags & IGNORES_BASE_GLYPHS) return undefined;
        if (rules.kind === "replace") forms.add(replacementOf(rules, glyph, index));
        else for (const need of needsOf(rules, glyph, index)) needs.push(need);
      }
    }
    return needs.every(({ before, after }) => before || after) ? { forms: [...forms], needs } : undefined;
  }
}

export function mayStartLongRule(first: Letter, second: Letter): boolean {
  return (
    first.needs.some(({ after }) => after && second.forms.some(after)) ||
    second.needs.some(({ before, after }) => before && !after && first.forms.some(before))
  );
}

function coverageOf(table: LayoutTable, kind: Kind | undefined, at: number): number {
  const isContextual = kind === "context" || kind === "chain";
  const format = table.format(at, isContextual ? 3 : kind && kind !== "ligature" ? 2 : 1);
  if (format < 3) return table.follow(at, at + 2);
  return table.follow(at, at + 6 + (kind === "chain" ? 2 * table.uint16(at + 2) : 0));
}

function replacementOf({ table, at }: Rules, glyph: number, index: number): number {
  return table.uint16(at) === 1 ? (glyph + table.uint16(at + 4)) & 0xffff : table.uint16(at + 6 + 2 * index);
}

/** One for each long rule that starts at the glyph, which has this index in the coverage. */
function needsOf(rules: Rules, glyph: number, index: number): Need[] {
  const { table, kind, at } = rules;
  switch (kind) {
    case "move":
      return [];
    case "kern":
      // A pair with a value for its second glyph uses that glyph up, so the next pair depends on it.
      return table.uint16(at + 6) === 0 ? [] : [{ after: () => true }];
    case "ligature":
      return setOf(table, at, at + 4, index).map((ligature) =>
        table.uint16(ligature + 2) > 1 ? { after: (other) => other === table.uint16(ligature + 4) } : {},
      );
    case "context":
    case "chain":
      return contextNeeds(rules, glyph, index);
    default:
      return [{}];
  }
}

/** The rules of one of the sets whose count is at `sets`. */
function setOf(table: LayoutTable, base: number, sets: number, index: number): number[] {
  const set = index < table.uint16(sets) && table.follow(base, sets + 2 + 2 * index);
  return set ? table.targets(set, set) : [];
}

/** Rules name glyphs in format 1, classes in format 2 and coverage tables in format 3. */
function contextNeeds({ table, kind, at }: Rules, glyph: number, index: number): Need[] {
  const format = table.uint16(at);
  const isChain = kind === "chain";
  const classesOf = (sequence: number): number => table.follow(at, at + 4 + (isChain ? 2 * sequence : 0));
  const test = (sequence: number, position: number): GlyphTest | undefined => {
    if (position === 0) return undefined;
    const value = table.uint16(position);
    if (format === 1) return (other) => other === value;
    if (format === 2) return (other) => table.classIn(classesOf(sequence), other) === value;
    return (other) => table.indexIn(value && at + value, other) >= 0;
  };
  const rules =
    format === 1
      ? setOf(table, at, at + 4, index)
      : format === 2
        ? setOf(table, at, at + (isChain ? 10 : 6), table.classIn(classesOf(INPUT), glyph))
        : [at + 2];
  return rules.flatMap((rule) => {
    const { backtrack, input, lookahead, actions } = (isChain ? chainRule : contextRule)(table, rule, format === 3);
    const need = { before: test(BACKTRACK, backtrack), after: test(INPUT, input) ?? test(LOOKAHEAD, lookahead) };
    return actions > 0 ? [need] : [];
  });
}

const [BACKTRACK, INPUT, LOOKAHEAD] = [0, 1, 2];

/** Where a rule names the glyph before its input, the second of its input and the one after it, or 0. */
interface Neighbours {
  readonly backtrack: number;
  readonly input: number;
  readonly lookahead: number;
  /** The number of lookups that it applies. */
  readonly actions: number;
}

function contextRule(table: LayoutTable, at: number, namesFirst: boolean): Neighbours {
  const input = table.uint16(at) > 1 ? at + (namesFirst ? 6 : 4) : 0;
  return { backtrack: 0, input, lookahead: 0, actions: table.uint16(at + 2) };
}

function chainRule(table: LayoutTable, at: number, namesFirst: boolean): Neighbours {
  const input = at + 2 + 2 * table.uint16(at);
  const second = input + (namesFirst ? 4 : 2);
  const lookahead = second + 2 * Math.max(0, table.uint16(input) - 1);
  return {
    backtrack: table.uint16(at) > 0 ? at + 2 : 0,
    input: table.uint16(input) > 1 ? second : 0,
    lookahead: table.uint16(lookahead) > 0 ? lookahead + 2 : 0,
    actions: table.uint16(lookahead + 2 + 2 * table.uint16(lookahead)),
  };
}
