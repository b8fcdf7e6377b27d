import type { Place } from "../../core/errors.ts";
import type { Pt } from "../../core/sp.ts";
import { ContentStream } from "../../pdf/content-stream.ts";
import type { Dict, Ref } from "../../pdf/objects.ts";
import { Resources } from "../../pdf/resources.ts";
import type { Document } from "../document/document.ts";
import type { Link } from "../document/links.ts";
import type { Page } from "../document/page.ts";
import type { Box } from "../node/nodes.ts";
import { paintBox } from "../shipout/paint-box.ts";
import { hasOverlongString, RawInstructions } from "../standards/instructions.ts";
import { ARTIFACT, newTag, type Tag } from "../structure.ts";
import { TextWriter } from "../text/text-writer.ts";
import { BLACK, type Color, DEVICE_SPACES } from "./color.ts";
import { type Gradient, mixableColors, opacityOf, shadingDict } from "./gradient.ts";
import { ContentMarker } from "./marker.ts";
import { compose, corners, IDENTITY, type Matrix, type Rect, transformPoint, transformRect } from "./matrix.ts";
import type { Path } from "./path.ts";
import { type Stroke, strokeInstructions } from "./stroke.ts";
import { noteTextSource } from "./text-sources.ts";

/** A picture repeated in both directions. */
export interface Tiling {
  readonly space: "tiling";
  readonly cell: Rect;
  readonly stepX: number;
  readonly stepY: number;
  readonly matrix?: Matrix;
  draw(painter: Painter): void;
}

export type Paint = Color | Gradient | Tiling;
export type FillRule = "nonzero" | "evenodd";

export type { Stroke };

export interface GroupOptions {
  /** Nothing outside shows. */
  readonly bounds: Rect;
  readonly opacity?: number;
  /** A PDF blend mode, such as "Multiply". */
  readonly blend?: string;
  readonly mask?: { readonly by: "Luminosity" | "Alpha"; draw(painter: Painter): void };
}

/** What the content stream has set, so that nothing is set twice. */
interface State {
  /** From the current coordinates to those of this stream. */
  matrix: Matrix;
  fill: Color | undefined;
  stroke: Color | undefined;
  fillAlpha: number;
  strokeAlpha: number;
  overprint: boolean;
  line: string;
}

const COLOR_OPERATORS = { gray: ["g ", "G "], rgb: ["rg ", "RG "], cmyk: ["k ", "K "] } as const;

/** Draws into one content stream. Coordinates are points, with y upwards. */
export class Painter {
  readonly out = new ContentStream();
  readonly resources = new Resources();
  /** Only the streams of a tagged page have one. */
  readonly marker: ContentMarker | undefined;
  /** How many boxes deep the painting is. */
  depth = 0;
  /** The line that placed the object which is being painted, if it is known. */
  place: Place | undefined;

  private readonly text: TextWriter;
  private currentTag: Tag | undefined;
  /** Takes the text of one placed object that has no tag at all, such as glyph nodes that a script made. */
  private plainText: Tag | undefined;
  private rawInstructions: RawInstructions | undefined;
  private readonly saved: State[] = [];
  private state: State = {
    matrix: IDENTITY,
    fill: undefined,
    stroke: undefined,
    fillAlpha: 1,
    strokeAlpha: 1,
    overprint: false,
    line: "",
  };

  /**
   * Without a page, the stream is one that can be used anywhere, and it holds no links or tags.
   * `toPage` leads from the stream's coordinates to the page's.
   */
  constructor(
    readonly document: Document,
    readonly page?: Page<Document>,
    private readonly toPage: Matrix = IDENTITY,
    form?: Ref,
  ) {
    this.text = new TextWriter(this);
    this.marker = page && document.tagged ? new ContentMarker(this.out, document.structure, page, form) : undefined;
  }

  /** The tag of content that has none of its own. Graphics without one are artifacts. */
  get tag(): Tag | undefined {
    return this.currentTag;
  }

  set tag(tag: Tag | undefined) {
    this.currentTag = tag;
    const { preflight } = this.document;
    if (preflight && tag?.place) preflight.place = tag.place;
  }

  /** Begins one of the objects that were placed on the page. */
  startObject(tag: Tag | undefined): void {
    this.tag = tag;
    this.plainText = undefined;
  }

