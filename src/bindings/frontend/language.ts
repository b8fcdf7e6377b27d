import { Hyphenation } from "../../frontend/hyphenation/library.ts";
import { classMembers, func, getter, hostClass, method, moduleMembers } from "../../sandbox/binding.ts";
import { type Session, stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import type { HostObject } from "../../sandbox/values.ts";
import { documentClass } from "./classes.ts";

interface Language {
  readonly tag: string;
}

const languageClass = hostClass<Language>("Language");
const languages = stateSlot(() => new Map<string, Language>());

/** Also takes POSIX's spelling, "de_AT.UTF-8". */
function toTag(name: string): string {
  const tag = name.trim().replace(/\..*/s, "").replaceAll("_", "-");
  if (/^[a-z]{2,3}(-[a-z\d]{1,8})*$/i.test(tag)) return tag.replace(/^\w+/, (code) => code.toLowerCase());
  throw new t.Mismatch(`"${name}" is not a language tag`, 'Use a BCP 47 tag such as "en", "en-GB" or "de".');
}

/** Reads a Language or a tag, as a BCP 47 tag. */
export const language: t.Type<string> = t.map(t.oneOf(t.string, languageClass), (given) =>
  typeof given === "string" ? toTag(given) : given.tag,
);

export function languageObject(tag: string, session: Session): HostObject {
  const known = languages(session).get(tag) ?? { tag };
  languages(session).set(tag, known);
  return languageClass.wrap(known);
}

const getLanguage = func({ name: language }, ({ name }, session) => languageObject(name, session));

export default [
  moduleMembers("frontend", { get_language: getLanguage }),
  classMembers(languageClass, {
    name: getter((self) => self.tag),
    toString: method({}, (self: Language) => self.tag),
  }),
  classMembers(documentClass, {
    get_language: getLanguage,
    add_hyphenation_exceptions: method({ language, words: t.array(t.string) }, (self, { language, words }) =>
      self.part(Hyphenation).addExceptions(language, words),
    ),
    load_hyphenation_patterns: method({ language, file: t.file("pattern file") }, (self, { language, file }) =>
      self.part(Hyphenation).addPatterns(language, file),
    ),
  }),
];
