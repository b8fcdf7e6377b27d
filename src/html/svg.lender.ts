// What SVG borrows from the HTML engine: the layout of `foreignObject`, `@font-face`, and colours that CSS computes.
import type { Document } from "../backend/document/document.ts";
import type { Painter } from "../backend/paint/painter.ts";
import type { Place } from "../core/errors.ts";
import { once } from "../core/once.ts";
import { type Sp, sp } from "../core/sp.ts";
import { appendChild, createElement, createText, type Element } from "../css/dom.ts";
import type { ComputedStyle } from "../css/style/computed-style.ts";
import type { Styler } from "../css/styler-types.ts";
import { tokenize } from "../css/syntax/tokens.ts";
import { color, colorText } from "../css/values/color.ts";
import { readAll } from "../css/values/input.ts";
import type { HtmlForSvg, HtmlLender, SvgSetting } from "../frontend/images/svg-host.ts";
import { Typesetter } from "../frontend/typesetter.ts";
import type { Style } from "../svg/style.ts";
import type { SourceElement, SvgElement } from "../svg/tree.ts";
import { buildBoxes } from "./boxes/build.ts";
import type { PageOrigin } from "./boxes/embedded.ts";
import { stylerFor } from "./input/head.ts";
import { Layout } from "./layout/context.ts";
import { layoutBlock } from "./page/block.ts";
import { reachedBy } from "./paint/effects.ts";
import { paintFragment } from "./paint/stacking.ts";

const TEXT_PROPERTIES = [
  "font-family",
  "font-style",
  "font-weight",
  "font-stretch",
  "font-variant",
  "direction",
  "visibility",
] as const;

class HtmlInSvg implements HtmlForSvg {
  /** The elements of an SVG file, as the cascade wants them. */
  private readonly elements = new Map<SourceElement, Element>();
  private fileStyler: Styler | undefined;
  private readonly plainStyle = once(() => this.stylerOf([]).styleOf(createElement("html"), undefined));
  private readonly placeAt = (): Place => this.setting.source.place ?? { file: this.setting.source.name };

  constructor(
    private readonly document: Document,
    private readonly setting: SvgSetting,
  ) {}

  readColor(text: string, current: ComputedStyle["color"]): ComputedStyle["color"] | undefined {
    const style = { ...this.plainStyle(), color: current };
    const origin = { from: undefined, place: this.placeAt(), builtIn: false };
    return readAll(tokenize(text), { origin, style, parent: style, relativeUnit: () => undefined }, color);
  }

  addFonts(rule: string): void {
    this.stylerOf([rule]);
  }

  layOutHtml(
    ...[element, style, size, sheets]: Parameters<HtmlForSvg["layOutHtml"]>
  ): ReturnType<HtmlForSvg["layOutHtml"]> {
    const { document, placeAt } = this;
    // The page does not read the sheets inside an SVG. A drawing that has any, such as a diagram, relies on them.
    const inPage = sheets.length === 0 ? (element.source.origin as PageOrigin | undefined) : undefined;
    const { styler, ...origin } = inPage ?? this.originInFile(element, sheets);
    const [width, height]: Sp[] = [sp(size.width, "px"), sp(size.height, "px")];
    // The cascade knows nothing of presentation attributes, so text gets its look from SVG's own.
    const root = createElement("div", [{ name: "style", value: declarationsOf(style) }]);
    root.children = origin.element.children;
    const rootStyle = styler.derive(styler.styleOf(root, origin.style), {
      display: "flow-root",
      position: "relative",
      width,
      height,
    });
    const tree = buildBoxes(
      root,
      { document, styler, base: this.setting.from, placeAt, frame: () => undefined, svgElements: new Map() },
      rootStyle,
    );
    const services = { environment: document.environment, typesetter: document.part(Typesetter), styler, placeAt };
    const fragment = layoutBlock(new Layout(services, () => ""), tree, width);
    return { extent: reachedBy(fragment, 0, 0), paint: (painter: Painter) => paintFragment(painter, fragment, 0, 0) };
  }

  private originInFile(element: SvgElement, sheets: readonly string[]): PageOrigin {
    let top = element;
    while (top.parent) top = top.parent;
    if (!this.elements.has(top.source)) this.convert(top.source, "svg");
    const styler = this.fileStyler ?? this.stylerOf(sheets);
    this.fileStyler = styler;
    const styleOf = (own: Element): ComputedStyle => styler.styleOf(own, own.parent && styleOf(own.parent));
    const own = this.elements.get(element.source) ?? createElement("div");
    return { styler, element: own, style: styleOf(own) };
  }

  private convert(source: SourceElement, outer: Element["namespace"]): Element {
    const name = source.name.replace(/^.*:/, "");
    const namespace = name === "svg" ? "svg" : name === "math" ? "mathml" : outer;
    const element = createElement(namespace === "html" ? name.toLowerCase() : name, source.attributes, 0, namespace);
    this.elements.set(source, element);
    for (const child of source.children)
      appendChild(
        element,
        child.kind === "text"
          ? createText(child.text)
          : this.convert(child, name === "foreignObject" ? "html" : namespace),
      );
    return element;
  }

  private stylerOf(sheets: readonly string[]): Styler {
    const { source, from } = this.setting;
    const parsed = { root: createElement("html"), quirks: false, head: [], svgElements: new Map() };
    const sheetsBefore = sheets.map((text) => ({ text, name: source.name, path: from }));
    return stylerFor(this.document, parsed, { name: source.name, path: from, sheetsBefore }, from);
  }
}

export default ((document, setting) => new HtmlInSvg(document, setting)) satisfies HtmlLender;

function declarationsOf({ inherited, fontSize, color }: Style): string {
  const given = TEXT_PROPERTIES.flatMap((name) => (inherited[name] ? `${name}:${inherited[name]}` : []));
  return ["all:unset", ...given, `font-size:${fontSize}px`, `color:${colorText(color)}`].join(" !important;");
}
