import type { Log } from "../../core/environment.ts";
import type { Field } from "../properties/registry.ts";
import { type Assignment, type Block, DEFAULTS, type Declarations, readBlock, STYLE_ATTRIBUTE } from "./block.ts";
import { type Declaration, isSupported, type Target, targetsOf } from "./expand.ts";
import { type Flow, fieldOf } from "./writing-mode.ts";

/** The declarations that win among some blocks. */
export interface Cascaded {
  /** In the order in which they must be computed. */
  readonly assignments: readonly Assignment[];
  readonly variables: ReadonlyMap<string, Declaration>;
  readonly doubtful: readonly Declaration[];
  /** Those that nothing stronger overrides. */
  readonly rejected: readonly Declaration[];
}

/** Other values depend on these, and each of these on the ones before. */
const EARLY_FIELDS: readonly Field[] = [
  "direction",
  "writingMode",
  "textOrientation",
  "lang",
  "zoom",
  "mathDepth",
  "fontSize",
  "fontFamily",
  "fontWeight",
  "fontStyle",
  "fontStretch",
  "lineHeight",
  "color",
];

const NO_VARIABLES: Cascaded["variables"] = new Map();

interface Tier {
  readonly declarations: Declarations;
  readonly rank: number;
}

/** From the strongest down: https://drafts.csswg.org/css-cascade-5/#cascade-sort */
function tiersOf(blocks: readonly Block[], log: Log): Tier[] {
  const normal: Tier[] = [];
  const important: Tier[] = [];
  for (const block of blocks) {
    const read = readBlock(block, log);
    const { rank } = block.level;
    if (read.normal) normal.push({ declarations: read.normal, rank });
    if (read.important) important.push({ declarations: read.important, rank });
  }
  // Importance reverses the order of origins and layers, but a style attribute still beats the author's sheets.
  const reversed = ({ rank }: Tier): number => (rank === STYLE_ATTRIBUTE.rank ? DEFAULTS.rank + 0.5 : rank);
  important.reverse().sort((a, b) => reversed(a) - reversed(b));
  return important.concat(normal.reverse().sort((a, b) => b.rank - a.rank));
}

/** `blocks` come by rising specificity, then source order. */
export function cascade(blocks: readonly Block[], flow: Flow, log: Log): Cascaded {
  const tiers = tiersOf(blocks, log);
  const winners = winnersOf(tiers, flow);
  const assignments: Assignment[] = [];
  for (const field of EARLY_FIELDS) {
    const early = winners.get(field);
    if (early) assignments.push(early);
  }
  for (const winner of winners.values()) if (!EARLY_FIELDS.includes(winner.target.ltr)) assignments.push(winner);
  const rejected = lostDeclarations(tiers);
  let variables: Map<string, Declaration> | undefined;
  const doubtful: Declaration[] = [];
  for (const { declarations } of tiers.reverse()) {
    for (const variable of declarations.variables) variables = (variables ?? new Map()).set(variable.name, variable);
    for (const declaration of declarations.doubtful) doubtful.push(declaration);
  }
  return { assignments, variables: variables ?? NO_VARIABLES, doubtful, rejected };
}

/** Print styles often switch off what the screen has, as in `backdrop-filter: none`. */
function lostDeclarations(tiers: readonly Tier[]): Declaration[] {
  const lost = tiers.map(({ declarations }, index) =>
    declarations.rejected.filter(({ name }) => {
      const stronger = tiers.slice(0, index).map((tier) => tier.declarations);
      const isSet = ({ ltr }: Target): boolean =>
        stronger.some(({ assignments }) => assignments.some(({ target }) => target.ltr === ltr));
      if (isSupported(name) && targetsOf(name).every(isSet)) return false;
      return !stronger.some(({ rejected }) => rejected.some((other) => other.name === name));
    }),
  );
  return lost.reverse().flat();
}

function winnersOf(tiers: readonly Tier[], flow: Flow): Map<Field, Assignment> {
  const winners = new Map<Field, Assignment>();
  /** For a reverted field, the rank below which declarations count again. */
  let ceilings: Map<Field, number> | undefined;
  for (const { declarations, rank } of tiers) {
    for (let index = declarations.assignments.length - 1; index >= 0; index--) {
      const assignment = declarations.assignments[index];
      const field = fieldOf(assignment.target, flow);
      const { kind } = assignment.value;
      if (winners.has(field) || rank >= (ceilings?.get(field) ?? Number.POSITIVE_INFINITY)) continue;
      if (kind !== "revert" && kind !== "revert-layer") winners.set(field, assignment);
      else ceilings = (ceilings ?? new Map()).set(field, kind === "revert" ? DEFAULTS.rank + 1 : rank);
    }
  }
  return winners;
}
