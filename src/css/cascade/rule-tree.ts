import type { Log } from "../../core/environment.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import type { Block } from "./block.ts";
import { type Cascaded, cascade } from "./cascade.ts";
import { computeStyle, type Surroundings } from "./compute.ts";

/**
 * A sequence of blocks. Elements that match the same rules arrive at the same node, so the node cascades them once,
 * and computes one style for each parent style.
 */
export class RuleNode {
  private children: Map<Block, RuleNode> | undefined;
  private styles: Map<ComputedStyle | undefined, ComputedStyle> | undefined;
  private ltr: Cascaded | undefined;
  private rtl: Cascaded | undefined;

  constructor(
    private readonly previous?: RuleNode,
    private readonly block?: Block,
  ) {}

  with(block: Block): RuleNode {
    this.children ??= new Map();
    let child = this.children.get(block);
    if (!child) {
      child = new RuleNode(this, block);
      this.children.set(block, child);
    }
    return child;
  }

  cascaded(direction: "ltr" | "rtl", log: Log): Cascaded {
    this[direction] ??= cascade(this.blocks(), direction, log);
    return this[direction];
  }

  private blocks(): Block[] {
    const blocks: Block[] = [];
    for (let node: RuleNode | undefined = this; node?.block; node = node.previous) blocks.push(node.block);
    return blocks.reverse();
  }

  styleUnder(parent: ComputedStyle | undefined, surroundings: Surroundings): ComputedStyle {
    this.styles ??= new Map();
    let style = this.styles.get(parent);
    if (!style) {
      style = computeStyle((direction) => this.cascaded(direction, surroundings.log), parent, surroundings);
      this.styles.set(parent, style);
    }
    return style;
  }
}
