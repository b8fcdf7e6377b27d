// What is carried along while the elements are turned into boxes, in document order.
import type { Budget } from "../../core/environment.ts";
import { once } from "../../core/once.ts";
import type { Element } from "../../css/dom.ts";
import type { Offset } from "../../css/style/box.ts";
import type { ComputedStyle } from "../../css/style/computed-style.ts";
import type { Styler } from "../../css/styler-types.ts";
import { boxFolder } from "../folding/boxes.ts";
import { Pictures } from "../paint/pictures.ts";
import type { Box } from "./box.ts";
import type { Counters } from "./counters.ts";
import type { Surroundings } from "./embedded.ts";
import { ContentGenerator } from "./generated.ts";
import { type Kin, rootKin } from "./kin.ts";
import { MarkMaker, UnnamedAnchors } from "./marks.ts";
import { type Canvas, canvasOf } from "./root.ts";

export interface Build {
  readonly around: Surroundings;
  readonly styler: Styler;
  readonly budget: Budget;
  readonly counters: Counters;
  readonly generator: ContentGenerator;
  readonly marks: MarkMaker;
  readonly canvas: Canvas;
  readonly notes: Set<Element>;
  /** Of the element around this place. */
  kin: Kin;
  /** What `position: fixed` puts on every page. */
  fixed: Box[];
  /** Whether a box around this place contains the fixed boxes in it. */
  isContained: boolean;
  /** The padding of the nearest list that has any, in which its markers hang. */
  gutter: Offset;
  /** The text before this place in its line. */
  lastText: string;
  /** The folded element around this place. */
  folded: Element | undefined;
  /** Whether something has noted an element in it, which must then stay the same object. */
  notesElements: boolean;
  readonly foldBox: () => ReturnType<typeof boxFolder>;
}

export function startBuild(around: Surroundings, root: Element, rootStyle: ComputedStyle, counters: Counters): Build {
  const { styler, document } = around;
  const page = styler.pageStyle({ name: "", index: 2, side: "right", blank: false }, rootStyle).style;
  const ofPages = new Set([
    "page",
    "pages",
    "section-pages",
    ...[...page.counterReset, ...page.counterIncrement].map(({ name }) => name),
  ]);
  const generator = new ContentGenerator(styler, document.part(Pictures), (name) => ofPages.has(name));
  return {
    around,
    styler,
    budget: document.environment.budget,
    counters,
    generator,
    marks: new MarkMaker(generator, document.part(UnnamedAnchors)),
    canvas: canvasOf(styler, root, rootStyle),
    notes: new Set(),
    kin: rootKin(root, rootStyle),
    fixed: [],
    isContained: false,
    gutter: 0,
    lastText: "",
    folded: undefined,
    notesElements: false,
    foldBox: once(boxFolder),
  };
}
