// Turns elements into a scene, within limits.
import { compose, IDENTITY, type Matrix, type Rect, translation } from "../backend/paint/matrix.ts";
import type { BagError } from "../core/errors.ts";
import { type PictureSource, tooLarge } from "../image/picture.ts";
import type { Cascade } from "./cascade.ts";
import { areaOf, type Builder, type Scope, type SvgHost } from "./context.ts";
import { withClipPath, withMask } from "./masking.ts";
import { type Outline, parsePathData } from "./outline.ts";
import { composited, type Item, together, transformed } from "./scene.ts";
import { buildShape, hasOneLayer, SHAPES } from "./shapes.ts";
import { buildImage, buildLink, buildSwitch, buildUse, buildViewport, passesConditions } from "./structure.ts";
import { computeStyle, type Style } from "./style.ts";
import { buildText } from "./text.ts";
import { MAX_DEPTH, type SvgElement, type Tree } from "./tree.ts";
import { around, parseFraction, parseLength, parseTransform, type Size } from "./values.ts";

/** Counted after references are followed, which is how a file of a kilobyte can ask for billions. */
export const MAX_ELEMENTS = 300_000;

const buildGroup = (element: SvgElement, scope: Scope): Item | undefined => scope.builder.buildChildren(element, scope);

/** Any other element shows nothing by itself. */
const BUILDERS = new Map([
  ["g", buildGroup],
  ["a", buildLink],
  ["svg", buildViewport],
  ["use", buildUse],
  ["switch", buildSwitch],
  ["image", buildImage],
  ["text", buildText],
]);
const UNSUPPORTED = new Set(["foreignObject", "flowRoot", "video", "iframe"]);
const BLEND_MODES =
  /^(?:multiply|screen|overlay|darken|lighten|color-(?:dodge|burn)|(?:hard|soft)-light|difference|exclusion|hue|saturation|color|luminosity)$/;
const ORIGINS = new Map([
  ["left", "0%"],
  ["top", "0%"],
  ["center", "50%"],
  ["right", "100%"],
  ["bottom", "100%"],
]);

/** An SVG that has been read, with all that is the same at any size. */
export interface SvgInput {
  readonly source: PictureSource;
  readonly tree: Tree;
  readonly cascade: Cascade;
  readonly host: SvgHost;
  /** What the root inherits. */
  readonly outerStyle: Style;
  readonly ignored: Set<string>;
}

export function nestsTooDeep(source: PictureSource): BagError {
  return tooLarge(source, `its elements nest more than ${MAX_DEPTH} deep`, "Ungroup them.");
}

export class SceneBuilder implements Builder {
  readonly host: SvgHost;
  readonly links: { area: Rect; target: string }[] = [];
  /** Whether anything blends with what lies behind it. */
  blends = false;
  hasPixels = false;
  pixelsPerUnit = 1;

  private readonly open = new Set<SvgElement>();
  private readonly styles = new Map<SvgElement, Style>();
  private readonly outlines = new Map<string, Outline>();
  private spent = 0;

  constructor(private readonly input: SvgInput) {
    this.host = input.host;
  }

  buildRoot(viewport: Size, pixelsPerUnit: number): Item | undefined {
    const { root } = this.input.tree;
    const scope = { builder: this, style: this.styleOf(root), viewport, matrix: IDENTITY };
    this.pixelsPerUnit = pixelsPerUnit;
    return this.withEffects(this.buildChildren(root, scope), scope, parseFraction(scope.style.own.opacity));
  }

  build(element: SvgElement, outer: Scope): Item | undefined {
    const { name } = element;
    const isShape = SHAPES.has(name);
    this.spend(1);
    if (!(isShape || BUILDERS.has(name) || UNSUPPORTED.has(name)) || !passesConditions(element, outer))
      return undefined;
    const entered = this.enter(element, outer);
    const { own, inherited } = entered.style;
    const hidden = (isShape || name === "image") && /hidden|collapse/.test(inherited.visibility ?? "");
    if (own.display === "none" || hidden) return undefined;
    if (UNSUPPORTED.has(name)) this.ignore(`<${name}>`);
    const estimate = transformOf(element, entered, undefined);
    const scope = estimate === IDENTITY ? entered : { ...entered, matrix: compose(outer.matrix, estimate) };
    const opacity = scope.clipping ? 1 : parseFraction(own.opacity);
    const direct = isShape && hasOneLayer(scope.style);
    const item = isShape ? buildShape(element, scope, direct ? opacity : 1) : BUILDERS.get(name)?.(element, scope);
    const matrix = own["transform-box"] ? transformOf(element, scope, item?.bounds) : estimate;
    return transformed(this.withEffects(item, scope, direct ? 1 : opacity), matrix);
  }

