import { CAPS, FILL_RULES, type Instruction, JOINS } from "../../src/bindings/graphics/instructions.ts";
import { SP_PER_PT } from "../../src/core/sp.ts";
import { scriptError } from "../core/failure.ts";
import { guardClass, hostFunctions, unknownName } from "../core/host.ts";
import { type ScaledPoint, toScaledPoint, toSp } from "../core/scaled-point.ts";
import { encode, tagged, toWire } from "../core/wire.ts";

interface CanvasFunctions {
  paint(ink: unknown): object;
  place(box: unknown): object;
  path(data: unknown): Instruction[];
  record(width: ScaledPoint, height: ScaledPoint, instructions: object, inks: object[], contents: object[]): object;
  node(recording: object): object;
}

const host = hostFunctions<CanvasFunctions>("canvas");

/** Plain numbers are not rounded to scaled points, since a drawing may be magnified. */
const pt = (length: unknown): number => (Number.isFinite(length) ? (length as number) : toSp(length) / SP_PER_PT);
const radians = (degrees: unknown): number => (number(degrees, "An angle") * Math.PI) / 180;

function number(value: unknown, what: string, least = -Infinity, most = Infinity): number {
  if (typeof value === "number" && Number.isFinite(value) && value >= least && value <= most) return value;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of at least ${least}` : "";
  throw scriptError(`${what} must be a number${range}, not ${String(value)}`);
}

function size(length: unknown, what: string): number {
  const points = pt(length);
  if (points < 0) throw scriptError(`${what} must not be negative, but is ${String(length)}`);
  return points;
}

function choice(what: string, name: unknown, names: readonly string[]): number {
  const index = names.indexOf(String(name));
  if (index < 0) throw unknownName(what, String(name), names);
  return index;
}

function list(value: unknown, what: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw scriptError(`${what} must be an array, not ${String(value)}`);
}

/** A vector drawing. Its instructions stay in the script until it is placed. */
export class Canvas {
  readonly #width: ScaledPoint;
  readonly #height: ScaledPoint;
  readonly #instructions: Instruction[] = [];
  readonly #inks: object[] = [];
  readonly #inkIndices = new Map<unknown, number>();
  readonly #contents: object[] = [];
  #path: "none" | "open" | "painted" = "none";
  #saves = 0;
  #recording: object | undefined;

  constructor(width: unknown, height: unknown) {
    this.#width = toScaledPoint(size(width, "The width of a canvas"));
    this.#height = toScaledPoint(size(height, "The height of a canvas"));
  }

  get width(): ScaledPoint {
    return this.#width;
  }

  get height(): ScaledPoint {
    return this.#height;
  }

  move_to(x: unknown, y: unknown): this {
    return this.#extend(["move", pt(x), pt(y)]);
  }

  line_to(x: unknown, y: unknown): this {
    return this.#extend(["line", pt(x), pt(y)]);
  }

  curve_to(x1: unknown, y1: unknown, x2: unknown, y2: unknown, x: unknown, y: unknown): this {
    return this.#extend(["curve", pt(x1), pt(y1), pt(x2), pt(y2), pt(x), pt(y)]);
  }

  arc(x: unknown, y: unknown, radius: unknown, from: unknown, to: unknown): this {
    return this.#extend(["arc", pt(x), pt(y), size(radius, "A radius"), radians(from), radians(to)]);
  }

  close_path(): this {
    return this.#extend(["close"]);
  }

  line(x1: unknown, y1: unknown, x2: unknown, y2: unknown): this {
    return this.move_to(x1, y1).line_to(x2, y2);
  }

  rect(x: unknown, y: unknown, width: unknown, height: unknown): this {
    return this.#extend(["rect", pt(x), pt(y), pt(width), pt(height)]);
  }

  rounded_rect(x: unknown, y: unknown, width: unknown, height: unknown, radius: unknown): this {
    const radii = Array.isArray(radius) ? radius : [radius, radius, radius, radius];
    if (radii.length !== 4) throw scriptError("A rounded rectangle takes one radius or four");
    const [across, up] = [pt(width), pt(height)];
    const corner = [pt(x) + Math.min(0, across), pt(y) + Math.min(0, up)];
    return this.#extend([
      "roundedRect",
      ...corner,
      Math.abs(across),
      Math.abs(up),
      ...radii.map((item) => size(item, "A radius")),
    ]);
  }

  circle(x: unknown, y: unknown, radius: unknown): this {
    return this.ellipse(x, y, radius, radius);
  }

  ellipse(x: unknown, y: unknown, radiusX: unknown, radiusY: unknown): this {
    return this.#extend(["ellipse", pt(x), pt(y), size(radiusX, "A radius"), size(radiusY, "A radius")]);
  }

  polygon(points: unknown): this {
    list(points, "The points of a polygon").forEach((point, index) => {
      const [x, y] = list(point, "A point");
      this.#extend([index === 0 ? "move" : "line", pt(x), pt(y)]);
    });
    return this.close_path();
  }

  path(data: unknown): this {
    for (const instruction of host.path(data)) this.#extend(instruction);
    return this;
  }

  fill(paint?: unknown, rule: unknown = "nonzero"): this {
    return this.#paint("fill", ["fill", this.#optionalInk(paint), choice("fill rule", rule, FILL_RULES)]);
  }

  stroke(paint?: unknown, width?: unknown): this {
    const widths = width === undefined ? [] : [size(width, "A line width")];
    return this.#paint("stroke", ["stroke", this.#optionalInk(paint), ...widths]);
  }

  clip(rule: unknown = "nonzero"): this {
    return this.#paint("clip", ["clip", choice("fill rule", rule, FILL_RULES)]);
  }

  place(x: unknown, y: unknown, box: unknown): this {
    return this.#add(["place", pt(x), pt(y), this.#contents.push(host.place(box)) - 1]);
  }

  fill_color(paint: unknown): this {
    return this.#add(["fillInk", this.#ink(paint)]);
  }

  stroke_color(paint: unknown): this {
    return this.#add(["strokeInk", this.#ink(paint)]);
  }

  opacity(value: unknown): this {
    return this.#add(["opacity", number(value, "An opacity", 0, 1)]);
  }

  line_width(width: unknown): this {
    return this.#add(["width", size(width, "A line width")]);
  }

  line_cap(cap: unknown): this {
    return this.#add(["cap", choice("line cap", cap, CAPS)]);
  }

  line_join(join: unknown): this {
    return this.#add(["join", choice("line join", join, JOINS)]);
  }

  miter_limit(limit: unknown): this {
    return this.#add(["miterLimit", number(limit, "A miter limit", 1)]);
  }

  dash(pattern: unknown, offset: unknown = 0): this {
    const lengths = list(pattern, "A dash pattern").map((length) => size(length, "A dash"));
    return this.#add(["dash", size(offset, "A dash offset"), ...lengths]);
  }

  translate(x: unknown, y: unknown): this {
    return this.transform(1, 0, 0, 1, x, y);
  }

  scale(x: unknown, y: unknown = x): this {
    return this.transform(x, 0, 0, y, 0, 0);
  }

  rotate(degrees: unknown, x: unknown = 0, y: unknown = 0): this {
    const [cos, sin, cx, cy] = [Math.cos(radians(degrees)), Math.sin(radians(degrees)), pt(x), pt(y)];
    return this.transform(cos, sin, -sin, cos, cx - cos * cx + sin * cy, cy - sin * cx - cos * cy);
  }

  transform(a: unknown, b: unknown, c: unknown, d: unknown, x: unknown, y: unknown): this {
    const factors = [a, b, c, d].map((factor) => number(factor, "A factor"));
    return this.#changeCoordinates(["transform", ...factors, pt(x), pt(y)]);
  }

  save(): this {
    this.#saves++;
    return this.#add(["save"]);
  }

  restore(): this {
    if (this.#saves === 0) throw scriptError("restore() has no save() before it");
    this.#changeCoordinates(["restore"]);
    this.#saves--;
    return this;
  }

  [toWire](): unknown {
    const instructions = { [toWire]: () => tagged("CanvasInstructions", this.#instructions) };
    this.#recording ??= host.record(this.#width, this.#height, instructions, this.#inks, this.#contents);
    return encode(host.node(this.#recording));
  }

  #add(instruction: Instruction): this {
    this.#instructions.push(instruction);
    this.#recording = undefined;
    return this;
  }

  #extend(instruction: Instruction): this {
    this.#path = "open";
    return this.#add(instruction);
  }

  #paint(name: string, instruction: Instruction): this {
    if (this.#path === "none") throw scriptError(`There is no path to ${name}`, "Add a shape first, such as rect().");
    this.#path = "painted";
    return this.#add(instruction);
  }

  /** A path lies in the coordinates in which it is painted, so they must not change while it is built. */
  #changeCoordinates(instruction: Instruction): this {
    if (this.#path !== "open") return this.#add(instruction);
    throw scriptError("The coordinates cannot change in the middle of a path", "Fill, stroke or clip the path first.");
  }

  /** The host checks each ink when it is first given, so that an error names that line. */
  #ink(paint: unknown): number {
    const index = this.#inkIndices.get(paint) ?? this.#inks.push(host.paint(paint)) - 1;
    this.#inkIndices.set(paint, index);
    return index;
  }

  #optionalInk(paint: unknown): number {
    return paint === undefined || paint === null ? -1 : this.#ink(paint);
  }
}

guardClass(Canvas, "Canvas");
