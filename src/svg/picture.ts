// An SVG as a picture. Its content is one form XObject, however often it is painted: one for each size, if it has pixels.

import type { Document } from "../backend/document/document.ts";
import { compose, IDENTITY, type Matrix, type Rect, scaling, transformRect } from "../backend/paint/matrix.ts";
import { Painter } from "../backend/paint/painter.ts";
import { TextOnlyPainter } from "../backend/paint/text-only.ts";
import type { Log } from "../core/environment.ts";
import { sp } from "../core/sp.ts";
import type { Picture, PictureSource } from "../image/picture.ts";
import type { Ref } from "../pdf/objects.ts";
import { nestsTooDeep, orIgnore, SceneBuilder, type SvgInput } from "./builder.ts";
import { Cascade } from "./cascade.ts";
import type { SvgHost } from "./context.ts";
import type { FilterStep } from "./filters/filtering.ts";
import { showsOverflow } from "./markers.ts";
import { colorOf } from "./paint-servers.ts";
import { type Item, rectPath, transformed, widened } from "./scene.ts";
import type { Style } from "./style.ts";
import { indexTree, type OuterElements, type SourceElement } from "./tree.ts";
import { fitViewBox, PT_PER_PX, parseLength, parseNumbers, parseViewBox, type Size } from "./values.ts";

export interface SvgOptions {
  readonly source: PictureSource;
  readonly host: SvgHost;
  readonly log: Log;
  readonly outerStyle: Style;
  /** Part of an HTML page. Without a view box, it then keeps its scale in any area. */
  readonly inline: boolean;
  readonly elementById?: OuterElements;
}

interface Scene {
  readonly content: Item | undefined;
  readonly links: SceneBuilder["links"];
  readonly blends: boolean;
  readonly hasPixels: boolean;
  /** By the size at which they are shown, if that matters. */
  readonly forms: WeakMap<Document, Map<string, Ref>>;
}

/** The size of a replaced element that states none (https://www.w3.org/TR/CSS2/visudet.html#inline-replaced-width). */
const DEFAULT_SIZE: Size = { width: 300, height: 150 };
const MAX_LISTED = 8;

export class SvgPicture implements Picture {
  readonly format = "svg";
  readonly name: string;
  readonly width: number;
  readonly height: number;
  readonly stated: NonNullable<Picture["stated"]>;

  private readonly input: SvgInput;
  private readonly style: Style;
  private readonly natural: Size;
  private readonly viewBox: Rect | undefined;
  /** A side of no length turns drawing off. */
  private readonly isEmpty: boolean;
  private readonly aspect: string | undefined;
  /** By the size to which percentages refer. With a view box there is only one. */
  private readonly scenes = new Map<string, Scene>();

  constructor(
    root: SourceElement,
    private readonly options: SvgOptions,
  ) {
    const { source, host, outerStyle } = options;
    const tree = indexTree(root, () => nestsTooDeep(source), options.elementById);
    const ignored = new Set<string>();
    const cascade = new Cascade(tree.styleSheets, {
      readSheet: (address) => orIgnore(ignored, address, () => host.readSheet(address)),
      // The page around inline SVG has read the same sheets.
      addFonts: (rule) => options.inline || host.addFonts(rule),
    });
    this.input = { source, tree, cascade, host, outerStyle, ignored };
    this.style = new SceneBuilder(this.input).styleOf(tree.root);
    const { attributes } = tree.root;
    const [width, height] = ["width", "height"].map((side) => {
      const length = parseLength(attributes.get(side), NaN, this.style.fontSize);
      return length !== undefined && length >= 0 ? length : undefined;
    });
    const viewBox = parseViewBox(attributes.get("viewBox"));
    this.isEmpty =
      (!options.inline && (width === 0 || height === 0)) ||
      parseNumbers(attributes.get("viewBox")).slice(2, 4).includes(0);
    this.natural = naturalSize(width, height, viewBox);
    const scalesAsBitmap = !options.inline && Boolean(width && height);
    this.viewBox = viewBox ?? (scalesAsBitmap ? { x: 0, y: 0, ...this.natural } : undefined);
    this.aspect = viewBox ? attributes.get("preserveAspectRatio") : "none";
    this.name = source.name;
    this.width = Math.max(1, sp(this.natural.width, "px"));
    this.height = Math.max(1, sp(this.natural.height, "px"));
    this.stated = {
      width: width !== undefined,
      height: height !== undefined,
      ratio: Boolean(viewBox || (width && height)),
    };
    // Faults show where the picture is loaded, not when its page is shipped out.
    this.sceneFor(this.natural);
    this.warnOfIgnored();
  }

