import type { Node } from "slimdom";
import { type Item, type Items, isNode, textOf } from "../../data/xpath/values.ts";

/**
 * What a variable's commands have built: elements, text, paragraphs or rows. To XPath it is a node that holds them.
 * Layouts build lists by copying a variable and adding to it, so a longer fragment shares the items of the shorter.
 */
export class Fragment {
  readonly nodeType = 11;
  readonly parentNode = null;

  private constructor(
    private readonly store: Item[],
    private readonly length: number,
  ) {}

  static of(items: Items): Fragment {
    const [first] = items;
    const grows = first instanceof Fragment && first.length === first.store.length;
    const store = grows ? first.store : [];
    for (const item of unpacked(grows ? items.slice(1) : items)) store.push(item);
    return new Fragment(store, store.length);
  }

  get items(): Items {
    return this.store.slice(0, this.length);
  }

  get childNodes(): Node[] {
    return this.items.filter(isNode);
  }

  get textContent(): string {
    return textOf(this.items);
  }
}

/** With the items of each fragment in its place. */
export function unpacked(items: Items): Items {
  if (!items.some((item) => item instanceof Fragment)) return items;
  return items.flatMap((item) => (item instanceof Fragment ? item.items : [item]));
}
