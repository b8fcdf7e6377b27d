import { SP_PER_PT, type Sp } from "../../core/sp.ts";
import { marginBoxDefaults } from "../defaults/sheet.ts";
import type { PageRule } from "../sheets/collection.ts";
import type { ComputedStyle } from "../style/computed-style.ts";
import { MARGIN_BOXES, type MarginBoxName, type PageQuery, type PageStyle } from "../style/page.ts";
import { pageAxes } from "../style/page-box.ts";
import type { Viewport } from "../values/relative-units.ts";
import { DEFAULTS } from "./block.ts";
import type { Surroundings } from "./compute.ts";
import { blockOf } from "./matcher.ts";
import { RuleNode } from "./rule-tree.ts";

/** https://drafts.csswg.org/css-page-3/#bleed */
const BLEED_WITH_CROP_MARKS: Sp = 6 * SP_PER_PT;

function styleOfArea(
  rules: readonly PageRule[],
  area: string,
  start: RuleNode,
  parent: ComputedStyle | undefined,
  surroundings: Surroundings,
): ComputedStyle {
  const node = rules.reduce((before, rule) => (rule.area === area ? before.with(rule.block) : before), start);
  return node.styleUnder(parent, surroundings);
}

const FIRST_PAGE: PageQuery = { name: "", index: 0, side: "right", blank: false };

const bySpecificity = (a: PageRule, b: PageRule): number => a.selector.specificity - b.selector.specificity;

/** The sheet that the `@page` rules without a selector give, and the area of a first page without a name. */
export function viewportOf(
  rules: readonly PageRule[],
  surroundings: Surroundings,
  root: ComputedStyle | undefined,
): Record<"sheet" | "viewport", Viewport> {
  const axesOf = (matching: readonly PageRule[]) =>
    pageAxes(styleOfArea(matching, "", new RuleNode(), root, surroundings));
  const plain = axesOf(rules.filter(({ selector }) => selector.tests.length === 0));
  const ofFirst = rules.filter(({ selector }) => selector.tests.every((test) => test(FIRST_PAGE, "ltr")));
  const first = axesOf(ofFirst.sort(bySpecificity));
  return {
    sheet: { width: plain.x.sheet, height: plain.y.sheet },
    viewport: { width: Math.max(0, first.x.area), height: Math.max(0, first.y.area) },
  };
}

/** Computes and shares the styles of pages. */
export class PageStyles {
  private readonly rules: readonly PageRule[];
  private readonly known = new Map<ComputedStyle, Map<string, PageStyle>>();
  private readonly empty = new RuleNode();

  constructor(
    rules: readonly PageRule[],
    private readonly surroundings: Surroundings,
  ) {
    this.rules = rules.toSorted(bySpecificity);
  }

  styleOf(page: PageQuery, root: ComputedStyle): PageStyle {
    const matches = this.rules.map((rule) => rule.selector.tests.every((test) => test(page, root.direction)));
    const key = matches.map(Number).join("");
    const styles = this.known.get(root) ?? new Map<string, PageStyle>();
    const style =
      styles.get(key) ??
      this.compute(
        this.rules.filter((_, index) => matches[index]),
        root,
      );
    this.known.set(root, styles.set(key, style));
    return style;
  }

  private compute(rules: readonly PageRule[], root: ComputedStyle): PageStyle {
    const style = styleOfArea(rules, "", this.empty, root, this.surroundings);
    const marginBoxes = new Map<MarginBoxName, ComputedStyle>();
    for (const name of MARGIN_BOXES) {
      const first = rules.find((rule) => rule.area === name);
      if (!first) continue;
      const defaults = new RuleNode().with(blockOf(marginBoxDefaults(name), first.block.source, DEFAULTS));
      const box = styleOfArea(rules, name, defaults, style, this.surroundings);
      if (typeof box.content !== "string" && box.display !== "none") marginBoxes.set(name, box);
    }
    const { x, y } = pageAxes(style);
    const automatic = style.marks.crop ? BLEED_WITH_CROP_MARKS : 0;
    const [top = automatic, right = top, bottom = top, left = top] = style.bleed === "auto" ? [] : style.bleed;
    return {
      width: x.sheet,
      height: y.sheet,
      bleed: { top, right, bottom, left },
      marks: style.marks,
      style,
      marginBoxes,
      footnoteArea: styleOfArea(rules, "footnote", this.empty, style, this.surroundings),
    };
  }
}
