// What the host, the build and `runtime/core/` agree on. Only types live here.

/** In JSON, a value that JSON has no form for. A guest class's name serves as a tag too. */
export interface Tagged {
  readonly $: string;
  readonly v?: unknown;
  /** The class of a host object. */
  readonly c?: string;
}

/** A member, as the numbers of the host's operations. */
export type HostMemberDescription =
  | readonly [kind: "method" | "constant", operation: number]
  | readonly [kind: "attribute" | "reference", get: number, set?: number];

/** Or as the unit of `runtime/` that exports it. */
export type MemberDescription = HostMemberDescription | readonly [kind: "unit", id: string];

export type Scope = "class" | "module" | "internal";

export interface Description {
  readonly parent?: string;
  readonly members: Record<string, MemberDescription>;
}

/** The global variables: the module or the unit that each comes from. */
export type GlobalsDescription = Record<string, readonly [kind: "module" | "unit", id: string]>;

/** An error on its way across, in either direction. */
export interface Failure {
  readonly message: string;
  readonly name?: string;
  readonly stack?: string;
  /** These three are set if it began as a `BagError`. */
  readonly kind?: string;
  readonly hint?: string;
  readonly place?: { readonly file: string; readonly line?: number; readonly column?: number };
  /** Counts what the script has thrown, so that an error that comes back is thrown as the same value. */
  readonly serial?: number;
}

/** Which unit, a compiled file of `runtime/` or `stdlib/`, exports each name. */
export interface RuntimeManifest {
  readonly module: Record<string, Record<string, string>>;
  readonly class: Record<string, Record<string, string>>;
  readonly globals: Record<string, string>;
}

/** The parts of a URL that can be set. */
export const URL_PARTS = [
  "href",
  "protocol",
  "username",
  "password",
  "host",
  "hostname",
  "port",
  "pathname",
  "search",
  "hash",
] as const;

/** How often timers may run while a script waits, and once it has come to its end. */
export const MAX_TIMER_RUNS = 1_000_000;
export const MAX_LATE_TIMER_RUNS = 10_000;

/** glu's second spellings of text settings. */
export const SETTING_ALIASES: ReadonlyMap<string, string> = new Map(
  ["family", "size", "weight", "style"].map((part) => [`font${part}`, `font_${part}`]),
);

/**
 * What `require` finds: a module of bag's, a value, or a unit. An ES module takes the whole of a CommonJS unit as its
 * default export: always in Node ("whole"), and in bundlers if the unit names none ("lenient").
 */
export type RequiredModule = [kind: "bag" | "value" | "unit" | "whole" | "lenient", target: unknown];

/** What is done with a module that has run: nothing, its exports become globals, or its default is called or rendered. */
export type Manner = "module" | "share" | "snippet" | "template";
