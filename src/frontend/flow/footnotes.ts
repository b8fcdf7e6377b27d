// Shares a page between its columns and the footnotes that they call, which run across the whole text width.
import { rule } from "../../backend/node/create.ts";
import { once } from "../../core/once.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { type Cut, type Galley, marksOf, type NoteSource } from "../galley.ts";
import { type Filling, fillColumns, leastHeight } from "./columns.ts";
import type { Cursor, Item, Piece, Region } from "./items.ts";

/** Between the text and the first note, with the rule in its middle. */
export const SEPARATOR_HEIGHT = sp(14);
export const NOTE_GAP = sp(2);
/** The rule above footnotes: its share of the text's width, and its thickness. */
const RULE_SHARE = 0.3;
const RULE_THICKNESS = sp(0.4);

interface Note {
  readonly galley: Galley;
  readonly whole: Cut;
}

/** The notes that have a call but no page yet, by the value of the call's mark. */
export class Notes {
  private readonly waiting = new Map<unknown, () => Note>();
  private readonly marks = new WeakMap<Cut, readonly unknown[]>();

  /** `width` is that of the notes, when one is first called. */
  constructor(private readonly width: () => Sp) {}

  get size(): number {
    return this.waiting.size;
  }

  /** `set` runs when the note is first called. */
  add(key: unknown, set: NoteSource): void {
    const note = (): Note => {
      const galley = set(this.width());
      return { galley, whole: galley.cut(Number.POSITIVE_INFINITY, true) as Cut };
    };
    this.waiting.set(key, once(note));
  }

  forget(keys: readonly unknown[]): void {
    for (const key of keys) this.waiting.delete(key);
  }

  calledIn({ columns }: Filling): unknown[] {
    return this.calledBy(columns.flatMap((column) => column.map(({ part }) => part)));
  }

  /** In reading order. A note that a note calls comes right after it. */
  calledBy(parts: readonly Cut[]): unknown[] {
    const keys = new Set<unknown>();
    const visit = (cut: Cut): void => {
      const marks = this.marks.get(cut) ?? marksOf(cut);
      this.marks.set(cut, marks);
      for (const value of marks) {
        if (typeof value === "function" && !this.waiting.has(value)) this.add(value, value as NoteSource);
        if (keys.has(value) || !this.waiting.has(value)) continue;
        keys.add(value);
        visit(this.get(value).whole);
      }
    };
    for (const part of parts) if (this.waiting.size > 0 || part.notes?.length) visit(part);
    return [...keys];
  }

  get(key: unknown): Note {
    return (this.waiting.get(key) as () => Note)();
  }
}

/** The notes of a page so far, and what is left over for the next. */
export interface NoteArea {
  readonly parts: readonly Cut[];
  readonly height: Sp;
  readonly carried: readonly Galley[];
}

export const NO_NOTES: NoteArea = { parts: [], height: 0, carried: [] };

const gapAbove = (area: NoteArea): Sp => (area.parts.length > 0 ? NOTE_GAP : SEPARATOR_HEIGHT);

export function withPart(area: NoteArea, part: Cut): NoteArea {
  const height = area.height + gapAbove(area) + part.height;
  return { parts: [...area.parts, part], height, carried: part.rest ? [part.rest] : [] };
}

/** The rule and the notes, from the foot. */
export function notePieces({ parts, height }: NoteArea, width: Sp): Piece[] {
  if (parts.length === 0) return [];
  const box = rule(Math.round(RULE_SHARE * width), RULE_THICKNESS);
  const line: Cut = { box, height: RULE_THICKNESS, baseline: undefined, rest: undefined };
  const pieceAt = (top: Sp, part: Cut): Piece => ({
    item: { align: 0, onPlace: undefined },
    part,
    isFirst: false,
    top,
    isAtFoot: true,
  });
  let top = SEPARATOR_HEIGHT - height;
  const pieces = [pieceAt(top - Math.round(SEPARATOR_HEIGHT / 3), line)];
  for (const part of parts) {
    pieces.push(pieceAt(top, part));
    top += part.height + NOTE_GAP;
  }
  return pieces;
}

/** Notes that go on from the page before come first, and take all the room they need. */
export function continueNotes(carried: readonly Galley[], height: Sp): NoteArea {
  let area = NO_NOTES;
  for (const [at, galley] of carried.entries()) {
    const part = galley.cut(height - area.height - gapAbove(area), at === 0);
    if (part) area = withPart(area, part);
    if (!part || part.rest) return { ...area, carried: [...area.carried, ...carried.slice(part ? at + 1 : at)] };
  }
  return area;
}

export interface Attempt {
  readonly filling: Filling;
  readonly area: NoteArea;
  /** The notes that it has dealt with. */
  readonly keys: readonly unknown[];
}

/** `region` is what text and notes have together. Each note starts on the page of its call, if it can at all. */
export function fillWithNotes(
  queue: readonly Item[],
  start: Cursor,
  region: Region,
  notes: Notes,
  before: NoteArea,
): Attempt {
  const fill = (height: Sp): Filling => fillColumns(queue, start, { ...region, height });
  let area = before;
  let filling = fill(before.carried.length > 0 ? -1 : region.height - area.height);
  let called = notes.calledIn(filling);
  const done = new Set<unknown>();
  // With less room, floats move on with their calls, so the order of the calls may change.
  const pending = (): unknown[] => called.filter((key) => !done.has(key));
  const holdsDone = (keys: readonly unknown[]): boolean => keys.filter((key) => done.has(key)).length === done.size;
  for (let [key] = pending(); key !== undefined && area.carried.length === 0; [key] = pending()) {
    const { galley, whole } = notes.get(key);
    done.add(key);
    const holdsCall = (height: Sp): boolean => {
      const trial = filling.height <= height ? filling : fill(height);
      const keys = trial === filling ? called : notes.calledIn(trial);
      if (trial.height > height || !holdsDone(keys)) return false;
      [filling, called] = [trial, keys];
      return true;
    };
    const room = region.height - area.height - gapAbove(area);
    if (holdsCall(room - whole.height)) {
      area = withPart(area, whole);
      continue;
    }
    // The text ends as soon after the call as it may, and the note gets the rest.
    leastHeight(filling.height, holdsCall);
    const part = galley.cut(room - filling.height, false);
    const shorter = part ? filling : fill(filling.height - 1);
    const stillCalled = notes.calledIn(shorter);
    const dropsOnlyIt =
      stillCalled.length === done.size - 1 && holdsDone([...stillCalled, key]) && !stillCalled.includes(key);
    const makesProgress = !region.force || (shorter.columns.length > 0 && shorter.height < filling.height);
    if (part) area = withPart(area, part);
    else if (dropsOnlyIt && makesProgress) return { filling: shorter, area, keys: stillCalled };
    else area = { ...area, carried: [galley] };
  }
  const later = pending().map((key) => notes.get(key).galley);
  return { filling, area: { ...area, carried: [...area.carried, ...later] }, keys: called };
}
