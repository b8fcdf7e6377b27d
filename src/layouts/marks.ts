// Marks and bookmarks. They take effect where they are painted.

import type { Document } from "../backend/document/document.ts";
import type { OutlineEntry } from "../backend/document/navigation.ts";
import type { Effect } from "../backend/node/nodes.ts";
import { BLACK } from "../backend/paint/color.ts";
import type { Painter } from "../backend/paint/painter.ts";
import { Path } from "../backend/paint/path.ts";
import { ARTIFACT } from "../backend/structure.ts";
import { type Pt, type Sp, toPt } from "../core/sp.ts";
import type { Printer } from "./grid/printer.ts";
import type { Memory } from "./memory.ts";
import type { Settings } from "./settings.ts";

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
    private readonly trace: Settings["trace"],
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
        if (isTarget) this.target(painter, name, left, baseline + height + toPt(rise));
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
        this.target(painter, target, left, baseline + height);
        this.bookmarks.push({ page: this.printer.painting, entry: { ...entry, target } });
      },
    };
  }

  private target(painter: Painter, name: string, x: Pt, y: Pt): void {
    painter.destination(name, x, y);
    if (this.trace.destinations) painter.tagged(ARTIFACT, () => painter.fill(new Path().ellipse(x, y, 2, 2), BLACK));
  }

  /** Reserved pages are painted after those that follow them. */
  addOutline({ outlines }: Document): void {
    for (const { entry } of this.bookmarks.sort((a, b) => a.page - b.page)) outlines.push(entry);
  }
}
