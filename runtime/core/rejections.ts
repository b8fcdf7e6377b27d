// QuickJS does not report a rejection that nothing handles, so the rewriter shows us the promises that calls return.
type Callable = (...args: unknown[]) => unknown;

const { prototype } = Promise;
const { then } = prototype;
const { apply, getPrototypeOf } = Reflect;
const asyncFunction = getPrototypeOf(async () => {});

const watched = new WeakSet<object>();
const handled = new WeakSet<object>();
const rejected = new Map<object, unknown>();

/** `await`, `then`, `catch` and `Promise.all` have one thing in common: they look up the promise's constructor. */
export function trackHandlers(): void {
  const original = Promise;
  Object.defineProperty(prototype, "constructor", {
    get(this: object) {
      handled.add(this);
      rejected.delete(this);
      return original;
    },
    set(this: object, value: unknown) {
      Object.defineProperty(this, "constructor", { value, writable: true, configurable: true });
    },
  });
}

export function watch(value?: unknown): unknown {
  if (typeof value !== "object" || value === null || getPrototypeOf(value) !== prototype) return value;
  if (watched.has(value) || handled.has(value)) return value;
  watched.add(value);
  then.call(value, undefined, (reason) => {
    if (!handled.has(value)) rejected.set(value, reason);
  });
  handled.delete(value);
  return value;
}

/** For an async function that a built-in such as `forEach` calls, out of the rewriter's sight. */
export function watching(callback: unknown): unknown {
  if (typeof callback !== "function" || getPrototypeOf(callback) !== asyncFunction) return callback;
  return new Proxy(callback as Callable, { apply: (target, self, args) => watch(apply(target, self, args)) });
}

/** Throws the first rejection that still has no handler. */
export function throwUnhandled(): void {
  if (rejected.size === 0) return;
  const [first] = rejected.values();
  rejected.clear();
  throw first;
}
