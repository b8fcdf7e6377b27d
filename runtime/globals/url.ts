// URL and URLSearchParams (https://url.spec.whatwg.org/#api). The host does the parsing.
import { URL_PARTS } from "../../src/sandbox/protocol.ts";
import { type Pair, type UrlParts, web } from "../web/host.ts";

const pairsOf = new WeakMap<object, Pair[]>();
const listeners = new WeakMap<object, (query: string) => void>();

const wellFormed = (value: unknown): string => `${value}`.replace(/\p{Cs}/gu, "\uFFFD");

function toPairs(init: unknown): Pair[] {
  if (typeof init !== "object" || init === null) return web.parseQuery(wellFormed(init));
  const entries = Symbol.iterator in init ? Array.from(init as Iterable<Iterable<unknown>>) : Object.entries(init);
  return entries.map((entry) => {
    const pair = Array.from(entry, wellFormed);
    if (pair.length !== 2) throw new TypeError("Each parameter must be a pair of a name and a value");
    return pair as Pair;
  });
}

function matcher(name: unknown, value?: unknown): (pair: Pair) => boolean {
  const [key, wanted] = [wellFormed(name), value === undefined ? undefined : wellFormed(value)];
  return (pair) => pair[0] === key && (wanted === undefined || pair[1] === wanted);
}

export class URLSearchParams {
  constructor(init: unknown = "") {
    pairsOf.set(this, toPairs(init));
  }

  get #pairs(): Pair[] {
    return pairsOf.get(this) ?? [];
  }

  #change(pairs: Pair[]): void {
    pairsOf.set(this, pairs);
    listeners.get(this)?.(this.toString());
  }

  get size(): number {
    return this.#pairs.length;
  }

  append(name: unknown, value: unknown): void {
    this.#pairs.push([wellFormed(name), wellFormed(value)]);
    this.#change(this.#pairs);
  }

  delete(name: unknown, value?: unknown): void {
    const matches = matcher(name, value);
    this.#change(this.#pairs.filter((pair) => !matches(pair)));
  }

  get(name: unknown): string | null {
    return this.#pairs.find(matcher(name))?.[1] ?? null;
  }

  getAll(name: unknown): string[] {
    return this.#pairs.filter(matcher(name)).map(([, value]) => value);
  }

  has(name: unknown, value?: unknown): boolean {
    return this.#pairs.some(matcher(name, value));
  }

  set(name: unknown, value: unknown): void {
    const matches = matcher(name);
    const first = this.#pairs.findIndex(matches);
    const others = this.#pairs.filter((pair) => !matches(pair));
    others.splice(first < 0 ? others.length : first, 0, [wellFormed(name), wellFormed(value)]);
    this.#change(others);
  }

  sort(): void {
    this.#change(this.#pairs.sort(([a], [b]) => (a < b ? -1 : Number(a > b))));
  }

  *entries(): Generator<Pair> {
    for (let at = 0; at < this.#pairs.length; at++) yield [...this.#pairs[at]];
  }

  *keys(): Generator<string> {
    for (const [name] of this.entries()) yield name;
  }

  *values(): Generator<string> {
    for (const [, value] of this.entries()) yield value;
  }

  forEach(visit: (value: string, name: string, all: this) => void, self?: unknown): void {
    for (const [name, value] of this.entries()) visit.call(self, value, name, this);
  }

  [Symbol.iterator](): Generator<Pair> {
    return this.entries();
  }

  get [Symbol.toStringTag](): string {
    return "URLSearchParams";
  }

  toString(): string {
    return web.formatQuery(this.#pairs);
  }
}

function parse(text: unknown, base: unknown): UrlParts | undefined {
  return web.parseUrl(wellFormed(text), base === undefined ? undefined : wellFormed(base));
}

function parseOrThrow(text: unknown, base?: unknown): UrlParts {
  const parts = parse(text, base);
  if (!parts) throw new TypeError(`Invalid URL: ${wellFormed(text).slice(0, 200)}`);
  return parts;
}

export class URL {
  #parts: UrlParts;
  #parameters: URLSearchParams | undefined;

  constructor(text: unknown, base?: unknown) {
    this.#parts = parseOrThrow(text, base);
  }

  static {
    for (const part of URL_PARTS) {
      Object.defineProperty(URL.prototype, part, {
        enumerable: true,
        configurable: true,
        get(this: URL) {
          return this.#parts[part];
        },
        set(this: URL, value: unknown) {
          this.#parts = part === "href" ? parseOrThrow(value) : web.changeUrl(this.toString(), part, wellFormed(value));
          if (this.#parameters) pairsOf.set(this.#parameters, toPairs(this.#parts.search));
        },
      });
    }
  }

  static canParse(text: unknown, base?: unknown): boolean {
    return parse(text, base) !== undefined;
  }

  static parse(text: unknown, base?: unknown): URL | null {
    return URL.canParse(text, base) ? new URL(text, base) : null;
  }

  get origin(): string {
    return this.#parts.origin;
  }

  get searchParams(): URLSearchParams {
    if (!this.#parameters) {
      this.#parameters = new URLSearchParams(this.#parts.search);
      listeners.set(this.#parameters, (query) => {
        this.#parts = web.changeUrl(this.toString(), "search", query);
      });
    }
    return this.#parameters;
  }

  get [Symbol.toStringTag](): string {
    return "URL";
  }

  toString(): string {
    return this.#parts.href;
  }

  toJSON(): string {
    return this.#parts.href;
  }
}