  /** Goes into content with this tag, whose element joins the current one. The caller puts `tag` back afterwards. */
  enter(tag: Tag | undefined): void {
    const outer = this.currentTag;
    if (!tag || outer === ARTIFACT) return;
    if (this.marker && tag !== ARTIFACT && tag !== outer) {
      const { structure } = this.document;
      // A box that stands in two places has two elements, whose content must not run together.
      if (structure.elements.get(tag) !== structure.elementOf(tag, outer)) this.endContent();
    }
    this.tag = tag;
  }

  /** Says where the current element lies, if it is a figure. */
  locateFigure(area: Rect): void {
    const { tag } = this;
    if (this.marker && tag?.role === "Figure")
      this.document.structure.elementOf(tag, tag).area ??= transformRect(this.matrix, area);
  }

  /** Notes, for the preview, which line made the text in this area. `own` is the tag of its style. */
  locateText(area: Rect, own: Tag | undefined): void {
    const { page, document } = this;
    const place = own?.place ?? this.tag?.place ?? this.place;
    if (page && place) noteTextSource(document, page.number, transformRect(this.matrix, area), place);
  }

  /** From the current coordinates to the page's. */
  get matrix(): Matrix {
    return compose(this.toPage, this.state.matrix);
  }

  /** The same, unless the stream may be shown at any size. */
  get placement(): Matrix | undefined {
    return this.page || this.toPage !== IDENTITY ? this.matrix : undefined;
  }

  save(): void {
    this.endContent();
    this.saved.push({ ...this.state });
    // One more level is left for an image.
    this.document.preflight?.checkNesting(this.saved.length + 1 + (this.rawInstructions?.depth ?? 0));
    this.out.write("q ");
  }

  restore(): void {
    const state = this.saved.pop();
    if (!state) return;
    this.endContent();
    this.state = state;
    this.out.write("Q\n");
  }

  transform(matrix: Matrix): void {
    this.text.close();
    this.state.matrix = compose(this.state.matrix, matrix);
    this.out.numbers(matrix, 6).write("cm ");
  }

  clip(path: Path, rule: FillRule = "nonzero"): void {
    this.text.close();
    if (path.isEmpty) this.out.write("0 0 0 0 re ");
    this.writePath(path, rule === "evenodd" ? "W* n\n" : "W n\n");
  }

  fill(path: Path, paint: Paint, rule: FillRule = "nonzero"): void {
    if (!path.isEmpty) this.paintPath(path, paint, undefined, rule === "evenodd" ? "f*\n" : "f\n");
  }

  stroke(path: Path, paint: Paint, stroke: Stroke): void {
    if (!path.isEmpty && stroke.width > 0) this.paintPath(path, paint, stroke, "S\n");
  }

  fillRect(x: Pt, y: Pt, width: Pt, height: Pt, color: Color): void {
    if (color.alpha === 0) return;
    this.beginGraphics();
    this.setColor(color, false);
    this.out.number(x).number(y).number(width).number(height).write("re f\n");
  }

  /** Paints a box with its top left corner at the point. */
  box(box: Box, left: Pt, top: Pt): void {
    if (this.page) this.document.dump?.addBox(this.matrix, box, left, top);
    paintBox(this, box, left, top);
  }

  /** Paints an image or a form, with `matrix` leading from its coordinates to the current ones. */
  xObject(ref: Ref, matrix: Matrix = IDENTITY): void {
    this.beginGraphics();
    this.setOpacity(1, 1, false);
    this.out
      .write("q ")
      .numbers(matrix, 6)
      .write(`cm ${this.resources.use("XObject", ref)}Do Q\n`);
  }

  /** Writes PDF instructions as they stand. They start from `color`, and may leave any colour behind. */
  raw(instructions: string, color: Color = BLACK): void {
    this.beginGraphics();
    this.setColor(color, false);
    this.setColor(color, true);
    this.writeRaw(instructions);
    Object.assign(this.state, { fill: undefined, stroke: undefined, line: "" });
  }

  /** The one way for a script's instructions into the stream. */
  writeRaw(instructions: string): void {
    const { preflight } = this.document;
    if (preflight) this.rawInstructions ??= new RawInstructions(preflight);
    for (const space of this.rawInstructions?.check(instructions, this.saved.length) ?? [])
      this.document.colors.admit(space, this.resources);
    this.out.write(instructions).write("\n");
  }

