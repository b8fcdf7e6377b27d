// The pages of a run. A page comes to be when it is first asked for, and is written when the next one begins.
import type { Margins } from "../../backend/document/page.ts";
import type { Box } from "../../backend/node/nodes.ts";
import { ARTIFACT } from "../../backend/structure.ts";
import { BagError } from "../../core/errors.ts";
import { type Sp, sp } from "../../core/sp.ts";
import { suggestName } from "../../core/suggest.ts";
import { fourSides } from "../units.ts";
import { type Area, Axis, FRAME_START, Grid, type GridSettings, PAGE_AREA } from "./grid.ts";
import { MAIN_MATTER } from "./numbering.ts";
import type { Page, Printer } from "./printer.ts";
import { composed, heightOf, type PageDesign, type Sheet, type Surface } from "./surface.ts";

export interface PageType {
  readonly name: string;
  test(): boolean;
  design(): PageDesign;
}

export const DEFAULT_MARGINS: Margins = fourSides([sp(1, "cm")]);

export class Pages {
  number = 1;
  format: Pick<PageDesign, "width" | "height" | "writtenSize"> = {
    width: sp(210, "mm"),
    height: sp(297, "mm"),
    writtenSize: ["210mm", "297mm"],
  };
  gridSettings: GridSettings = { across: {}, down: {} };
  readonly types: PageType[] = [];
  /** The type of the next page, if `ClearPage` has named one. */
  nextType: string | undefined;
  matter = MAIN_MATTER;
  /** The group that is being filled. */
  group: Surface | undefined;
  /** Whether a page type's own commands are running. */
  isDecorating = false;
  readonly saved = new Map<string, readonly Sheet[]>();
  readonly reserved = new Map<
    string,
    { readonly first: number; readonly pages: readonly Page[]; readonly type?: string }
  >();
  /** The current page, and later ones that objects were put on. */
  private sheets = new Map<number, Sheet>();
  private collected: Sheet[] | undefined;
  private isDesigning = false;

  constructor(
    private readonly printer: Printer,
    private readonly wholeCells: boolean,
  ) {}

  gridFor(
    { width, height }: Pages["format"],
    { top, right, bottom, left }: Margins,
    settings = this.gridSettings,
  ): Grid {
    return new Grid(
      Axis.over(left, width - left - right, settings.across, this.wholeCells),
      Axis.over(top, height - top - bottom, settings.down, this.wholeCells),
    );
  }

  get sheet(): Sheet {
    const sheet = this.sheetAt(this.number);
    if (!sheet.isStarted) {
      sheet.isStarted = true;
      this.decorate(sheet.atCreation);
    }
    return sheet;
  }

  get surface(): Surface {
    return this.group ?? this.sheet;
  }

  get grid(): Grid {
    return this.isDesigning ? this.plainDesign().grid : this.surface.grid;
  }

  /** A page that exists already. */
  peek(number = this.number): Sheet | undefined {
    return this.sheets.get(number);
  }

  sheetAt(number: number): Sheet {
    const known = this.sheets.get(number);
    if (known) return known;
    if (this.isDesigning)
      throw new BagError("script", "A page type cannot ask about the page that it is about to make");
    const [current, group] = [this.number, this.group];
    const named = number === current ? this.nextType : undefined;
    [this.number, this.group, this.isDesigning] = [number, undefined, true];
    const type = named === undefined ? this.types.findLast(({ test }) => test()) : this.typeNamed(named);
    const design = type?.design() ?? this.plainDesign();
    const sheet = {
      ...design,
      number,
      matter: design.matter ?? this.matter,
      placed: [],
      isStarted: false,
      isUsed: false,
    };
    this.sheets.set(number, sheet);
    this.isDesigning = false;
    this.decorate(design.addAreas);
    [this.number, this.group] = [current, group];
    return sheet;
  }

  typeNamed(name: string): PageType {
    const type = this.types.findLast((candidate) => candidate.name === name);
    if (type) return type;
    const hint =
      this.types.length > 0
        ? suggestName(
            name,
            this.types.map((known) => known.name),
          )
        : "Define it with Pagetype.";
    throw new BagError("script", `The page type "${name}" is not defined`, { hint });
  }

