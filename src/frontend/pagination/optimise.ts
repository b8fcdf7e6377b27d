// Chooses the breaks of many pages together, as Knuth and Plass choose those of lines: column by column, it keeps the
// cheapest route to each place in the galley. The choices are those of Frank Mittelbach's "A General LuaTeX Framework for
// Globally Optimized Pagination".
import type { Budget } from "../../core/environment.ts";
import type { Sp } from "../../core/sp.ts";
import { ColumnEndings, callsBefore, type Ending, type Position, plannedColumn } from "./column.ts";
import { COSTS, FEWEST_LINES } from "./costs.ts";
import { heightsToReserve, NO_SHARE, type Share, shareCalled, shareCarried, waitingCost } from "./inserts.ts";
import type { Galley, Insert, PageFrame, Plan, PlannedColumn, PlannedPage } from "./model.ts";
import { Outline } from "./outline.ts";

/** Which routes are followed up: the cheapest so many, and none that trails the best by more than `margin`. */
export interface Beam {
  readonly routes: number;
  readonly margin: number;
}

const BEAM: Beam = { routes: 24, margin: 4 * COSTS.shortColumn };

/** What a route has settled for the page that it is on. */
interface PageChoice {
  readonly extra: Sp;
  /** For the inserts that run across its columns: their room, the first of them, and those that were left over. */
  readonly reserved: Sp;
  readonly firstCall: number;
  readonly carried: Share;
}

interface Route {
  readonly position: Position;
  readonly cost: number;
  readonly waiting: readonly Insert[];
  readonly page: PageChoice;
  /** The column that leads here from `previous`, and whether that ends a page. */
  readonly ending?: Ending;
  readonly closed?: Pick<PlannedPage, "inserts" | "extra">;
  readonly previous?: Route;
}

const SPREAD_LINES = { none: [0], long: [0, 1], short: [0, -1], both: [0, 1, -1] } as const;

/** It stops before a page that cannot be filled within the rules, so the plan may have no pages. */
export function optimise(galley: Galley, budget: Budget, beam = BEAM): Plan {
  return new Search(galley, budget, beam).run();
}

class Search {
  private readonly outline: Outline;
  /** The best route that holds all blocks. */
  private finished: Route | undefined;

  constructor(
    private readonly galley: Galley,
    private readonly budget: Budget,
    private readonly beam: Beam,
  ) {
    this.outline = new Outline(galley.blocks);
  }

  run(): Plan {
    const { galley } = this;
    const page = { extra: galley.extra, reserved: 0, firstCall: 0, carried: NO_SHARE };
    const position = { block: 0, setting: undefined, slice: 0 };
    let routes: Route[] = [{ position, cost: 0, waiting: galley.waiting, page }];
    for (let index = 0; galley.blocks.length > 0; index++) {
      const frame = galley.frameOf(index);
      let next = routes.flatMap((route) => this.openPage(route, frame));
      for (let column = 0; column < frame.columns; column++) next = this.fillColumn(next, frame, column);
      if (next.length === 0 || (this.finished && galley.end === "more")) break;
      routes = next;
    }
    return this.planOf((galley.end !== "more" && this.finished) || routes[0]);
  }

  private openPage(route: Route, frame: PageFrame): Route[] {
    const { outline, galley } = this;
    const before = route.page.extra;
    const extras = frame.opensSpread ? SPREAD_LINES[galley.spreads].map((lines) => lines * outline.line) : [before];
    const firstCall = callsBefore(outline, route.position);
    const isAcross = ({ isOfPage }: Insert): boolean => isOfPage && frame.columns > 1;
    const waiting = route.waiting.filter((insert) => !isAcross(insert));
    return extras.flatMap((extra) => {
      const varied = extra === 0 ? 0 : COSTS.variedSpread + (extra * before < 0 ? COSTS.opposedSpreads : 0);
      const cost = route.cost + (frame.opensSpread ? varied : 0);
      const carried = shareCarried(route.waiting.filter(isAcross), frame.height + extra);
      const coming =
        frame.columns > 1
          ? this.insertsWithin(route.position, frame.columns * (frame.height + extra)).filter(isAcross)
          : [];
      return heightsToReserve(carried, coming, frame.height + extra).map((reserved) => ({
        ...route,
        cost,
        waiting,
        page: { extra, reserved, firstCall, carried },
      }));
    });
  }

  /** Those that a page from here could call. */
  private insertsWithin(start: Position, room: Sp): Insert[] {
    const { leastTops: tops, calls, inserts } = this.outline;
    let end = start.block + 1;
    while (end < tops.length - 1 && tops[end] - tops[start.block + 1] <= room) end++;
    return inserts.slice(callsBefore(this.outline, start), calls[end]);
  }

  private fillColumn(routes: readonly Route[], frame: PageFrame, column: number): Route[] {
    const endsPage = column === frame.columns - 1;
    // Until a page ends, it is not known which guess at its inserts is right, so each has routes of its own.
    const groups = new Map<Sp, Frontier>();
    for (const route of routes) {
      this.budget.check();
      const key = endsPage ? 0 : route.page.reserved;
      const frontier = groups.get(key) ?? new Frontier(this.beam);
      groups.set(key, frontier);
      this.extend(route, frame, column, frontier);
    }
    return [...groups.values()].flatMap((frontier) => frontier.best());
  }

