// A Text as it arrives from `runtime/frontend/text.ts`: the number of its settings, then its items.
import type { Box, Kern, StartStop } from "../../backend/node/nodes.ts";
import { suggestName } from "../../core/suggest.ts";
import type { Leader } from "../../frontend/paragraph/text.ts";
import { func, hostClass, internalMembers, moduleMembers } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { GuestObject, ScaledPoint } from "../../sandbox/values.ts";
import { kernClass } from "../node/classes.ts";
import { pointNode } from "../node/start-stop.ts";
import { type Block, placeable } from "./block.ts";
import { NO_SETTINGS, TEXT_SETTINGS, type TextSettings } from "./text-settings.ts";

export interface ScriptText {
  readonly kind: "text";
  readonly settings: TextSettings;
  readonly items: readonly TextItem[];
}

export type TextItem = string | ScriptText | Box | Block | Leader | Kern | StartStop;

/** Every combination of settings that the script has made, by its number. */
const knownSettings = stateSlot((): TextSettings[] => [NO_SETTINGS]);

const leaderClass = hostClass<Leader>("Leader");

const isText = (value: unknown): value is GuestObject => value instanceof GuestObject && value.className === "Text";

const textObject: t.Type<ScriptText> = t.define("a Text", isText, ({ data }, session): ScriptText => {
  const [id, ...given] = Array.isArray(data) ? data : [];
  const items = given.map((item, index) =>
    typeof item === "string" ? item : t.readPart(index, textItem, item, session),
  );
  return { kind: "text", settings: settingsNumbered(id, session), items };
});

const textItem: t.Type<TextItem> = t.oneOf(t.text, textObject, placeable, leaderClass, kernClass, pointNode);

export function textOf(items: readonly TextItem[], settings: TextSettings = NO_SETTINGS): ScriptText {
  return { kind: "text", settings, items };
}

/** A Text, or a string or number in its place. */
export const scriptText: t.Type<ScriptText> = t.oneOf(
  textObject,
  t.map(t.text, (text) => textOf([text])),
);

function settingsNumbered(id: unknown, session: Session): TextSettings {
  return (typeof id === "number" && knownSettings(session)[id]) || NO_SETTINGS;
}

function typeOfSetting(name: string): t.Type<unknown> {
  const types: t.Shape = TEXT_SETTINGS;
  if (Object.hasOwn(types, name)) return types[name];
  throw new t.Mismatch(`Unknown text setting "${name}"`, suggestName(name, Object.keys(types)));
}

export default [
  internalMembers("text", {
    withSetting: func({ id: t.integer, name: t.string, value: t.anything }, ({ id, name, value }, session) => {
      const type = typeOfSetting(name);
      const settings: Record<string, unknown> = { ...settingsNumbered(id, session) };
      if (value === undefined || value === null) delete settings[name];
      else settings[name] = t.readPart(name, type, value, session);
      return knownSettings(session).push(settings) - 1;
    }),
    lengthOf: func({ id: t.integer, name: t.string }, ({ id, name }, session) => {
      const settings: Record<string, unknown> = settingsNumbered(id, session);
      const value = t.written(typeOfSetting(name), settings[name]);
      return value instanceof ScaledPoint ? value : undefined;
    }),
  }),
  moduleMembers("frontend", {
    leader: func({ pattern: t.optional(t.string, "") }, ({ pattern }) => leaderClass.wrap({ kind: "leader", pattern })),
  }),
];
