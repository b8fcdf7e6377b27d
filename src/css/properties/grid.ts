import { clamp } from "../../core/numbers.ts";
import type { GridLine, GridStyle, TrackSize } from "../style/layout.ts";
import { type Token, tokenize } from "../syntax/tokens.ts";
import type { Input, Reader } from "../values/input.ts";
import { integer } from "../values/numeric.ts";
import { after, anyOrder, either, keyword, map, several, string } from "../values/readers.ts";
import { captured, type Longhands, own, type Part, type Shorthand, type Shorthands } from "./definition.ts";
import { lineName, lineNames, MAX_TRACKS, NO_TRACKS, templateAreas, trackList, trackSize } from "./grid-tracks.ts";

const AUTO_TRACKS: readonly TrackSize[] = [{ min: "auto", max: "auto" }];

const gridLine: Reader<GridLine> = either(
  keyword("auto"),
  map(anyOrder({ span: keyword("span"), index: integer, name: lineName }), ({ span, index, name }) => {
    if (index === 0 || (span && (index ?? 1) < 0) || (index === undefined && name === undefined)) return undefined;
    const clamped = index && clamp(index, -MAX_TRACKS, MAX_TRACKS);
    return { span: span !== undefined, index: span ? (clamped ?? 1) : clamped, name };
  }),
);

const autoFlow = map(
  anyOrder({ axis: keyword("row", "column"), dense: keyword("dense") }),
  ({ axis = "row", dense }) => ({ axis, dense: dense !== undefined }),
);

export const gridLonghands = (): Longhands<GridStyle> => ({
  gridTemplateColumns: own(NO_TRACKS, trackList),
  gridTemplateRows: own(NO_TRACKS, trackList),
  gridTemplateAreas: own("none", either(keyword("none"), templateAreas)),
  gridAutoColumns: own(AUTO_TRACKS, several(trackSize)),
  gridAutoRows: own(AUTO_TRACKS, several(trackSize)),
  gridAutoFlow: own({ axis: "row", dense: false }, autoFlow),
  gridRowStart: own("auto", gridLine),
  gridRowEnd: own("auto", gridLine),
  gridColumnStart: own("auto", gridLine),
  gridColumnEnd: own("auto", gridLine),
});

/** Lines between slashes. One that is left out copies its counterpart if that is a name. */
function placement(...longhands: readonly string[]): Shorthand {
  return {
    longhands,
    split(input) {
      const lines = [input.capture(gridLine)];
      for (let index = 1; index < longhands.length; index++) {
        const counterpart = lines[Math.max(0, index - 2)];
        const name = counterpart?.length === 1 && counterpart[0].type === "ident" ? counterpart : undefined;
        lines.push(input.read(after("/", captured(gridLine))) ?? name);
      }
      return lines[0] && lines;
    },
  };
}

const tracks = captured(trackList);

/** `"head head" 2cm "side main" 1fr / 3cm 1fr`, as rows, columns and areas. */
function drawnTemplate(input: Input): Part[] | undefined {
  const rows: Token[] = [];
  const areas: Token[] = [];
  const names = (): readonly Token[] => input.capture(several(lineNames)) ?? [];
  rows.push(...names());
  for (let area = input.capture(string); area; area = input.capture(string)) {
    areas.push(...area);
    rows.push(...(input.capture(trackSize) ?? tokenize("auto")), ...names());
  }
  return areas.length > 0 ? [rows, input.read(after("/", tracks)), areas] : undefined;
}

const template: Reader<Part[]> = either(
  drawnTemplate,
  map(tracks, (rows, input): Part[] | undefined => {
    const columns = input.read(after("/", tracks));
    return columns || rows[0].key === "none" ? [rows, columns] : undefined;
  }),
);

/** `auto-flow dense 2cm`, as the flow and the sizes of the implicit tracks. */
function implicitTracks(axis: string): Reader<[flow: Part, sizes: Part]> {
  return map(
    anyOrder({ flow: keyword("auto-flow"), dense: keyword("dense") }),
    ({ flow, dense = "" }, input): [Part, Part] | undefined =>
      flow && [`${axis} ${dense}`, input.capture(several(trackSize))],
  );
}

function flowingGrid(input: Input): Part[] | undefined {
  const byRows = input.read(implicitTracks("row"));
  if (byRows) {
    const columns = input.read(after("/", tracks));
    return columns && [undefined, columns, undefined, ...byRows];
  }
  const rows = input.read(tracks);
  const byColumns = input.read(after("/", implicitTracks("column")));
  return rows && byColumns && [rows, undefined, undefined, byColumns[0], undefined, byColumns[1]];
}

const TEMPLATE = ["grid-template-rows", "grid-template-columns", "grid-template-areas"];

export const gridShorthands = (): Shorthands => ({
  "grid-row": placement("grid-row-start", "grid-row-end"),
  "grid-column": placement("grid-column-start", "grid-column-end"),
  "grid-area": placement("grid-row-start", "grid-column-start", "grid-row-end", "grid-column-end"),
  "grid-template": { longhands: TEMPLATE, split: template },
  grid: {
    longhands: [...TEMPLATE, "grid-auto-flow", "grid-auto-rows", "grid-auto-columns"],
    split: either(flowingGrid, template),
  },
});
