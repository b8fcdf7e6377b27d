// `@keyframes` (https://drafts.csswg.org/css-animations-1/#keyframes). Pages fade their content in from `opacity: 0`, and it
// would stay invisible without the frame at which that ends.

import type { Block, Level } from "../cascade/block.ts";
import type { RuleNode } from "../cascade/rule-tree.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { parseStatements, type RawRule } from "../syntax/rules.ts";
import type { Token } from "../syntax/tokens.ts";
import { blockIn, type Scope } from "./scope.ts";

/** The frames at either end. */
export type Keyframes = Readonly<Record<"from" | "to", Block>>;

/** Above all of the author's declarations that are not important. */
const ANIMATIONS: Readonly<Level> = { rank: Number.MAX_VALUE };

export function collectKeyframes({ prelude, body = [] }: RawRule, scope: Scope): void {
  const frames = parseStatements(body, false).filter((frame) => frame.kind === "rule");
  const blockAt = (name: string, percent: number): Block => {
    const isNamed = ({ key, number }: Token): boolean => key === name || (key === "%" && number === percent);
    const statements = frames.flatMap((frame) =>
      frame.prelude.some(isNamed) ? parseStatements(frame.body ?? [], true) : [],
    );
    return blockIn(
      { ...scope, level: ANIMATIONS },
      statements.filter((statement) => statement.kind === "declaration"),
    );
  };
  if (prelude.length === 1)
    scope.collection.keyframes.set(prelude[0].text, { from: blockAt("from", 0), to: blockAt("to", 100) });
}

/** The node with the frames that the style's animations stay at. */
export function afterAnimations(
  node: RuleNode,
  style: ComputedStyle,
  keyframes: ReadonlyMap<string, Keyframes>,
): RuleNode {
  const { animationName, animationFillMode: fills, animationDirection: directions } = style;
  return animationName.reduce((before, name, index) => {
    const stays = fills[index % fills.length] === "forwards" || fills[index % fills.length] === "both";
    const frame = keyframes.get(name)?.[directions[index % directions.length].endsWith("reverse") ? "from" : "to"];
    return stays && frame ? before.with(frame) : before;
  }, node);
}
