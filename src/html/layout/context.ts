// The entry to layout, with its caches. One context serves one pass over a document.

import { BoundedCache } from "../../core/bounded-cache.ts";
import type { Environment } from "../../core/environment.ts";
import type { Place } from "../../core/errors.ts";
import { isTurned } from "../../css/style/writing-mode.ts";
import type { Styler } from "../../css/styler-types.ts";
import type { Typesetter } from "../../frontend/typesetter.ts";
import { type Box, type BoxFold, cacheKeyOf, type Reference } from "../boxes/box.ts";
import { DEFAULT_VIEWPORT, turnedLayout } from "./axes/turned-box.ts";
import { LAYOUTS } from "./formatting.ts";
import type { Fragment } from "./fragment.ts";
import { isContainingBlock, layoutContainingBlock } from "./positioned/containing-block.ts";
import { type BreakToken, type LayoutContext, type Space, UNBROKEN, type Widths } from "./protocol.ts";
import { replacedContributions } from "./replaced.ts";
import { contributionsOf, tableContributions } from "./sizing.ts";

export interface LayoutServices {
  readonly environment: Environment;
  readonly typesetter: Typesetter;
  readonly styler: Styler;
  placeAt(line: number): Place;
}

type Compute<Value> = (context: LayoutContext, box: Box) => Value;

/** How many boxes a cache of recent values takes before it lets go of those that were not asked for again. */
const GENERATION_SIZE = 2000;
/** Flex and grid ask for a box in a few ways: as wide as it likes, as wide as its track, stretched. */
const LAYOUTS_KEPT = 8;

/** Pictures, rows and columns have no lines, so they are laid out in their parent's axes whatever their own. */
const needsTurning = (box: Box): boolean => isTurned(box.style) && box.kind !== "replaced" && box.kind !== "table-part";

/** What took measuring or laying out more boxes than this is never pushed out, or deep nesting would do it over and over. */
const CHEAP_WORK = 50;

/** What is known of a box that was measured or laid out lately. */
interface Known {
  widths: Widths | undefined;
  /** The latest first. */
  layouts: KnownLayout | undefined;
}

interface KnownLayout {
  readonly space: Space;
  readonly fragment: Fragment;
  earlier: KnownLayout | undefined;
}

export class Layout implements LayoutContext {
  readonly environment: Environment;
  readonly typesetter: Typesetter;
  readonly styler: Styler;
  viewport = DEFAULT_VIEWPORT;
  page = { height: Infinity, roomBelow: Infinity };
  private readonly known = new BoundedCache<object, Known>(GENERATION_SIZE);
  private readonly costlyWidths = new WeakMap<Box, Widths>();
  private readonly costly = new BoundedCache<object, Known>(Infinity);
  /** How many boxes have been measured or laid out. */
  private work = 0;
  private readonly lasting = new Map<Compute<unknown>, WeakMap<object, unknown>>();
  private readonly passing = new Map<Compute<unknown>, BoundedCache<object, unknown>>();

  constructor(
    private readonly services: LayoutServices,
    readonly resolve: (reference: Reference) => string,
  ) {
    this.environment = services.environment;
    this.typesetter = services.typesetter;
    this.styler = services.styler;
  }

  layout(box: Box, space: Space, token?: BreakToken): Fragment | undefined {
    if (box.fold && (token || space.fragmentainer !== "none")) return this.layoutFolded(box, box.fold, space, token);
    // A box of lines keeps them itself, and a box beside floats depends on more than its space.
    if (token || space.fragmentainer !== "none" || space.room < Infinity || space.floats || box.children.length === 0) {
      return this.layoutAfresh(box, space, token);
    }
    return this.layoutItem(box, space);
  }

  layoutWhole(box: Box, space: Space): Fragment {
    const isUnbroken = space.fragmentainer === "none" && space.room === Infinity;
    return required(this.layout(box, isUnbroken ? space : { ...space, ...UNBROKEN }));
  }

