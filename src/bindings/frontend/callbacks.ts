// The functions that scripts register for the events of a run.
import { suggestName } from "../../core/suggest.ts";
import { func, moduleMembers } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import type { ScriptFunction } from "../../sandbox/values.ts";

export const EVENTS = [
  "document_start",
  "content_ready",
  "page_init",
  "pre_shipout",
  "post_element",
  "document_end",
] as const;
export type EventName = (typeof EVENTS)[number];

interface Callback {
  readonly name: string;
  readonly run: ScriptFunction;
}

/** Lists are replaced and never changed, so a callback may add or remove others while its event fires. */
const registry = stateSlot(() => new Map<EventName, readonly Callback[]>());
const failure = stateSlot((): { error?: unknown } => ({}));

function callbacksOf(session: Session, event: EventName): readonly Callback[] {
  return registry(session).get(event) ?? [];
}

export function hasCallbacks(session: Session, event: EventName): boolean {
  return callbacksOf(session, event).length > 0;
}

export function callbackNames(session: Session, event: EventName): string[] {
  return callbacksOf(session, event).map(({ name }) => name);
}

/** `args` are values for the script, such as `documentClass.wrap(document)`. */
export function fireEvent(session: Session, event: EventName, ...args: unknown[]): void {
  for (const { run } of callbacksOf(session, event)) runCallback(session, run, args);
}

/** A callback that throws leaves its page half made, so the run fails even if the script catches the error. */
export function runCallback(session: Session, run: ScriptFunction, args: readonly unknown[]): unknown {
  try {
    return run(...args);
  } catch (error) {
    failure(session).error ??= error;
    throw error;
  }
}

export function assertNoCallbackFailed(session: Session): void {
  if ("error" in failure(session)) throw failure(session).error;
}

const event = t.choice(EVENTS);
const position = t.optional(t.oneOf(t.choice(["front", "back"]), t.options({ before: t.string, after: t.string })));

function indexFor(where: NonNullable<t.ValueOf<typeof position>>, names: readonly string[]): number {
  if (typeof where === "string") return where === "front" ? 0 : names.length;
  const { before, after } = where;
  const neighbour = before ?? after;
  if (neighbour === undefined || (before !== undefined && after !== undefined)) {
    throw new t.Mismatch('position: give either "before" or "after"');
  }
  if (names.includes(neighbour)) return names.indexOf(neighbour) + (before === undefined ? 1 : 0);
  const hint = names.length > 0 ? suggestName(neighbour, names) : "Add that one first.";
  throw new t.Mismatch(`position: the event has no other callback named "${neighbour}"`, hint);
}

export default [
  moduleMembers("frontend", {
    add_callback: func(
      { event, name: t.string, fn: t.callback, position },
      ({ event, name, fn, position }, session) => {
        const all = callbacksOf(session, event);
        const others = all.filter((callback) => callback.name !== name);
        const replaced = all.findIndex((callback) => callback.name === name);
        const names = others.map((callback) => callback.name);
        const index = position === undefined && replaced >= 0 ? replaced : indexFor(position ?? "back", names);
        registry(session).set(event, others.toSpliced(index, 0, { name, run: fn }));
      },
    ),
    remove_callback: func({ event, name: t.string }, ({ event, name }, session) => {
      const all = callbacksOf(session, event);
      const others = all.filter((callback) => callback.name !== name);
      registry(session).set(event, others);
      return others.length < all.length;
    }),
    list_callbacks: func({ event }, ({ event }, session) => callbackNames(session, event)),
  }),
];
