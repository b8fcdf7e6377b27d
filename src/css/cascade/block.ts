import type { Log } from "../../core/environment.ts";
import { isUnsupported, SVG_PROPERTIES } from "../properties/foreign.ts";
import type { SheetSource } from "../styler-types.ts";
import type { Junk, RawDeclaration } from "../syntax/rules.ts";
import { containsToken, type Token } from "../syntax/tokens.ts";
import type { Origin } from "../values/input.ts";
import { complainOfJunk } from "./complaints.ts";
import { type Declaration, expand, inPixels, isSupported, type Specified, type Target, targetsOf } from "./expand.ts";

/** The place of a block in the cascade, before specificity. Authors' layers rank from 0 up. */
export interface Level {
  rank: number;
}

export const DEFAULTS: Readonly<Level> = { rank: -2 };
export const HINTS: Readonly<Level> = { rank: -1 };
export const STYLE_ATTRIBUTE: Readonly<Level> = { rank: Number.MAX_SAFE_INTEGER };

/** A value with `var()`, which is expanded for each style; `index` picks this field's part. */
export interface Pending {
  readonly kind: "pending";
  readonly declaration: Declaration;
  readonly index: number;
}

export interface Assignment {
  readonly target: Target;
  readonly value: Specified | Pending;
  readonly origin: Origin;
}

/** The declarations of one importance, in source order. */
export interface Declarations {
  readonly assignments: Assignment[];
  /** Custom properties, and those of SVG, which are handed on as written. */
  readonly variables: Declaration[];
  /** Unsupported properties with `var()`: only the value tells whether anything is lost. */
  readonly doubtful: Declaration[];
  /** What is invalid or unsupported. It gives a warning once it would have had an effect. */
  readonly rejected: Declaration[];
}

/** The declarations of a rule. They are not read, and so cause no warning, until the rule matches. */
export interface Block {
  readonly statements: readonly (RawDeclaration | Junk)[];
  readonly source: SheetSource;
  readonly level: Readonly<Level>;
  /** Whether lengths may lack their unit. */
  readonly quirks: boolean;
  read: { normal: Declarations | undefined; important: Declarations | undefined } | undefined;
}

export const usesVariables = (tokens: readonly Token[]): boolean =>
  containsToken(tokens, ({ type, key }) => type === "function" && (key === "var" || key === "env"));

export function originOf(source: SheetSource, line: number, builtIn = false): Origin {
  const place = (line > 0 && source.placeAt?.(line)) || { file: source.name, line: line > 0 ? line : undefined };
  return { from: source.path, place, builtIn };
}

const OLD_SIDES: Readonly<Record<string, string>> = {
  start: "inline-start",
  end: "inline-end",
  before: "block-start",
  after: "block-end",
};

/** Old templates often have only the prefixed form of a property that is standard by now. */
export function standardName(name: string): string {
  if (name[0] !== "-") return name;
  const side = /^-webkit-(margin|padding|border)-(start|end|before|after)(-width|-style|-color)?$/.exec(name);
  if (side) return `${side[1]}-${OLD_SIDES[side[2]]}${side[3] ?? ""}`;
  const bare = name.replace(/^-(?:webkit(?:-column(?=-break))?|weasy|prince)-/, "");
  return bare !== name && (isSupported(bare) || isUnsupported(bare)) ? bare : name;
}

/** Adds a declaration, and tells whether it is valid. */
function addDeclaration(into: Declarations, declaration: Declaration): boolean {
  const { name, value, origin } = declaration;
  if (name.startsWith("--") || SVG_PROPERTIES.has(name)) return into.variables.push(declaration) > 0;
  const pending = usesVariables(value);
  if (!isSupported(name)) return pending && into.doubtful.push(declaration) > 0;
  const values = pending ? undefined : expand(name, value, origin);
  if (!pending && !values) return false;
  targetsOf(name).forEach((target, index) => {
    into.assignments.push({ target, value: values?.[index] ?? { kind: "pending", declaration, index }, origin });
  });
  return true;
}

/** https://quirks.spec.whatwg.org/#the-unitless-length-quirk */
function addQuirky(into: Declarations, declaration: Declaration): boolean {
  const applies =
    /^(?:margin|padding|top$|right$|bottom$|left$|font-size|text-indent|vertical-align)|(?:width|height|spacing)$/;
  return applies.test(declaration.name) && addDeclaration(into, { ...declaration, value: inPixels(declaration.value) });
}

export function readBlock(block: Block, log: Log): NonNullable<Block["read"]> {
  if (block.read) return block.read;
  block.read = { normal: undefined, important: undefined };
  const valid: string[] = [];
  const rejected: [Declaration, Declarations][] = [];
  for (const statement of block.statements) {
    const origin = originOf(block.source, statement.line, block.level.rank < 0);
    if (statement.kind === "junk") {
      complainOfJunk(log, statement.tokens, origin);
      continue;
    }
    const declaration = { name: standardName(statement.name), value: statement.value, origin };
    const importance = statement.important ? "important" : "normal";
    block.read[importance] ??= { assignments: [], variables: [], doubtful: [], rejected: [] };
    const into = block.read[importance];
    if (addDeclaration(into, declaration) || (block.quirks && addQuirky(into, declaration)))
      valid.push(declaration.name);
    else rejected.push([declaration, into]);
  }
  if (rejected.length > 0) {
    // A valid declaration of the same property in the same rule is the author's own fallback.
    const covered = new Set(valid);
    for (const [declaration, into] of rejected) if (!covered.has(declaration.name)) into.rejected.push(declaration);
  }
  return block.read;
}
