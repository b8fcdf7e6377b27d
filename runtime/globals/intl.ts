import { intl, keyOf, localeList, unwrap } from "../intl/host.ts";

/** These are bound and ignore further arguments, so that they can be given to `map` and `sort`. */
const ARGUMENT_COUNTS: Record<string, number> = {
  "NumberFormat.format": 1,
  "DateTimeFormat.format": 1,
  "Collator.compare": 2,
};

function formatterClass(name: string, methods: readonly string[]): unknown {
  // Like the originals, it works with and without `new`.
  function Formatter(locales?: unknown, options?: unknown): object {
    const key = keyOf(name, locales, options);
    const formatter = Object.create(Formatter.prototype);
    for (const method of [...methods, "resolvedOptions"]) {
      const count = ARGUMENT_COUNTS[`${name}.${method}`];
      const value = (...args: unknown[]): unknown => unwrap(intl.call(key, method, ...args.slice(0, count)));
      Object.defineProperty(formatter, method, { value, writable: true, configurable: true });
    }
    // Bad locales and options throw here, not at the first use.
    formatter.resolvedOptions();
    return formatter;
  }
  Formatter.supportedLocalesOf = (locales: unknown): unknown => unwrap(intl.supported(name, localeList(locales)));
  return Object.defineProperty(Formatter, "name", { value: name });
}

const namespace = {
  ...Object.fromEntries(Object.entries(intl.methods()).map(([name, methods]) => [name, formatterClass(name, methods)])),
  getCanonicalLocales: (locales: unknown): unknown => unwrap(intl.canonical(localeList(locales))),
};

export { namespace as Intl };