  /** Paints what `draw` paints as a whole, so that its parts do not show through each other. */
  group(options: GroupOptions, draw: (painter: Painter) => void): void {
    const { bounds, opacity = 1, blend, mask } = options;
    const ref = this.document.writer.reserve();
    const inner = new Painter(this.document, this.page, this.matrix, ref);
    inner.tag = this.tag;
    inner.depth = this.depth + 1;
    draw(inner);
    inner.writeForm(bounds, { Group: { S: "Transparency", I: true } }, ref);
    this.save();
    this.setOpacity(opacity, opacity, false);
    if (blend) this.setParameters({ BM: blend });
    if (mask) this.setMask(bounds, mask.by, mask.draw);
    this.out.write(`${this.resources.use("XObject", ref)}Do `);
    this.restore();
  }

  /** Gives `tag` to what `draw` paints without a tag of its own. */
  tagged(tag: Tag | undefined, draw: () => void): void {
    const outer = this.tag;
    this.enter(tag);
    draw();
    this.tag = outer;
  }

  link(area: Rect, link: Link): void {
    this.page?.addLink(transformRect(this.matrix, area), link, this.tag);
  }

  /** Names a point for links and outlines. */
  destination(name: string, x: Pt, y: Pt): void {
    const { page, tag, document } = this;
    const element = this.marker && tag && tag !== ARTIFACT ? document.structure.elementOf(tag, tag) : undefined;
    if (page) document.destinations.define(name, page, ...transformPoint(this.matrix, x, y), element);
  }

  /** Readies the stream for glyphs of this colour and tag. */
  textWriter(color: Color, tag: Tag | undefined): TextWriter {
    const { marker } = this;
    const wanted = marker && this.textTag(tag);
    if (color !== this.state.fill || marker?.open !== wanted) {
      this.text.close();
      if (wanted) marker?.begin(wanted, this.tag);
      this.setColor(color, false);
    }
    return this.text;
  }

  /** The tag that holds for text whose style has `own`. A stream without a page is one picture, whatever it holds. */
  textTag(own: Tag | undefined): Tag {
    const tag = this.currentTag === ARTIFACT || !this.page ? ARTIFACT : (own ?? this.currentTag);
    if (tag) return tag;
    this.plainText ??= newTag("P");
    return this.plainText;
  }

  setColor(color: Color, stroking: boolean): void {
    const { state, out } = this;
    const overprint = color.overprint ?? false;
    if (stroking) this.setOpacity(state.fillAlpha, color.alpha, overprint);
    else this.setOpacity(color.alpha, state.strokeAlpha, overprint);
    if (color === (stroking ? state.stroke : state.fill)) return;
    state[stroking ? "stroke" : "fill"] = color;
    const { colors, preflight } = this.document;
    const converted = colors.convert(color);
    const used = preflight?.useColor(converted) ?? converted;
    if (preflight && used.space !== "spot") colors.admit(used.space, this.resources);
    if (used.space === "spot") {
      out.write(this.resources.use("ColorSpace", this.document.separation(used)));
      out
        .write(stroking ? "CS " : "cs ")
        .number(used.tint, 4)
        .write(stroking ? "SCN " : "scn ");
    } else out.numbers(used.components, 4).write(COLOR_OPERATORS[used.space][stroking ? 1 : 0]);
  }

  setStroke(stroke: Stroke): void {
    const line = strokeInstructions(stroke);
    if (line !== this.state.line) this.out.write(line);
    this.state.line = line;
  }

  /** Closes what is open and writes the stream into the file. */
  writeStream(dict: Dict = {}, ref?: Ref): Ref {
    const { document } = this;
    while (this.saved.length > 0) this.restore();
    this.endContent();
    this.rawInstructions?.end();
    return this.out.drain((contents) => {
      if (document.format.archive && hasOverlongString(contents)) {
        document.preflight?.report("A line holds more glyphs than PDF/A allows in one string", "Break the line.");
      }
      return document.writer.addStream(dict, contents, ref);
    });
  }

  /** Writes this stream as a form XObject. */
  writeForm(bounds: Rect, entries: Dict = {}, ref?: Ref): Ref {
    if (entries.Group) this.document.preflight?.useTransparency("A group, mask or shadow");
    const dict = {
      Subtype: "Form",
      BBox: corners(bounds),
      Resources: this.resources.dict,
      StructParents: this.marker?.key,
    };
    return this.writeStream({ Type: "XObject", ...dict, ...entries }, ref);
  }