  enter(element: SvgElement, outer: Scope): Scope {
    return { ...outer, style: computeStyle(element, this.input.cascade.declarationsOf(element), outer.style) };
  }

  visit(element: SvgElement, { viewport, matrix }: Scope): Scope {
    return { builder: this, style: this.styleOf(element), viewport, matrix };
  }

  buildChildren(element: SvgElement, scope: Scope): Item | undefined {
    return this.guarded(element, () => together(element.children.map((child) => this.build(child, scope))));
  }

  guarded(element: SvgElement, build: () => Item | undefined): Item | undefined {
    if (this.open.has(element)) {
      this.ignore("a circular reference");
      return undefined;
    }
    if (this.open.size > MAX_DEPTH) throw nestsTooDeep(this.input.source);
    this.open.add(element);
    const item = build();
    this.open.delete(element);
    return item;
  }

  find(address: string | undefined): SvgElement | undefined {
    if (!address) return undefined;
    const element = address.startsWith("#") ? this.input.tree.byId(address.slice(1)) : undefined;
    if (!element) this.ignore(`the reference to ${address.slice(0, 60)}`);
    return element;
  }

  pathData(data: string): Outline {
    const known = this.outlines.get(data);
    if (known) return known;
    const { outline, error } = parsePathData(data === "none" ? "" : data);
    if (error) this.ignore("path data after an error");
    this.outlines.set(data, outline);
    return outline;
  }

  spend(amount: number): void {
    const { source } = this.input;
    source.budget.check();
    this.spent += amount;
    if (this.spent <= MAX_ELEMENTS) return;
    throw tooLarge(
      source,
      `it draws more than ${MAX_ELEMENTS} elements`,
      "Simplify the drawing, or convert it to PDF.",
    );
  }

  ignore(what: string): void {
    this.input.ignored.add(what);
  }

  addLink(area: Rect, target: string): void {
    this.links.push({ area, target });
  }

  /** The style that an element has where it stands in the file. */
  styleOf(element: SvgElement): Style {
    const { cascade, outerStyle } = this.input;
    const style =
      this.styles.get(element) ??
      computeStyle(
        element,
        cascade.declarationsOf(element),
        element.parent ? this.styleOf(element.parent) : outerStyle,
      );
    this.styles.set(element, style);
    return style;
  }

  private withEffects(content: Item | undefined, scope: Scope, opacity: number): Item | undefined {
    const { filter = "none", "mix-blend-mode": mode = "" } = scope.style.own;
    if (filter !== "none") this.ignore("filters");
    const item = withMask(withClipPath(content, scope), scope);
    const blend =
      mode && BLEND_MODES.test(mode) ? mode.replace(/(?:^|-)(.)/g, (_, first) => first.toUpperCase()) : undefined;
    this.blends ||= blend !== undefined;
    return item && (opacity < 1 || blend) ? composited(item, { opacity, blend }) : item;
  }
}

/** https://www.w3.org/TR/css-transforms-1/#transform-rendering */
function transformOf(element: SvgElement, scope: Scope, bounds: Rect | undefined): Matrix {
  const { own, fontSize } = scope.style;
  let matrix = IDENTITY;
  if (own.transform) {
    const box = own["transform-box"] !== "view-box" && bounds ? bounds : { ...scope.viewport, x: 0, y: 0 };
    const terms = own["transform-origin"]?.split(/\s+/) ?? ["0", "0"];
    const both = [terms[0], terms[1] ?? "center"];
    const [x, y] = /top|bottom/.test(both[0]) || /left|right/.test(both[1]) ? both.toReversed() : both;
    const offset = (term: string, whole: number): number =>
      parseLength(ORIGINS.get(term) ?? term, whole, fontSize) ?? 0;
    matrix = around(box.x + offset(x, box.width), box.y + offset(y, box.height), parseTransform(own.transform, box));
  }
  if (element.name !== "use") return matrix;
  const { x, y } = areaOf(element.attributes, scope);
  return compose(matrix, translation(x, y));
}
