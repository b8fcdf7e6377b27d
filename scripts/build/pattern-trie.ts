// Packs hyphenation patterns into the trie that src/frontend/hyphenation/patterns.ts describes and reads.
import { LETTER_BITS } from "../../src/frontend/hyphenation/patterns.ts";

/** A branch, the index of a list of levels, or both. */
type SourceNode = number | Branches | [Branches, number];
interface Branches {
  [letter: string]: SourceNode;
}
/** As the `hyphen` package has them. */
export type SourcePatterns = [levels: number[][], trie: Branches, exceptions?: Record<string, number[]>];

interface Node {
  levels: readonly number[] | undefined;
  readonly children: Map<string, Node>;
}

/** An exception becomes a pattern for its whole word, with levels above those of all others. */
const EXCEPTION_LEVEL = 10;
/** Gaps further back than this many alphabets stay empty, so that packing takes linear time. */
const REACH = 4;

export function packTrie([levels, branches, exceptions = {}]: SourcePatterns): Buffer {
  const numbers = new Map<string, number>();
  const childOf = (parent: Node, letter: string): Node => {
    numbers.set(letter, numbers.get(letter) ?? numbers.size + 1);
    const child = parent.children.get(letter) ?? { levels: undefined, children: new Map() };
    parent.children.set(letter, child);
    return child;
  };
  const read = (node: Node, source: SourceNode): Node => {
    const [inner, index] = typeof source === "number" ? [{}, source] : Array.isArray(source) ? source : [source, -1];
    node.levels = levels[index];
    for (const [letter, child] of Object.entries<SourceNode>(inner)) read(childOf(node, letter), child);
    return node;
  };
  const root = read({ levels: undefined, children: new Map() }, branches);
  for (const [word, points] of Object.entries(exceptions)) {
    const node = `.${word}.`.split("").reduce(childOf, root);
    node.levels = word.split("").map((_, index) => EXCEPTION_LEVEL + Number(points.includes(index)));
  }
  if (numbers.size >= 1 << LETTER_BITS) throw new Error("The patterns have too many letters");
  return new Packer(numbers).write(root);
}

type Edge = readonly [letter: number, base: number, list: number];

/** Equal subtrees and equal lists are written once. */
class Packer {
  private readonly slots: (Edge | undefined)[] = [];
  /** Base 0 is that of the leaves. */
  private readonly bases = new Map([["", 0]]);
  private readonly usedBases = new Set([0]);
  private readonly lists: number[] = [0];
  private readonly listIndices = new Map<string, number>();

  constructor(private readonly numbers: ReadonlyMap<string, number>) {}

  write(root: Node): Buffer {
    const { slots, numbers, lists } = this;
    const head = [this.place(root), numbers.size, ...[...numbers.keys()].map((letter) => letter.charCodeAt(0))];
    // Any letter may be tried at any base.
    const count = slots.length + numbers.size;
    const firstList = head.length + 2 * count;
    const body = Array.from({ length: count }, (_, index) => {
      const [letter, base, list] = slots[index] ?? [0, 0, 0];
      return [(base << LETTER_BITS) | letter, list && firstList + list];
    });
    const words = [head, body.flat(), lists].flat();
    const file = Buffer.alloc(4 * words.length);
    for (const [index, word] of words.entries()) file.writeInt32LE(word, 4 * index);
    return file;
  }

  /** Returns the node's base. */
  private place({ children }: Node): number {
    const edges = [...children]
      .map(([letter, child]): Edge => [this.numbers.get(letter) ?? 0, this.place(child), this.listOf(child)])
      .sort((a, b) => a[0] - b[0]);
    const key = edges.join(" ");
    const base = this.bases.get(key) ?? this.fit(edges);
    this.bases.set(key, base);
    return base;
  }

  private fit(edges: readonly Edge[]): number {
    const { slots, usedBases } = this;
    let base = Math.max(1, slots.length - REACH * this.numbers.size);
    while (usedBases.has(base) || edges.some(([letter]) => slots[base + letter])) base++;
    usedBases.add(base);
    for (const edge of edges) slots[base + edge[0]] = edge;
    return base;
  }

  private listOf({ levels }: Node): number {
    if (!levels) return 0;
    const index = this.listIndices.get(levels.join()) ?? this.lists.push(levels.length, ...levels) - levels.length - 1;
    this.listIndices.set(levels.join(), index);
    return index;
  }
}
