import { classMembers, method } from "../../sandbox/binding.ts";
import type { Session } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { isPlainObject } from "../../sandbox/values.ts";
import { vlistClass } from "../node/classes.ts";
import { documentClass } from "./classes.ts";
import { scriptText, textOf } from "./text.ts";
import { TextBlock } from "./text-block.ts";
import { TEXT_SETTINGS } from "./text-settings.ts";

const OPTIONS = { ...TEXT_SETTINGS, family: TEXT_SETTINGS.font_family };
const options = t.options(OPTIONS);
const request = t.options({ ...OPTIONS, text: scriptText, width: t.positiveDimension }, ["text", "width"]);

/** Reads both forms: `(text, width, options)` and `({ text, width, …options })`. */
function readRequest(text: unknown, width: unknown, rest: unknown, session: Session): t.ValueOf<typeof request> {
  if (isPlainObject(text) && width === undefined) return request.read(text, session);
  return {
    text: t.readPart("text", scriptText, text, session),
    width: t.readPart("width", t.positiveDimension, width, session),
    ...t.readPart("options", options, rest, session),
  };
}

export default [
  classMembers(documentClass, {
    format_paragraph: method({ text: t.anything, width: t.anything, options: t.anything }, (self, args, session) => {
      const { text, width, family, ...overrides } = readRequest(args.text, args.width, args.options, session);
      if (family) overrides.font_family ??= family;
      const hasOverrides = Object.keys(overrides).length > 0;
      const whole = hasOverrides ? textOf(text.items, { ...text.settings, ...overrides }) : text;
      const place = session.environment.log.currentPlace();
      return vlistClass.wrap(new TextBlock(self, whole, undefined, { place }).format(width));
    }),
  }),
];
