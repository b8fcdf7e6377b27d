import { messageOf } from "../core/errors.ts";
import { toPt } from "../core/sp.ts";
import { func, internalMembers } from "../sandbox/binding.ts";
import * as t from "../sandbox/types.ts";
import { isPlainObject, ScaledPoint } from "../sandbox/values.ts";

/** The classes of Intl that scripts get, and the methods of each. */
const METHODS = {
  NumberFormat: ["format", "formatToParts", "formatRange", "formatRangeToParts"],
  DateTimeFormat: ["format", "formatToParts", "formatRange", "formatRangeToParts"],
  Collator: ["compare"],
  PluralRules: ["select", "selectRange"],
  ListFormat: ["format", "formatToParts"],
  RelativeTimeFormat: ["format", "formatToParts"],
  DisplayNames: ["of"],
} as const;

type ClassName = keyof typeof METHODS;
type Formatter = Record<string, (...args: unknown[]) => unknown>;

/** A document must not change with the machine that it is made on. */
const DEFAULT_LOCALE = "en-US";
/** Each holds some kilobytes outside the heap, where the memory limit does not see them. */
const MAX_FORMATTERS = 256;
const MAX_KEY_LENGTH = 1000;

/** They are slow to make and never change, so jobs share them. */
const formatters = new Map<string, Formatter>();
const className = t.choice(Object.keys(METHODS) as ClassName[]);

/** `key` is the JSON of the class's name, the locales and the options. */
function formatterOf(key: string): [ClassName, Formatter] {
  const name = key.slice(2, key.indexOf('"', 2)) as ClassName;
  let formatter = formatters.get(key);
  if (!formatter) {
    const [, locales, options] = JSON.parse(key);
    if (!Object.hasOwn(METHODS, name)) throw new TypeError(`There is no Intl.${name}`);
    formatter = Reflect.construct(Intl[name], [
      [...[locales ?? []].flat(), DEFAULT_LOCALE],
      options ?? undefined,
    ]) as Formatter;
    if (formatters.size >= MAX_FORMATTERS) formatters.clear();
    if (key.length <= MAX_KEY_LENGTH) formatters.set(key, formatter);
  }
  return [name, formatter];
}

/** Intl's errors are the script's, and keep their class. */
function attempt(task: () => unknown): unknown {
  try {
    const result = task();
    return isPlainObject(result) ? { value: result } : result;
  } catch (error) {
    if (!(error instanceof RangeError || error instanceof TypeError)) throw error;
    return { error: error.name, message: messageOf(error) };
  }
}

export default [
  internalMembers("intl", {
    methods: func({}, () => METHODS),
    call: func({ key: t.string, method: t.string, args: t.rest(t.anything) }, ({ key, method, args }) =>
      attempt(() => {
        const [name, formatter] = formatterOf(key);
        const known: readonly string[] = METHODS[name];
        const values = args.map((value) => (value instanceof ScaledPoint ? toPt(value.sp) : value));
        return formatter[known.includes(method) ? method : "resolvedOptions"](...values);
      }),
    ),
    supported: func({ name: className, locales: t.array(t.string) }, ({ name, locales }) =>
      attempt(() => (Intl[name] as typeof Intl.Collator).supportedLocalesOf(locales)),
    ),
    canonical: func({ locales: t.array(t.string) }, ({ locales }) => attempt(() => Intl.getCanonicalLocales(locales))),
    changeCase: func({ text: t.string, upper: t.boolean, locales: t.array(t.string) }, ({ text, upper, locales }) => {
      const locale = locales[0] ?? DEFAULT_LOCALE;
      return attempt(() => (upper ? text.toLocaleUpperCase(locale) : text.toLocaleLowerCase(locale)));
    }),
  }),
];