  private endContent(): void {
    this.text.close();
    this.marker?.end();
  }

  private beginGraphics(): void {
    this.text.close();
    this.marker?.begin(this.tag ?? ARTIFACT, this.tag);
  }

  private writePath(path: Path, operator: string): void {
    const [a, b, c, d] = this.matrix;
    // Coordinates that are magnified need more decimals.
    path.writeTo(this.out, Math.abs(a * d - b * c) > 16 ? 6 : 3);
    this.out.write(operator);
  }

  private paintPath(path: Path, paint: Paint, stroke: Stroke | undefined, operator: string): void {
    const patterned = paint.space === "gradient" || paint.space === "tiling";
    if (!patterned && paint.alpha === 0) return;
    if (patterned) this.save();
    this.beginGraphics();
    if (stroke) this.setStroke(stroke);
    if (patterned) this.setPattern(paint, path.bounds(stroke ? 5 * stroke.width : 0), stroke !== undefined);
    else this.setColor(paint, stroke !== undefined);
    this.writePath(path, operator);
    if (patterned) this.restore();
  }

  private setPattern(paint: Gradient | Tiling, area: Rect, stroking: boolean): void {
    const { document } = this;
    const Matrix = compose(this.state.matrix, paint.matrix ?? IDENTITY);
    let pattern: Ref;
    this.setOpacity(1, 1, false);
    if (paint.space === "tiling") {
      const tile = new Painter(document, undefined, this.placement && compose(this.toPage, Matrix));
      tile.depth = this.depth + 1;
      paint.draw(tile);
      const layout = { BBox: corners(paint.cell), XStep: paint.stepX, YStep: paint.stepY, Matrix };
      const dict = { PatternType: 1, PaintType: 1, TilingType: 1, ...layout, Resources: tile.resources.dict };
      pattern = tile.writeStream(dict);
    } else {
      if (paint.stops.some(({ color }) => color.alpha < 1)) {
        this.setMask(area, "Luminosity", (mask) => mask.shade(opacityOf(paint), area));
      }
      pattern = document.shared({ PatternType: 2, Shading: this.shading(paint, area), Matrix });
    }
    const name = this.resources.use("Pattern", pattern);
    this.out.write(stroking ? `/Pattern CS ${name}SCN ` : `/Pattern cs ${name}scn `);
  }

  private shading(given: Gradient, area: Rect): Ref {
    const { document } = this;
    const gradient = document.colors.convertGradient(given);
    const { space } = mixableColors(gradient)[0];
    document.preflight?.useColorSpace(space, "A gradient");
    const shading = shadingDict(gradient, area, (dict) => document.shared(dict));
    return document.shared({ ...shading, ColorSpace: document.colors.spaceOf(space) });
  }

  private shade(gradient: Gradient, area: Rect): void {
    this.transform(gradient.matrix ?? IDENTITY);
    this.out.write(`${this.resources.use("Shading", this.shading(gradient, area))}sh\n`);
  }

  private setMask(bounds: Rect, by: "Luminosity" | "Alpha", draw: (painter: Painter) => void): void {
    const mask = new Painter(this.document, undefined, this.placement);
    mask.depth = this.depth + 1;
    draw(mask);
    const form = mask.writeForm(bounds, { Group: { S: "Transparency", CS: DEVICE_SPACES.gray } });
    this.setParameters({ SMask: { Type: "Mask", S: by, G: form } });
  }

  private setOpacity(fill: number, stroke: number, overprint: boolean): void {
    const { state } = this;
    if (fill === state.fillAlpha && stroke === state.strokeAlpha && overprint === state.overprint) return;
    // The colour and its opacity count as one: whoever sets it next must set both.
    if (fill !== state.fillAlpha || overprint !== state.overprint) state.fill = undefined;
    if (fill < 1 || stroke < 1) this.document.preflight?.useTransparency("A colour or an opacity");
    const inking = overprint === state.overprint ? {} : { op: overprint, OP: overprint, OPM: overprint ? 1 : 0 };
    Object.assign(state, { fillAlpha: fill, strokeAlpha: stroke, overprint });
    this.setParameters({ ca: fill, CA: stroke, ...inking });
  }

  private setParameters(parameters: Dict): void {
    this.out.write(`${this.resources.use("ExtGState", this.document.shared(parameters))}gs `);
  }
}
