// A table as an object: whole, or cut into a part for each frame, with its heads and feet.
import type { Box } from "../../backend/node/nodes.ts";
import { ARTIFACT, type Tag } from "../../backend/structure.ts";
import { sumOf } from "../../core/numbers.ts";
import type { Sp } from "../../core/sp.ts";
import { type Items, textOf } from "../../data/xpath/values.ts";
import type { Track } from "../../frontend/table/table.ts";
import { type Block, inherit, type Parts, type Room } from "../content.ts";
import { composed, type Placed } from "../grid/surface.ts";
import type { Run } from "../run.ts";
import { bandsOf, columnsNeeded } from "./cells.ts";
import { distribute, measureColumns, totalWidths } from "./columns.ts";
import type { RepeatedPart, TableContent } from "./model.ts";
import { type SetStrip, type Strip, stripsOf, widthOf } from "./strips.ts";

export function tableBlock(run: Run, table: TableContent): Block {
  const widthIn = (room: Room): Sp =>
    table.width === undefined ? room.width : run.pages.grid.across.lengthOf(table.width);
  // A table in a cell is measured and then set. Keeping the measure stops that from doubling at each level.
  let measured: { key: unknown; value: ReturnType<typeof measure> } | undefined;
  const measureIn = (room: Room): ReturnType<typeof measure> => {
    const key = run.pages.peek() ?? room;
    if (measured?.key !== key) measured = { key, value: measure(run, table, room, widthIn(room)) };
    return measured.value;
  };
  const parts = (room: Room): Parts => {
    const { columns, bands, repeated, look } = measureIn(room);
    let x = 0;
    const gaps = Math.max(0, columns.length - 1) * table.gap.x;
    const tracks = distribute(columns, widthIn(room) - gaps, table.stretches).map((width): Track => {
      x += width + table.gap.x;
      return { x: x - width - table.gap.x, width };
    });
    const sections = new Map(
      table.repeated.map((part, at) => [part, stripsOf(run, table, part.lines, repeated[at], tracks)]),
    );
    const anew = (part: RepeatedPart, data: Items): Strip[] => {
      const lines = part.again(data);
      return stripsOf(run, table, lines, bandsOf(run, table, lines, columns.length, look), tracks);
    };
    const body = stripsOf(run, table, table.body, bands, tracks);
    return partsFrom({ table, body, sections, anew, width: widthOf(tracks), tag: table.tag() }, { index: 0 });
  };
  return {
    kind: "block",
    parts,
    set: (room) => parts(room).cut(Infinity, true)?.box() ?? composed(0, 0, []),
    widths(room) {
      const { columns } = measureIn(room);
      const { min, max } = totalWidths(columns, table.gap.x);
      const fills = table.stretches || columns.some(({ share }) => share > 0);
      if (table.width === undefined) return { min, max: columns.some(({ share }) => share > 0) ? room.width : max };
      const width = Math.max(min, fills ? widthIn(room) : Math.min(max, widthIn(room)));
      return { min: width, max: width };
    },
  };
}

function measure(run: Run, table: TableContent, room: Room, width: Sp) {
  const sections = [table.body, ...table.repeated.map(({ lines }) => lines)];
  const count = Math.max(table.columns.length, ...sections.map(columnsNeeded));
  const look = inherit({ color: room.look.color }, table.look);
  const [bands, ...repeated] = sections.map((lines) => bandsOf(run, table, lines, count, look));
  // Heads and feet must have room for the longest of the rows' data.
  let longest: Items | undefined;
  for (const line of table.body)
    if (line.kind === "row" && line.data && textOf(line.data).length > textOf(longest ?? []).length)
      longest = line.data;
  const filled = table.repeated.map(({ again }) => (longest ? bandsOf(run, table, again(longest), count, look) : []));
  const columns = measureColumns(run, table, bands.concat(...repeated, ...filled), count, width);
  return { bands, repeated, look, columns };
}

interface SetTable {
  readonly table: TableContent;
  readonly body: readonly Strip[];
  readonly sections: ReadonlyMap<RepeatedPart, readonly Strip[]>;
  readonly width: Sp;
  readonly tag: Tag | undefined;
  anew(part: RepeatedPart, data: Items): Strip[];
}

/** Where a part starts, with what the rows before it have left. */
interface Start {
  readonly index: number;
  readonly head?: Strip;
  readonly data?: Items;
}

function setStrip(strip: Strip): SetStrip {
  strip.cached ??= strip.set();
  return strip.cached;
}

function partsFrom(set: SetTable, start: Start): Parts {
  const { table, body, sections, width } = set;
  const gap = table.gap.y;
  const repeated = (kind: "head" | "foot", isOutermost: boolean, data: Items | undefined): readonly Strip[] => {
    const parts = table.repeated.filter((part) => part.kind === kind);
    const part =
      parts.findLast((each) => each.isOutermost === isOutermost) ?? parts.findLast((each) => !each.isOutermost);
    return part ? (data ? set.anew(part, data) : (sections.get(part) ?? [])) : [];
  };
  const sizeOf = (strips: readonly Strip[]): Sp => sumOf(strips, (strip) => setStrip(strip).height + gap);
  const ownHead = start.head && !body[start.index].heads?.match(/yes|clear/) ? [start.head] : [];

  const cut: Parts["cut"] = (height, force) => {
    const head = [...repeated("head", start.index === 0, start.data), ...ownHead];
    const [foot, lastFoot] = [false, true].map((isLast) => sizeOf(repeated("foot", isLast, undefined)));
    let used = sizeOf(head) - gap;
    let [end, fitting, forced] = [start.index, start.index, false];
    for (let at = start.index; at < body.length && !forced; at++) {
      const [strip, next] = [body[at], body[at + 1]];
      used += setStrip(strip).height + gap + (at > start.index ? strip.distance : 0);
      if (used + (next ? foot : lastFoot) > height && (used > height || !next)) break;
      if (next && used + foot > height) continue;
      fitting = at + 1;
      forced = next?.startsFrame === true && height < Infinity;
      if (!next || forced || (strip.breaksBelow && !(next.isRule && at + 2 === body.length))) end = at + 1;
    }
    if (end === start.index && body.length > 0) {
      if (!force) return undefined;
      end = Math.max(fitting, start.index + 1);
    }
    const rows = body.slice(start.index, end);
    const data = rows.findLast((strip) => strip.data)?.data ?? start.data;
    const lastHead = rows.findLast(({ heads }) => heads === "yes" || heads === "clear");
    const next = { index: end, data, head: lastHead ? (lastHead.heads === "yes" ? lastHead : undefined) : start.head };
    const strips = [...head, ...rows, ...repeated("foot", end === body.length, data)];
    const total = Math.max(0, sizeOf(strips) - gap + sumOf(rows.slice(1), ({ distance }) => distance));

    const box = (): Box => {
      let y = 0;
      const placed = strips.map((strip, at): Placed => {
        const [isHead, isFoot] = [at < head.length, at >= head.length + rows.length];
        const isRepeat = (isHead && start.index > 0) || (isFoot && end < body.length);
        const { height, box } = setStrip(strip);
        if (!isHead && !isFoot && at > head.length) y += strip.distance;
        y += height + gap;
        return { x: 0, y: y - height - gap, box: box(set.tag && isRepeat ? ARTIFACT : set.tag, isHead) };
      });
      for (const row of rows) row.cached = undefined;
      return composed(width, total, placed);
    };
    return { height: total, box, rest: end < body.length ? partsFrom(set, next) : undefined, forced };
  };
  return { width, balances: table.balances, cut };
}