  /** A group has no areas. */
  area(name: string, surface = this.surface): Area {
    return surface.grid.area(surface === this.group ? PAGE_AREA : name);
  }

  put(surface: Surface, x: Sp, y: Sp, box: Box): void {
    const isDecoration = this.isDecorating && !this.group;
    if (!isDecoration) Object.assign(surface, { isUsed: true });
    const wrapped = (): Box =>
      Object.assign(composed(box.width, heightOf(box), [{ x: 0, y: 0, box }]), { tag: ARTIFACT });
    surface.placed.push({ x, y, box: isDecoration ? wrapped() : box });
  }

  /** Whether a full frame can be left for the next one. */
  get mayTurn(): boolean {
    return !this.group && !this.isDecorating;
  }

  /** Moves to the area's next frame, which may be on a new page. */
  nextFrame(name: string): Area {
    const area = this.area(name);
    if (area.frame + 1 < area.frames.length) return Object.assign(area, { frame: area.frame + 1, ...FRAME_START });
    this.ship();
    return this.area(name);
  }

  /** Ends the page, even an empty one. */
  ship(): void {
    if (!this.mayTurn) {
      throw new BagError(
        "script",
        `A new page cannot begin inside ${this.group ? "a group" : "a page type's commands"}`,
      );
    }
    const { sheet } = this;
    this.decorate(sheet.atShipout);
    if (this.collected) this.collected.push(sheet);
    else this.printer.print(sheet, this.number);
    this.sheets.delete(this.number++);
    this.nextType = undefined;
  }

  /** Leaves a page of this type blank. */
  skipPage(type: string | undefined): void {
    this.nextType = type;
    this.ship();
  }

  startAt(number: number): void {
    this.sheets.clear();
    this.number = number;
  }

  /** Ends the page if anything is on it. */
  clear(): void {
    if (this.peek()?.isUsed) this.ship();
    else if (this.mayTurn) this.sheets.delete(this.number);
  }

  /** Ends all pages that have anything on them, and those before them. */
  flush(): void {
    while ([...this.sheets.values()].some(({ isUsed }) => isUsed)) this.ship();
    this.sheets.clear();
  }

  /** The pages that `fill` makes, counted from `first`. The current page waits meanwhile. */
  collect(first: number, fill: () => void, type = this.nextType): Sheet[] {
    const { sheets, collected, number, nextType } = this;
    const made: Sheet[] = [];
    Object.assign(this, { sheets: new Map(), collected: made, number: first, nextType: type });
    fill();
    this.flush();
    Object.assign(this, { sheets, collected, number, nextType });
    return made;
  }

  insert(sheets: readonly Sheet[]): void {
    this.clear();
    if (this.collected) for (const sheet of sheets) this.collected.push(sheet);
    else for (const [index, sheet] of sheets.entries()) this.printer.print(sheet, this.number + index);
    this.skip(sheets.length);
  }

  reserve(name: string, count: number): void {
    if (this.collected) throw new BagError("script", "Pages cannot be reserved inside SavePages");
    this.clear();
    const pages = Array.from({ length: count }, (_, index) => this.printer.reserve(this.number + index, this.matter));
    this.reserved.set(name, { first: this.number, pages, type: this.nextType });
    this.nextType = undefined;
    this.skip(count);
  }

  /** What was put on later pages moves on with them. */
  private skip(count: number): void {
    this.number += count;
    this.sheets = new Map([...this.sheets].map(([number, sheet]) => [number + count, sheet]));
  }

  private plainDesign(): PageDesign {
    const { format } = this;
    const grid = this.gridFor(format, DEFAULT_MARGINS);
    return { ...format, name: "", margins: DEFAULT_MARGINS, grid };
  }

  private decorate(hook: (() => void) | undefined): void {
    const { group, isDecorating } = this;
    Object.assign(this, { group: undefined, isDecorating: true });
    hook?.();
    Object.assign(this, { group, isDecorating });
  }
}
