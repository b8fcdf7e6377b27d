import type { GridArea, GridAreas, TrackList, TrackSize, Tracks } from "../style/layout.ts";
import { isBlock } from "../syntax/tokens.ts";
import { type Input, type Reader, readAll } from "../values/input.ts";
import { integerFrom, nonNegativeLengthPercentage } from "../values/numeric.ts";
import { after, call, customName, either, keyword, map, several, string } from "../values/readers.ts";

/** Longer track lists are invalid, and line numbers are clamped to this. */
export const MAX_TRACKS = 10_000;

export const NO_TRACKS: TrackList = { tracks: [], lineNames: [[]], autoRepeat: undefined };

const breadth = either(nonNegativeLengthPercentage, keyword("auto", "min-content", "max-content"));

const flexible: Reader<{ fr: number }> = (input) => {
  const token = input.next();
  return token?.type === "number" && token.key === "fr" && token.number >= 0
    ? { fr: Math.min(token.number, 1e9) }
    : undefined;
};

export const trackSize: Reader<TrackSize> = either(
  map(breadth, (size) => ({ min: size, max: size })),
  map(flexible, (max) => ({ min: "auto", max })),
  call<TrackSize>({
    minmax: map(breadth, (min, input) => {
      const max = input.read(after(",", either(breadth, flexible)));
      return max === undefined ? undefined : { min, max };
    }),
    "fit-content": map(nonNegativeLengthPercentage, (fitContent) => ({ min: "auto", max: { fitContent } })),
  }),
);

export const lineName = customName("span", "auto");

export const lineNames: Reader<string[]> = (input) => {
  const token = input.next();
  if (!token || !isBlock(token, "[")) return undefined;
  return token.items.length === 0 ? [] : readAll(token.items, input.context, several(lineName));
};

interface Repeat {
  readonly count: number | "auto-fill" | "auto-fit";
  readonly repeated: Tracks;
}

const repeat = call<Repeat>({
  repeat: map(either(integerFrom(1), keyword("auto-fill", "auto-fit")), (count, input) => {
    const repeated = input.skipDelim(",") ? readTracks(input, false) : undefined;
    return repeated?.tracks.length ? { count, repeated } : undefined;
  }),
});

/** Line names, sizes and counted repeats, up to anything else. */
function readTracks(input: Input, mayRepeat: boolean): Tracks | undefined {
  const tracks: TrackSize[] = [];
  const names: string[][] = [[]];
  const counted = map(repeat, ({ count, repeated }) =>
    mayRepeat && typeof count === "number" ? { count, repeated } : undefined,
  );
  const single = map(trackSize, (size) => ({ count: 1, repeated: { tracks: [size], lineNames: [[], []] } }));
  const namesOnly = map(lineNames, (list) => ({ count: 1, repeated: { tracks: [], lineNames: [list] } }));
  for (const { count, repeated } of input.read(several(either(namesOnly, single, counted))) ?? []) {
    if (tracks.length + count * repeated.tracks.length > MAX_TRACKS) return undefined;
    for (let turn = 0; turn < count; turn++) {
      names[tracks.length] = names[tracks.length].concat(repeated.lineNames[0]);
      tracks.push(...repeated.tracks);
      names.push(...(repeated.lineNames.slice(1) as string[][]));
    }
  }
  return { tracks, lineNames: names };
}

const repeatedNames = <Count>(count: Reader<Count>): Reader<{ count: Count; names: string[][] }> =>
  call({
    repeat: map(count, (count, input) =>
      input.read(map(after(",", several(lineNames)), (names) => ({ count, names }))),
    ),
  });

function readNames(input: Input): Tracks {
  const counted = map(repeatedNames(integerFrom(1)), ({ count, names }) =>
    Array.from({ length: Math.min(count, Math.ceil(MAX_TRACKS / names.length)) }, () => names).flat(),
  );
  return { tracks: [], lineNames: input.read(several(either(several(lineNames), counted)))?.flat() ?? [] };
}

function subgridNames(input: Input): TrackList {
  const before = readNames(input);
  const automatic = input.read(repeatedNames(keyword("auto-fill")));
  const autoRepeat = automatic && {
    fit: false,
    repeated: { tracks: [], lineNames: automatic.names },
    after: readNames(input),
  };
  return { ...before, autoRepeat, isSubgrid: true };
}

/** https://drafts.csswg.org/css-grid-2/#track-sizing */
export const trackList: Reader<TrackList> = (input) => {
  if (input.skipKeyword("none")) return NO_TRACKS;
  if (input.skipKeyword("subgrid")) return subgridNames(input);
  const before = readTracks(input, true);
  const automatic = input.read(repeat);
  if (!automatic) return before?.tracks.length ? { ...before, autoRepeat: undefined } : undefined;
  const rest = readTracks(input, true);
  const { count, repeated } = automatic;
  return before && rest && { ...before, autoRepeat: { fit: count === "auto-fit", repeated, after: rest } };
};

/** https://drafts.csswg.org/css-grid-2/#grid-template-areas-property */
export const templateAreas: Reader<GridAreas> = map(several(string), (strings) => {
  const rows = strings.map((row): string[] => row.match(/\.+|[^\s.]+/g) ?? []);
  const columns = rows[0].length;
  if (columns === 0 || rows.some((row) => row.length !== columns)) return undefined;
  const areas = new Map<string, GridArea>();
  let namedCells = 0;
  rows.forEach((cells, row) => {
    cells.forEach((name, column) => {
      if (name.startsWith(".")) return;
      namedCells++;
      const known = areas.get(name);
      areas.set(name, {
        rowStart: known?.rowStart ?? row,
        rowEnd: row + 1,
        columnStart: Math.min(known?.columnStart ?? column, column),
        columnEnd: Math.max(known?.columnEnd ?? 0, column + 1),
      });
    });
  });
  // The areas are all rectangles exactly if their bounding boxes have no more cells than bear a name.
  let covered = 0;
  for (const area of areas.values()) covered += (area.rowEnd - area.rowStart) * (area.columnEnd - area.columnStart);
  return covered === namedCells ? { rows: rows.length, columns, areas } : undefined;
});
