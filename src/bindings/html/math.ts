// frontend.math: a formula in TeX, for a Text, a flow, a cell or a page.
import type { Document } from "../../backend/document/document.ts";
import { kern, vlist } from "../../backend/node/create.ts";
import { link } from "../../backend/node/list.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { newTag, type Tag } from "../../backend/structure.ts";
import { BagError } from "../../core/errors.ts";
import { sumOf } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { FontLibrary } from "../../frontend/fonts/library.ts";
import { BoxGalley } from "../../frontend/galley.ts";
import { type Inline, span, type TextStyle } from "../../frontend/paragraph/text.ts";
import { createLayout } from "../../math/layout.ts";
import { acrossWidth, type DisplayLine, inlineItems, naturalWidth } from "../../math/lines.ts";
import { drawingOf } from "../../math/paint.ts";
import { displayLines } from "../../math/tex/display.ts";
import { type Formula, nodeOf, readFormula } from "../../math/tex/formula.ts";
import { type Macros, newMacros, TexError, texToMathml } from "../../math/tex/parse.ts";
import { TexState } from "../../math/tex/state.ts";
import { func, moduleMembers } from "../../sandbox/binding.ts";
import { stateSlot } from "../../sandbox/session.ts";
import * as t from "../../sandbox/types.ts";
import { blockClass } from "../frontend/block.ts";
import { type TextScope, textScope } from "../frontend/text-scope.ts";
import { NO_SETTINGS, TEXT_SETTINGS, type TextSettings } from "../frontend/text-settings.ts";
import type { Flowable, FlowingBlock } from "../table/content.ts";

const { font_size, font_family, color } = TEXT_SETTINGS;
const mathOptions = t.options({ display: t.boolean, number: t.text, alt: t.text, font_size, font_family, color });

const macrosOf = stateSlot(newMacros);
const states = new WeakMap<TextStyle, Map<string, TexState>>();
/** A script has no labels. */
const numberOf = (): string => "??";

class ScriptFormula implements FlowingBlock {
  private readonly settings: TextSettings;

  constructor(
    private readonly source: string,
    private readonly formula: Formula,
    private readonly options: t.ValueOf<typeof mathOptions>,
    private readonly macros: Macros,
  ) {
    const { font_size, color } = options;
    this.settings =
      (font_size ?? color) === undefined ? NO_SETTINGS : { ...(font_size && { font_size }), ...(color && { color }) };
  }

  /** In a Text, a display is a box as wide as the line. */
  inline(outer: TextScope, room: Sp): Inline {
    const scope = outer.child(this.settings);
    const { document, style } = scope;
    if (this.options.display) {
      const [minWidth, maxWidth] = [this.width(scope, 0), this.width(scope, Infinity)];
      // The line before it would be justified.
      return span(outer.style, ["\n", { kind: "box", box: this.stack(scope, room), minWidth, maxWidth }]);
    }
    const tag = this.tag(document);
    const node = nodeOf(this.formula, this.state(scope), numberOf);
    return {
      kind: "span",
      style: outer.style,
      tag,
      items: inlineItems(node, createLayout(document.environment.budget), style, tag),
    };
  }

  widths(document: Document): { min: Sp; max: Sp } {
    return this.flowable(document, NO_SETTINGS).widths();
  }

  format(document: Document, width: Sp): Box {
    return this.stack(textScope(document, NO_SETTINGS, this.settings), width);
  }

  flowable(document: Document, defaults: TextSettings): Flowable {
    const scope = textScope(document, defaults, this.settings);
    const gap = Math.round(0.75 * scope.style.size);
    return {
      widths: () => ({ min: this.width(scope, 0), max: this.width(scope, Infinity) }),
      galley: (width) => new BoxGalley(this.stack(scope, width)),
      margins: { top: gap, bottom: gap },
    };
  }

  private width(scope: TextScope, room: Sp): Sp {
    return naturalWidth(this.lines(scope, room), scope.style.size);
  }

  private lines(scope: TextScope, width: Sp): DisplayLine[] {
    return displayLines(
      this.formula,
      this.state(scope),
      numberOf,
      createLayout(scope.document.environment.budget),
      width,
    );
  }

  private stack(scope: TextScope, room: Sp): Box {
    const tag = this.tag(scope.document);
    const width = Number.isFinite(room) ? room : this.width(scope, room);
    const nodes = this.lines(scope, width).flatMap((line, index) => [
      ...(index > 0 ? [kern(Math.round(line.gapAbove))] : []),
      drawingOf(acrossWidth(line, width, scope.style.size), tag),
    ]);
    const height = sumOf(nodes, (node) => (node.kind === "kern" ? node.width : node.height + node.depth));
    return vlist(
      link(nodes),
      nodes.reduce((most, node) => Math.max(most, node.width), width),
      height,
    );
  }

  private tag({ hasTags }: Document): Tag | undefined {
    const { source, macros, options } = this;
    const mathml = (): string => texToMathml(source, options.display ?? false, macros);
    return hasTags ? newTag("Formula", { alt: options.alt || source.trim(), mathml }) : undefined;
  }

  private state(scope: TextScope): TexState {
    const { document, style } = scope;
    const { font_family, display } = this.options;
    const families = font_family ? scope.child({ font_family }).style.families : ["math"];
    const [known, key] = [states.get(style) ?? new Map<string, TexState>(), `${display} ${families}`];
    const mathFont = { families, size: style.size, weight: 400, slant: "normal", stretch: 100 } as const;
    const traits = {
      mathFont,
      textFont: style,
      color: style.color,
      isVisible: style.visible,
      isCramped: false,
      scale: 1,
    };
    const state =
      known.get(key) ?? new TexState(document.part(FontLibrary), { ...traits, name: display ? "display" : "text" });
    states.set(style, known.set(key, state));
    return state;
  }
}

export default [
  moduleMembers("frontend", {
    math: func({ tex: t.string, options: mathOptions }, ({ tex, options }, session) => {
      const macros = macrosOf(session);
      try {
        const formula = readFormula(tex, options.display ?? false, macros);
        if (options.number !== undefined) formula.equations[formula.equations.length - 1].tag = options.number;
        return blockClass.wrap(new ScriptFormula(tex, formula, options, macros));
      } catch (error) {
        if (!(error instanceof TexError)) throw error;
        const escapes = /[\b\t\v\f]/.test(tex) ? "\nJavaScript has read a backslash. Write String.raw`…`." : "";
        throw new BagError("script", `The formula has a mistake: ${error.message}`, { hint: error.excerpt + escapes });
      }
    }),
  }),
];