  layoutItem(box: Box, space: Space): Fragment {
    const known = this.knownOf(box);
    for (let layout = known.layouts, count = 1; layout; layout = layout.earlier, count++) {
      if (isSameSpace(space, layout.space)) return layout.fragment;
      if (count === LAYOUTS_KEPT) layout.earlier = undefined;
    }
    const before = this.work;
    const fragment = required(this.layoutAfresh(box, space, undefined));
    if (this.work - before > CHEAP_WORK && !box.fold) this.costly.set(box, known);
    known.layouts = { space, fragment, earlier: known.layouts };
    return fragment;
  }

  contentWidths(box: Box): Widths {
    const known = this.knownOf(box);
    known.widths ??= this.costlyWidths.get(box) ?? this.measure(box);
    return known.widths;
  }

  contributions(box: Box): Widths {
    if (box.kind === "replaced") return replacedContributions(box);
    return box.kind === "table" ? tableContributions(this, box) : contributionsOf(this, box);
  }

  memo<Value>(box: Box, compute: Compute<Value>): Value {
    let values = this.lasting.get(compute);
    if (!values) {
      values = new WeakMap();
      this.lasting.set(compute, values);
    }
    const key = cacheKeyOf(box);
    if (!values.has(key)) values.set(key, compute(this, box));
    return values.get(key) as Value;
  }

  recent<Value>(box: Box, compute: Compute<Value>): Value {
    let values = this.passing.get(compute);
    if (!values) {
      values = new BoundedCache(GENERATION_SIZE);
      this.passing.set(compute, values);
    }
    const key = cacheKeyOf(box);
    const known = values.get(key);
    return (known === undefined ? values.set(key, compute(this, box)) : known) as Value;
  }

  /** Lets go of what neither this page nor the last has asked for. */
  endPage(): void {
    this.known.age();
    this.costly.age();
    for (const values of this.passing.values()) values.age();
  }

  placeOf(box: Box): Place {
    return this.services.placeAt(box.line);
  }

  private knownOf(box: Box): Known {
    const key = cacheKeyOf(box);
    return (
      this.known.get(key) ?? this.known.set(key, this.costly.get(key) ?? { widths: undefined, layouts: undefined })
    );
  }

  private measure(box: Box): Widths {
    const before = this.work++;
    const widths = (needsTurning(box) ? turnedLayout : LAYOUTS[box.kind]).widths(this, box);
    if (this.work - before > CHEAP_WORK || box.kind === "table") this.costlyWidths.set(box, widths);
    return widths;
  }

  /** A token may name the boxes inside, so a folded box goes on with the very ones that it began with. */
  private layoutFolded(box: Box, fold: BoxFold, space: Space, token: BreakToken | undefined): Fragment | undefined {
    const contents = token?.contents ? fold.reopen(token.contents) : fold.open();
    const fragment = this.layoutAfresh(box, space, token);
    return fragment?.next ? { ...fragment, next: { ...fragment.next, contents } } : fragment;
  }

  private layoutAfresh(box: Box, space: Space, token: BreakToken | undefined): Fragment | undefined {
    this.environment.budget.check();
    this.work++;
    if (needsTurning(box)) return turnedLayout.layout(this, box, space, token);
    const layout = LAYOUTS[box.kind];
    return isContainingBlock(this, box)
      ? layoutContainingBlock(this, layout, box, space, token)
      : layout.layout(this, box, space, token);
  }
}

function required(fragment: Fragment | undefined): Fragment {
  if (!fragment) throw new Error("A box gave no fragment in unlimited room");
  return fragment;
}

function isSameSpace(a: Space, b: Space): boolean {
  if (a.width !== b.width || a.height !== b.height || a.borders !== b.borders) return false;
  if (a.forcedWidth !== b.forcedWidth || a.forcedHeight !== b.forcedHeight || a.availableHeight !== b.availableHeight)
    return false;
  return a.forcedWidth !== undefined || (a.available === b.available && a.autoWidth === b.autoWidth);
}
