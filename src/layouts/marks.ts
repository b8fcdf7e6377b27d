// Marks and bookmarks. They take effect where they are painted.

import type { Document } from "../backend/document/document.ts";
import type { OutlineEntry } from "../backend/document/navigation.ts";
import type { Effect } from "../backend/node/nodes.ts";
import type { Painter } from "../backend/paint/painter.ts";
import { type Sp, toPt } from "../core/sp.ts";
import type { Printer } from "./grid/printer.ts";
import type { Memory } from "./memory.ts";

export interface MarkOptions {
  /** Whether the mark keeps the pages that it was on before. */
  readonly appends: boolean;
  readonly isTarget: boolean;
  readonly rise: Sp;
}

export class Marks {
  private readonly bookmarks: { readonly page: number; readonly entry: OutlineEntry }[] = [];

  constructor(
    private readonly memory: Memory,
    private readonly printer: Printer,
  ) {}

  mark(name: string, { appends, isTarget, rise }: MarkOptions): Effect {
    const { stored } = this.memory;
    return {
      above: (painter: Painter, { left, baseline, height }) => {
        const page = this.printer.painting;
        const [key, first] = [`the mark "${name}"`, `the first mark of page ${page}`];
        stored.set(key, appends && stored.has(key) ? `${stored.get(key)},${page}` : String(page));
        if (!stored.has(first)) stored.set(first, name);
        stored.set(`the last mark of page ${page}`, name);
        if (isTarget) painter.destination(name, left, baseline + height + toPt(rise));
      },
    };
  }

  /** The mark's page, or its pages with commas between. */
  pagesOf(name: string, recalls: boolean): string | undefined {
    const key = `the mark "${name}"`;
    return this.memory.stored.get(key) ?? (recalls ? this.memory.recall(key) : undefined);
  }

  onPage(which: "first" | "last", page: number): string {
    const key = `the ${which} mark of page ${page}`;
    return this.memory.stored.get(key) ?? this.memory.recall(key) ?? "";
  }

  bookmark(entry: Omit<OutlineEntry, "target">): Effect {
    return {
      above: (painter: Painter, { left, baseline, height }) => {
        const target = `bookmark-${this.bookmarks.length + 1}`;
        painter.destination(target, left, baseline + height);
        this.bookmarks.push({ page: this.printer.painting, entry: { ...entry, target } });
      },
    };
  }

  /** Reserved pages are painted after those that follow them. */
  addOutline({ outlines }: Document): void {
    for (const { entry } of this.bookmarks.sort((a, b) => a.page - b.page)) outlines.push(entry);
  }
}
