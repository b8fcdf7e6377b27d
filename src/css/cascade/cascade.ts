import type { Log } from "../../core/environment.ts";
import type { Field } from "../properties/registry.ts";
import { type Assignment, type Block, DEFAULTS, type Declarations, readBlock, STYLE_ATTRIBUTE } from "./block.ts";
import type { Declaration } from "./expand.ts";

/** The declarations that win among some blocks. */
export interface Cascaded {
  /** In the order in which they must be computed. */
  readonly assignments: readonly Assignment[];
  readonly variables: ReadonlyMap<string, Declaration>;
  readonly doubtful: readonly Declaration[];
}

/** Other values depend on these, and each of these on the ones before. */
const EARLY_FIELDS: readonly Field[] = [
  "direction",
  "lang",
  "fontSize",
  "fontFamily",
  "fontWeight",
  "fontStyle",
  "fontStretch",
  "lineHeight",
  "color",
];

interface Tier extends Declarations {
  readonly rank: number;
}

/** From the strongest down: https://drafts.csswg.org/css-cascade-5/#cascade-sort */
function tiersOf(blocks: readonly Block[], log: Log): Tier[] {
  const tier = (block: Block, importance: "normal" | "important"): Tier => ({
    ...readBlock(block, log)[importance],
    rank: block.level.rank,
  });
  const normal = blocks.map((block) => tier(block, "normal")).reverse();
  const important = blocks.map((block) => tier(block, "important")).reverse();
  // Importance reverses the order of origins and layers, but a style attribute still beats the author's sheets.
  const reversed = ({ rank }: Tier): number => (rank === STYLE_ATTRIBUTE.rank ? DEFAULTS.rank + 0.5 : rank);
  return [...important.sort((a, b) => reversed(a) - reversed(b)), ...normal.sort((a, b) => b.rank - a.rank)];
}

/** `blocks` come by rising specificity, then source order. */
export function cascade(blocks: readonly Block[], direction: "ltr" | "rtl", log: Log): Cascaded {
  const winners = new Map<Field, Assignment>();
  const variables = new Map<string, Declaration>();
  /** For a reverted field, the rank below which declarations count again. */
  const ceilings = new Map<Field, number>();
  const tiers = tiersOf(blocks, log);
  for (const tier of tiers) {
    for (const assignment of tier.assignments.toReversed()) {
      const field = assignment.target[direction];
      if (winners.has(field) || tier.rank >= (ceilings.get(field) ?? Number.POSITIVE_INFINITY)) continue;
      if (assignment.value.kind === "revert") ceilings.set(field, DEFAULTS.rank + 1);
      else if (assignment.value.kind === "revert-layer") ceilings.set(field, tier.rank);
      else winners.set(field, assignment);
    }
    for (const variable of tier.variables.toReversed())
      if (!variables.has(variable.name)) variables.set(variable.name, variable);
  }
  const assignments: Assignment[] = [];
  for (const field of EARLY_FIELDS) {
    const early = winners.get(field);
    if (early) assignments.push(early);
    winners.delete(field);
  }
  return {
    assignments: [...assignments, ...winners.values()],
    variables,
    doubtful: tiers.flatMap((tier) => tier.doubtful),
  };
}