  paint(painter: Painter, area: Rect): void {
    const size = { width: Math.abs(area.width) / PT_PER_PX, height: Math.abs(area.height) / PT_PER_PX };
    const scene = this.sceneFor(size);
    const background = this.options.inline ? undefined : colorOf(this.style.own["background-color"], this.style);
    if (background) painter.fill(rectPath(area), background);
    if (!scene.content || this.isEmpty) return;
    const flip: Matrix = [area.width / size.width, 0, 0, -area.height / size.height, area.x, area.y + area.height];
    const matrix = compose(flip, this.fitted(size));
    if (painter instanceof TextOnlyPainter) {
      painter.markPlace();
      transformed(scene.content, matrix)?.paint(painter);
      return;
    }
    const scale = formScale(this.viewBox ?? size);
    const toForm = compose(matrix, scaling(1 / scale));
    const placement = scene.hasPixels && painter.placement ? compose(painter.placement, toForm) : undefined;
    const key =
      placement
        ?.slice(0, 4)
        .map((value) => value.toPrecision(4))
        .join() ?? "";
    const forms = scene.forms.get(painter.document) ?? new Map<string, Ref>();
    const form =
      forms.get(key) ??
      writeScene(new Painter(painter.document, undefined, placement), scene.content, scale, scene.blends);
    scene.forms.set(painter.document, forms.set(key, form));
    painter.save();
    if (!(this.options.inline && showsOverflow(this.style))) painter.clip(rectPath(area));
    painter.xObject(form, toForm);
    painter.restore();
    for (const link of scene.links) painter.link(transformRect(matrix, link.area), { target: link.target });
  }

  /** The filter element with this id, for something outside of SVG that has these bounds in pixels. */
  filterStep(id: string, bounds: Rect): FilterStep | undefined {
    return new SceneBuilder(this.input).filterStep(id, bounds);
  }

  private fitted(size: Size): Matrix {
    return this.viewBox ? fitViewBox(this.viewBox, { x: 0, y: 0, ...size }, this.aspect) : IDENTITY;
  }

  private sceneFor(size: Size): Scene {
    const viewport = this.viewBox ?? size;
    const key = `${viewport.width.toFixed(3)} ${viewport.height.toFixed(3)}`;
    const known = this.scenes.get(key);
    if (known) return known;
    const builder = new SceneBuilder(this.input);
    const content = builder.buildRoot(viewport, this.fitted(size)[0]);
    const scene = {
      content,
      links: builder.links,
      blends: builder.blends,
      hasPixels: builder.hasPixels,
      forms: new WeakMap(),
    };
    this.scenes.set(key, scene);
    return scene;
  }

  private warnOfIgnored(): void {
    const { ignored, source } = this.input;
    if (ignored.size === 0) return;
    const list = [...ignored].slice(0, MAX_LISTED).join(", ") + (ignored.size > MAX_LISTED ? " and more" : "");
    this.options.log.warn(`The image ${source.name} is drawn without ${list}`, {
      place: source.place,
      hint: "If that matters, convert the image to PDF or PNG.",
    });
  }
}

function naturalSize(width: number | undefined, height: number | undefined, viewBox: Rect | undefined): Size {
  if (!viewBox) return { width: width ?? DEFAULT_SIZE.width, height: height ?? DEFAULT_SIZE.height };
  const ratio = viewBox.width / viewBox.height;
  const fullWidth = width ?? (height ?? viewBox.height) * ratio;
  return { width: fullWidth, height: height ?? fullWidth / ratio };
}

/** Numbers in a PDF have few decimals, so a form spans some hundred units, whether its view box is 1 or a million. */
function formScale({ width, height }: Size): number {
  return 10 ** (2 - Math.floor(Math.log10(Math.max(width, height))));
}

function writeScene(painter: Painter, content: Item, scale: number, blends: boolean): Ref {
  painter.transform(scaling(scale));
  content.paint(painter);
  const bounds = widened(transformRect(scaling(scale), content.extent), 1);
  return painter.writeForm(bounds, blends ? { Group: { S: "Transparency", I: true } } : {});
}
