import type { Log } from "../../core/environment.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import type { Block } from "./block.ts";
import { type Cascaded, cascade } from "./cascade.ts";
import { computeStyle, type Surroundings } from "./compute.ts";
import type { Flow } from "./writing-mode.ts";

/**
 * A sequence of blocks. Elements that match the same rules arrive at the same node, so the node cascades them once,
 * and computes one style for each parent style.
 */
export class RuleNode {
  private children: Map<Block, RuleNode> | undefined;
  private styles: Map<ComputedStyle | undefined, ComputedStyle> | undefined;
  /** Siblings ask one after the other. */
  private lastParent: ComputedStyle | undefined;
  private lastStyle: ComputedStyle | undefined;
  private ltr: Cascaded | undefined;
  private byFlow: Record<string, Cascaded> | undefined;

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

  cascaded(flow: Flow, log: Log): Cascaded {
    if (flow.direction === "ltr" && flow.writingMode === "horizontal-tb") {
      this.ltr ??= cascade(this.blocks(), flow, log);
      return this.ltr;
    }
    const key = flow.direction + flow.writingMode;
    this.byFlow ??= {};
    this.byFlow[key] ??= cascade(this.blocks(), flow, log);
    return this.byFlow[key];
  }

  private blocks(): Block[] {
    const blocks: Block[] = [];
    for (let node: RuleNode | undefined = this; node?.block; node = node.previous) blocks.push(node.block);
    return blocks.reverse();
  }

  styleUnder(parent: ComputedStyle | undefined, surroundings: Surroundings): ComputedStyle {
    if (this.lastStyle && this.lastParent === parent) return this.lastStyle;
    this.styles ??= new Map();
    let style = this.styles.get(parent);
    if (!style) {
      style = computeStyle((flow) => this.cascaded(flow, surroundings.log), parent, surroundings);
      this.styles.set(parent, style);
    }
    this.lastParent = parent;
    this.lastStyle = style;
    return style;
  }
}
