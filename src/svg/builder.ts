// Turns elements into a scene, within limits.

import { compose, IDENTITY, type Matrix, type Rect, translation } from "../backend/paint/matrix.ts";
import { BagError } from "../core/errors.ts";
import { type PictureSource, tooLarge } from "../image/picture.ts";
import type { Cascade } from "./cascade.ts";
import { areaOf, type Builder, type Scope, type SvgHost } from "./context.ts";
import { stepOfElement } from "./filters/element.ts";
import { withFilter } from "./filters/filter.ts";
import type { FilterStep } from "./filters/filtering.ts";
import { buildForeignObject } from "./foreign-object.ts";
import { withClipPath, withMask } from "./masking.ts";
import { type Outline, parsePathData } from "./outline.ts";
import { composited, type Item, together, transformed } from "./scene.ts";
import { buildShape, hasOneLayer, SHAPES } from "./shapes.ts";
import { buildImage, buildLink, buildSwitch, buildUse, buildViewport, passesConditions } from "./structure.ts";
import { computeStyle, type Style } from "./style.ts";
import { buildText } from "./text.ts";
import { transformOf } from "./transform.ts";
import { MAX_DEPTH, type SourceElement, type SvgElement, type Tree } from "./tree.ts";
import { parseFraction, parseViewBox, type Size } from "./values.ts";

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
  ["foreignObject", buildForeignObject],
]);
const UNSUPPORTED = new Set(["flowRoot", "video", "iframe"]);
const BLEND_MODES =
  /^(?:multiply|screen|overlay|darken|lighten|color-(?:dodge|burn)|(?:hard|soft)-light|difference|exclusion|hue|saturation|color|luminosity)$/;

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

/** What a browser would leave out in silence is left out with a warning. */
export function orIgnore<Result>(ignored: Set<string>, address: string, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof BagError) || error.kind !== "file") throw error;
    ignored.add(`${address.slice(0, 60)} (${error.message.replace(/^.*: /s, "")})`);
    return undefined;
  }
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
    if (scope.style.own.display === "none" || !passesConditions(root, scope)) return undefined;
    return this.withEffects(this.buildChildren(root, inside(scope)), scope);
  }

  filterStep(id: string, bounds: Rect): FilterStep | undefined {
    const element = this.input.tree.byId(id);
    const scope = { builder: this, style: this.input.outerStyle, viewport: bounds, matrix: IDENTITY };
    return element?.name === "filter"
      ? stepOfElement(element, { bounds, extent: bounds, paint() {} }, scope)
      : undefined;
  }

  get isLenient(): boolean {
    return this.input.source.isOptional ?? false;
  }

  get styleSheets(): readonly string[] {
    return this.input.tree.styleSheets;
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
    if (own.display === "none" || (outer.clipping && (hidden || !(isShape || name === "text" || name === "use"))))
      return undefined;
    if (UNSUPPORTED.has(name)) this.ignore(`<${name}>`);
    const estimate = placeOf(element, entered, undefined);
    const scope = estimate === IDENTITY ? entered : { ...entered, matrix: compose(outer.matrix, estimate) };
    const opacity = scope.clipping ? 1 : parseFraction(own.opacity);
    const direct = isShape && hasOneLayer(scope.style) && (own.filter ?? "none") === "none";
    const { backdrop } = outer;
    const behind = backdrop?.length ?? 0;
    const item = isShape
      ? buildShape(element, scope, direct ? opacity : 1)
      : BUILDERS.get(name)?.(element, inside(scope));
    // The element takes the place of its parts.
    backdrop?.splice(behind);
    const matrix = own["transform-box"] ? placeOf(element, scope, item?.bounds) : estimate;
    // What is hidden still counts for the bounding box.
    const shown = hidden && item ? { ...item, paint() {} } : item;
    const result = transformed(this.withEffects(shown, scope, direct ? 1 : opacity), matrix);
    const drawn = backdrop && transformed(result, outer.matrix);
    if (drawn) backdrop.push(drawn);
    return result;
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

  isOpen(element: SvgElement): boolean {
    return this.open.has(element);
  }

  orIgnore<Result>(address: string, read: () => Result): Result | undefined {
    return orIgnore(this.input.ignored, address, read);
  }

  guarded<Result>(element: SvgElement, build: () => Result): Result | undefined {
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
    const { tree } = this.input;
    const [file, id = ""] = address.split("#", 2);
    const read = (): SourceElement | undefined => this.orIgnore(file, () => this.host.readSvg(file));
    const element = file ? tree.adopt(file, read, id) : tree.byId(id);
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

  withEffects(
    content: Item | undefined,
    scope: Scope,
    opacity = scope.clipping ? 1 : parseFraction(scope.style.own.opacity),
  ): Item | undefined {
    const { isolation, "mix-blend-mode": mode = "" } = scope.style.own;
    const item = withMask(withClipPath(withFilter(content, scope), scope), scope);
    const blend =
      mode && BLEND_MODES.test(mode) ? mode.replace(/(?:^|-)(.)/g, (_, first) => first.toUpperCase()) : undefined;
    this.blends ||= blend !== undefined;
    return item && (opacity < 1 || blend || isolation === "isolate") ? composited(item, { opacity, blend }) : item;
  }
}

/** https://www.w3.org/TR/SVG11/filters.html#AccessingBackgroundImage */
function inside(scope: Scope): Scope {
  const { "enable-background": value, isolation } = scope.style.own;
  const isNew = isolation === "isolate" || value === "new" || (value?.startsWith("new") && parseViewBox(value));
  return isNew ? { ...scope, backdrop: [] } : scope;
}

function placeOf(element: SvgElement, scope: Scope, bounds: Rect | undefined): Matrix {
  const matrix = transformOf(scope, bounds);
  if (element.name !== "use") return matrix;
  const { x, y } = areaOf(element.attributes, scope);
  return compose(matrix, translation(x, y));
}
