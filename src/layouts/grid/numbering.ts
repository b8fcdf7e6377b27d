// The numbers that pages show. They follow the matter: the part of the document that a page lies in.
import type { PageLabel } from "../../backend/document/navigation.ts";
import { BagError } from "../../core/errors.ts";
import { suggestName } from "../../core/suggest.ts";
import type { CounterFormatter } from "../../css/counters/formatter.ts";
import type { Memory } from "../memory.ts";

export interface Matter {
  readonly style: PageLabel["style"];
  readonly prefix?: string;
  readonly resetsBefore?: boolean;
  readonly resetsAfter?: boolean;
}

export const MAIN_MATTER = "mainmatter";

interface Count {
  readonly matter: Matter;
  readonly number: number;
}

export class Numbering {
  readonly matters = new Map<string, Matter>([
    [MAIN_MATTER, { style: "decimal", resetsBefore: true }],
    ["frontmatter", { style: "lower-roman" }],
  ]);
  private last: Count | undefined;

  constructor(
    private readonly labels: PageLabel[],
    private readonly memory: Memory,
    private readonly numerals: CounterFormatter,
  ) {}

  /** Counts the page that has this number in the layout and this index in the file. */
  add(number: number, index: number, name: string): void {
    const count = this.next(number, name);
    const { style, prefix } = count.matter;
    const isPlain = style === "decimal" && !prefix && count.number === index && this.labels.length === 0;
    const follows = count.matter === this.last?.matter && count.number === this.last.number + 1;
    if (!follows && !isPlain) this.labels.push({ page: index, style, prefix, start: Math.max(1, count.number) });
    this.last = count;
    this.memory.stored.set(`the number of page ${number}`, this.shown(count));
  }

  /** `matter` is given for the page that is being made. */
  visible(number: number, matter?: string): string {
    const key = `the number of page ${number}`;
    const known =
      this.memory.stored.get(key) ??
      (matter === undefined ? this.memory.recall(key) : this.shown(this.next(number, matter)));
    return known ?? String(number);
  }

  matterNamed(name: string): Matter {
    const matter = this.matters.get(name);
    if (matter) return matter;
    throw new BagError("script", `The matter "${name}" is not defined`, {
      hint: suggestName(name, this.matters.keys()),
    });
  }

  private next(number: number, name: string): Count {
    const { last } = this;
    const matter = this.matterNamed(name);
    if (!last) return { matter, number };
    return {
      matter,
      number: matter !== last.matter && (matter.resetsBefore || last.matter.resetsAfter) ? 1 : last.number + 1,
    };
  }

  private shown({ matter, number }: Count): string {
    return (matter.prefix ?? "") + this.numerals.format(number, matter.style);
  }
}