  private extend(route: Route, frame: PageFrame, column: number, frontier: Frontier): void {
    const { position, page } = route;
    const height = frame.height + page.extra - page.reserved;
    const carried = shareCarried(route.waiting, height);
    const limit = (): number => Math.min(frontier.limit, this.finished?.cost ?? Infinity) - route.cost;
    let hasText = false;
    const sink = {
      most: limit(),
      take: (ending: Ending): void => {
        hasText = true;
        this.add(route, ending, frame, column, frontier);
        sink.most = limit();
      },
    };
    if (sink.most < 0) return;
    const room = { height, top: frame.top, carried, isAlone: frame.columns === 1 };
    new ColumnEndings(this.outline, position, room, sink).find();
    // Inserts that were left over may fill a column by themselves.
    if (hasText || carried.height + page.carried.height < frame.height - FEWEST_LINES * this.outline.line) return;
    if (carried.placed.length + page.carried.placed.length === 0) return;
    const arrival = { y: 0, cost: 0, setting: undefined, previous: undefined };
    sink.take({ next: position, cost: 0, share: carried, height: 0, stretch: 0, shortfall: 0, arrival });
  }

  private add(previous: Route, ending: Ending, frame: PageFrame, column: number, frontier: Frontier): void {
    const { outline, galley } = this;
    const { page } = previous;
    const { next: position, share } = ending;
    const isLast = position.block === galley.blocks.length;
    const endsPage = isLast || column === frame.columns - 1;
    const turnsPage = endsPage && !frame.opensSpread;
    let cost = previous.cost + ending.cost + waitingCost(share, turnsPage);
    const across = endsPage ? this.shareAcross(page, position, frame) : undefined;
    if (endsPage && !across) return;
    if (across) cost += waitingCost(across, turnsPage);
    const isScant = isLast && column === 0 && ending.height + share.height < (FEWEST_LINES - 0.5) * outline.line;
    if (isScant && previous.ending && galley.end === "page") cost += COSTS.scantPage;
    const waiting = across?.waiting.length ? [...across.waiting, ...share.waiting] : share.waiting;
    const closed = across && { inserts: across.placed, extra: page.extra };
    const route = { position, cost, waiting, page, ending, closed, previous };
    if (!isLast) frontier.add(route, endsPage);
    else if (!this.finished || cost < this.finished.cost) this.finished = route;
  }

  /** `undefined` if the page has reserved the wrong height for them. */
  private shareAcross(
    { carried, firstCall, reserved }: PageChoice,
    end: Position,
    frame: PageFrame,
  ): Share | undefined {
    if (frame.columns === 1) return NO_SHARE;
    const called = this.outline.inserts.slice(firstCall, callsBefore(this.outline, end));
    const share = shareCalled(
      carried,
      called.filter(({ isOfPage }) => isOfPage),
      reserved,
    );
    return share?.height === reserved ? share : undefined;
  }

  private planOf(last: Route): Plan {
    const pages: (PlannedPage & { columns: PlannedColumn[] })[] = [];
    for (let route = last; route.previous && route.ending; route = route.previous) {
      if (route.closed) pages.unshift({ columns: [], isLast: route === this.finished, ...route.closed });
      pages[0].columns.unshift(plannedColumn(this.outline, route.previous.position, route.ending));
    }
    return { pages, cost: last.cost };
  }
}

/** The routes that end one column. Of those with the same future, it keeps the cheapest. */
class Frontier {
  limit = Infinity;
  private readonly byBlock = new Map<number, Route[]>();

  constructor(private readonly beam: Beam) {}

  add(route: Route, endsPage: boolean): void {
    const routes = this.byBlock.get(route.position.block) ?? [];
    this.byBlock.set(route.position.block, routes);
    const same = routes.findIndex((other) => hasSameFuture(route, other, endsPage));
    if (same < 0) routes.push(route);
    else if (route.cost < routes[same].cost) routes[same] = route;
    this.limit = Math.min(this.limit, route.cost + this.beam.margin);
  }

  best(): Route[] {
    const routes = [...this.byBlock.values()].flat().filter(({ cost }) => cost <= this.limit);
    return routes.sort((a, b) => a.cost - b.cost).slice(0, this.beam.routes);
  }
}

function hasSameFuture(a: Route, b: Route, endsPage: boolean): boolean {
  const [here, there] = [a.position, b.position];
  if (here.setting !== there.setting || here.slice !== there.slice || a.page.extra !== b.page.extra) return false;
  if (!endsPage && (a.page.firstCall !== b.page.firstCall || !areSame(a.page.carried.waiting, b.page.carried.waiting)))
    return false;
  return areSame(a.waiting, b.waiting) && (endsPage || a.page.carried.height === b.page.carried.height);
}

const areSame = (a: readonly Insert[], b: readonly Insert[]): boolean =>
  a.length === b.length && a.every((insert, at) => insert === b[at]);
