// A whole document as one block, for a script to place or to cut into pages.
import { drawing, vlist } from "../../backend/node/create.ts";
import type { VList } from "../../backend/node/nodes.ts";
import type { Painter } from "../../backend/paint/painter.ts";
import type { Tag } from "../../backend/structure.ts";
import { once } from "../../core/once.ts";
import type { Sp } from "../../core/sp.ts";
import type { Cut, Galley, NoteSource } from "../../frontend/galley.ts";
import { type Box, createBox, type InlineItem } from "../boxes/box.ts";
import type { BoxTree } from "../boxes/build.ts";
import { placeAbsolute, resolveAbsolutes } from "../layout/absolute.ts";
import { SLACK } from "../layout/edges.ts";
import { createFragment, type Fragment, type Placed, withChildren } from "../layout/fragment.ts";
import { bodyStyleOf } from "../layout/line-grid.ts";
import { type BreakToken, createSpace, type LayoutContext, UNBROKEN, type Widths } from "../layout/protocol.ts";
import { paintFragment } from "../paint/stacking.ts";
import { findMarks } from "./found.ts";
import { inFlow } from "./inserts.ts";

const CANVAS = [
  "backgroundColor",
  "backgroundImage",
  "backgroundSize",
  "backgroundRepeat",
  "backgroundPositionX",
  "backgroundPositionY",
] as const;

/** Footnotes and page floats, in the order of the document. */
function insertsIn(item: InlineItem, found: Box[] = []): Box[] {
  if (typeof item === "string" || !("style" in item)) return found;
  if (item.kind !== "span" && ["top", "bottom", "footnote"].includes(item.style.float)) found.push(item);
  for (const inner of item.kind === "span" ? item.items : (item.inlines ?? item.children)) insertsIn(inner, found);
  return found;
}

/** With no page to go to, floats go above or below the text, and footnotes at its end if `hasNotes`. */
function outerBox(context: LayoutContext, tree: BoxTree, hasNotes: boolean): Box {
  const all = insertsIn(tree.root);
  const inserts = (kind: string): Box[] => all.flatMap((box) => (box.style.float === kind ? inFlow(context, box) : []));
  const children = [...inserts("top"), tree.root, ...inserts("bottom"), ...(hasNotes ? inserts("footnote") : [])];
  const plain = context.styler.anonymousStyle(tree.rootStyle, "flow-root");
  const canvas = Object.fromEntries(CANVAS.map((name) => [name, (tree.canvas ?? plain)[name]]));
  return createBox("block", context.styler.derive(plain, canvas), undefined, 0, children);
}

/** With its positioned boxes. */
function completed(context: LayoutContext, piece: Fragment, fixed: readonly Box[]): Fragment {
  const fragment = resolveAbsolutes(context, piece);
  const { width, height } = fragment;
  const area = { x: 0, y: 0, width, height };
  const placed = fixed.map((box): Placed => placeAbsolute(context, box, area, area, [0, 0]));
  return createFragment(undefined, width, height, [
    { x: 0, y: 0, fragment: withChildren(fragment, [...fragment.children, ...placed]) },
  ]);
}

export function layoutBlock(context: LayoutContext, tree: BoxTree, width: Sp): Fragment {
  return completed(
    context,
    context.layoutWhole(outerBox(context, tree, true), createSpace(width, undefined)),
    tree.fixed,
  );
}

export class HtmlBlock {
  private readonly notes = new Map<Box, NoteSource>();

  constructor(
    private readonly context: LayoutContext,
    private readonly tree: BoxTree,
    /** Changes a fragment before it is painted. */
    private readonly inspect: (fragment: Fragment) => Fragment,
  ) {}

  get footnoteCount(): number {
    return insertsIn(this.tree.root).filter(({ style }) => style.float === "footnote").length;
  }

  widths(): Widths {
    return this.context.contributions(this.tree.root);
  }

  format(width: Sp): VList {
    const fragment = this.inspect(layoutBlock(this.context, this.tree, width));
    return this.boxOf(fragment, () => fragment, undefined);
  }

  /** With `handsOutNotes`, each piece names the footnotes that it calls. `tag` is that of an element around it all. */
  galley(width: Sp, handsOutNotes: boolean, tag?: Tag): Galley {
    return this.galleyOf(outerBox(this.context, this.tree, !handsOutNotes), width, {
      handsOutNotes,
      tag,
      fixed: this.tree.fixed,
    });
  }

  private galleyOf(box: Box, width: Sp, how: Cutting, token?: BreakToken): Galley {
    const { context } = this;
    const cut = (height: Sp, force: boolean): Cut | undefined => {
      // The greatest height that is asked for stands for that of a page.
      if (height < Infinity && !(height <= context.page.height && context.page.height < Infinity))
        context.page = { height, roomBelow: 0 };
      const { pitch } = how;
      const gridBasis = pitch === undefined ? undefined : () => ({ style: bodyStyleOf(this.tree.root), top: 0, pitch });
      context.page = { ...context.page, gridBasis };
      const room =
        height === Infinity
          ? UNBROKEN
          : ({ room: height, urgency: force ? "must" : "strict", fragmentainer: "page" } as const);
      const piece = context.layout(box, createSpace(width, undefined, room, { pageY: 0 }), token);
      if (!piece || (!force && piece.height > height + SLACK)) return undefined;
      const fragment = completed(context, piece, token ? [] : how.fixed);
      const calls = how.handsOutNotes ? findMarks(fragment) : [];
      return {
        box: this.boxOf(
          fragment,
          once(() => this.inspect(fragment)),
          how.tag,
        ),
        height: force ? fragment.height : Math.min(height, fragment.height),
        baseline: piece.firstBaseline,
        rest: piece.next && this.galleyOf(box, width, how, piece.next),
        forced: piece.next?.forced !== undefined,
        notes: calls.flatMap(({ mark }) => (mark.kind === "footnote" ? this.noteOf(mark.box, how) : [])),
      };
    };
    return { cut, onGrid: (pitch) => this.galleyOf(box, width, { ...how, pitch }, token) };
  }

  private noteOf(note: Box, how: Cutting): NoteSource {
    const source =
      this.notes.get(note) ??
      ((width) => this.galleyOf(inFlow(this.context, note), width, { ...how, fixed: [], pitch: undefined }));
    this.notes.set(note, source);
    return source;
  }

  private boxOf({ width, height }: Fragment, painted: () => Fragment, tag: Tag | undefined): VList {
    const content = drawing(width, height, 0, (painter: Painter, left, top) =>
      paintFragment(painter, painted(), left, top),
    );
    content.tag = this.tree.root.tag;
    return Object.assign(vlist(content, width, height), { tag });
  }
}

interface Cutting {
  readonly handsOutNotes: boolean;
  readonly tag: Tag | undefined;
  /** They stand on the first piece. */
  readonly fixed: readonly Box[];
  /** That of the grid that all its lines keep to. */
  readonly pitch?: Sp;
}
