import { each, flex, grid, img, lines, size, x } from "./markup.ts";

const cells = (count: number) => Array.from({ length: count }, (_, index) => x("", "ABCDEFGHIJKL"[index])).join("");
const mixed = x("", "Aaa Bbbbbb") + x("", "Cc") + x("", "Dddddddd Ee Ff");
const holes =
  x("grid-column:span 2", "A") + x("grid-column:span 2", "B") + x("grid-row:span 2", "C") + x("", "D") + x("", "E");

export const GRID = {
  ...each(
    "100px 50px 25%,1fr 2fr 1fr,100px 1fr auto,auto auto auto,min-content max-content auto,.25fr .25fr 50px",
    "columns",
    (value) => grid(`grid-template-columns:${value};gap:5px 10px`, mixed, cells(3)),
  ),
  minmax: grid("grid-template-columns:minmax(50px,100px) minmax(200px,1fr) 1fr", mixed),
  "minmax of content": grid(
    "grid-template-columns:minmax(min-content,50px) minmax(auto,max-content) minmax(max-content,1fr)",
    mixed,
  ),
  "fit-content": grid("grid-template-columns:fit-content(40px) fit-content(100px) fit-content(20px)", mixed),
  "fr keeps its content": grid("width:120px;grid-template-columns:1fr 1fr", x("", "Aaaaaaaaaaaaaaa"), x("", "B")),
  "fr from zero": grid("width:120px;grid-template-columns:repeat(2,minmax(0,1fr))", x("", size(90, 5)), x("", "B")),
  "clipped item": grid(
    "width:120px;grid-template-columns:1fr 1fr",
    x("overflow:hidden", "Aaaaaaaaaaaaaaa"),
    x("", "B"),
  ),
  ...each("auto-fill,auto-fit", "repeat", (value) =>
    grid(`grid-template-columns:repeat(${value},minmax(70px,1fr));gap:10px`, cells(3)),
  ),
  "repeat between tracks": grid("grid-template-columns:30px repeat(auto-fill,40px 20px) 50px;gap:4px", cells(12)),
  "auto-fit centred": grid(
    "grid-template-columns:repeat(auto-fit,50px);gap:10px;justify-content:center",
    cells(2),
    x("grid-column:5", "Z"),
  ),
  "repeated rows": grid("height:100px;grid-template-rows:repeat(auto-fill,30px);grid-auto-flow:column", cells(7)),
  "fr rows": grid("height:200px;grid-template-rows:auto 1fr 2fr", cells(3)),
  "fr rows of automatic height": grid("grid-template-rows:1fr 2fr 1fr", x("", lines("A", 2)), cells(2)),
  "fr rows fill min-height": grid("min-height:200px;grid-template-rows:auto 1fr auto", cells(3)),
  "percent rows":
    grid("grid-template-rows:50% 25%", size(20, 40), size(20, 40)) +
    grid("height:100px;grid-template-rows:30% 70%", cells(2)),
  "implicit tracks": grid(
    "grid-template-columns:50px;grid-auto-columns:30px 60px;grid-auto-rows:20px 40px",
    x("grid-area:3/4", "A"),
    cells(5),
  ),
  "tracks before the grid": grid(
    "grid-template-columns:50px 50px;grid-auto-columns:20px 30px",
    x("grid-column:-5", "Z"),
    cells(4),
  ),
  areas: grid(
    "grid-template-areas:'h h' 's m' 's f';grid-template-columns:100px 1fr;gap:5px",
    x("grid-area:f", "A"),
    x("grid-area:m", lines("B", 3)),
    x("grid-area:s", "C"),
    x("grid-area:h", "D"),
  ),
  "template shorthand": grid(
    "grid-template:'a b' 40px 'c b' 20px / 1fr 80px",
    x("grid-area:b", "A"),
    x("grid-area:c", "B"),
  ),
  "named lines": grid(
    "grid-template-columns:[full-start] 40px [main-start] 1fr [mid] 1fr [main-end] 40px [full-end]",
    x("grid-column:main", "A"),
    x("grid-column:full", "B"),
    x("grid-column:mid/full-end", "C"),
  ),
  "repeated names": grid(
    "grid-template-columns:repeat(5,[c] 50px)",
    x("grid-column:c 2/span c 2", "A"),
    x("grid-column:span c/c -1", "B"),
  ),
  "unknown name": grid(
    "grid-template-columns:50px 50px;grid-auto-columns:30px",
    x("grid-column:none-such", "A"),
    x("", "B"),
  ),
  "negative and swapped lines": grid(
    "grid-template-columns:repeat(4,1fr)",
    x("grid-column:1/-1", "A"),
    x("grid-column:4/2", "B"),
    x("grid-column:span 2/-1", "C"),
  ),
  ...each("row,row dense", "flow", (value) =>
    grid(`grid-template-columns:repeat(3,1fr);grid-auto-flow:${value}`, holes),
  ),
  ...each("column,column dense", "flow", (value) =>
    grid(`grid-template-rows:repeat(3,20px);grid-auto-flow:${value}`, holes),
  ),
  "locked to a row": grid(
    "grid-template-columns:repeat(3,1fr)",
    x("", "A"),
    x("grid-row:1", "B"),
    x("grid-area:1/2", "C"),
    x("grid-row:1", "D"),
    x("grid-column:2", "E"),
  ),
  order: grid("grid-template-columns:1fr 1fr", x("order:1", "A"), x("", "B"), x("order:-1", "C")),
  overlap: grid("padding:4px", x("grid-area:1/1", lines("A", 3)), x("grid-area:1/1;place-self:center", "B")),
  "span over auto tracks": grid(
    "grid-template-columns:auto auto 50px;justify-content:start",
    size(200, 10, "grid-column:span 2"),
    x("", "A"),
    x("", "Bbbbbbbbbb"),
    x("", "C"),
  ),
  "span over fr tracks": grid(
    "float:left;grid-template-columns:1fr 3fr",
    size(200, 10, "grid-column:span 2"),
    cells(2),
  ),
  "span over rows": grid(
    "grid-template-columns:1fr 1fr;gap:10px",
    size(50, 120, "grid-row:span 2"),
    x("", lines("A", 2)),
    x("", "B"),
  ),
  ...each("end,center,space-between,space-around,space-evenly", "place-content", (value) =>
    grid(
      `height:120px;grid-template:20px 40px/50px 60px 50px;place-content:${value}`,
      x("grid-column:span 2", "Z"),
      cells(3),
    ),
  ),
  ...each("start,end,center,stretch", "place-items", (value) =>
    grid(`grid-template:60px/1fr 1fr 1fr;place-items:${value}`, x("margin:4px", "A"), size(30, 20), img()),
  ),
  "auto margins": grid("grid-template:60px/1fr 1fr", x("margin:auto", "A"), x("margin-left:auto", "B")),
  ...each("baseline,last baseline", "align", (value) =>
    grid(
      `grid-template-columns:1fr 1fr;align-items:${value}`,
      x("font:20px/30px Mono", "A"),
      x("padding:2px", "B<br>C<br>D"),
      cells(2),
    ),
  ),
  "right to left": grid(
    "direction:rtl;grid-template-columns:50px 100px 80px;gap:10px",
    x("grid-column:span 2", "A"),
    x("justify-self:start", "B"),
    x("justify-self:end", "C"),
  ),
  "percentages of the area": grid(
    "grid-template:100px/200px 100px",
    x("width:50%;height:50%;margin:10%", "A"),
    x("", x("height:25%")),
  ),
  pictures: grid(
    "grid-template-columns:repeat(3,1fr)",
    img(),
    img("width:100%"),
    img("width:100%;height:100%"),
    img("max-width:30%"),
  ),
  "aspect ratio": grid(
    "grid-template-columns:repeat(4,1fr);align-items:start",
    x("aspect-ratio:1"),
    x("aspect-ratio:2"),
    x("aspect-ratio:2;height:30px"),
    x("", "A"),
  ),
  "shrinks to fit": grid("float:left;grid-template-columns:1fr 2fr auto;gap:6px", mixed),
  "min-content width": grid("width:min-content;grid-template-columns:auto 1fr minmax(10px,80px)", mixed),
  "inline baseline": `A${x("display:inline-grid;grid-template-columns:auto auto;padding:10px", cells(4))}`,
  "table item": grid("grid-template-columns:1fr 1fr", x("display:table", x("display:table-cell", "A")), size(10, 50)),
  "nested with flex": grid(
    "grid-template-columns:auto 1fr",
    flex("", size(30, 60), size(40, 10)),
    grid("grid-template-rows:1fr 1fr", cells(2)),
  ),
  "absolute child": grid(
    "display:inline-grid;position:relative;padding:10px;grid-template:40px 40px/100px 100px",
    x("position:absolute;grid-area:2/2/3/3;inset:5px"),
    x("position:absolute;grid-column:2;right:0;top:0", "A"),
    x("position:absolute;place-self:center", "B"),
  ),
  "subgrid of columns": grid(
    "grid-template-columns:auto 1fr auto;gap:10px",
    ...["Aaaaaa", "B"].map((label) =>
      grid("grid-column:1/-1;grid-template-columns:subgrid;padding:4px", x("", label), x("", "C"), x("", "Dd")),
    ),
  ),
  "subgrid of rows": grid(
    "grid-template-columns:1fr 1fr;gap:10px",
    ...[1, 3].map((count) =>
      grid(
        "grid-row:span 2;grid-template-rows:subgrid;row-gap:2px;padding:6px",
        x("", lines("A", count)),
        x("", lines("B", 5 - count)),
      ),
    ),
  ),
  "nested subgrids with names": grid(
    "grid-template-columns:[a] 50px [b] auto [c] 80px [d];padding:4px",
    grid(
      "grid-area:1/1/3/4;grid-template:subgrid/subgrid;padding:4px",
      x("grid-column:c", "A"),
      grid("grid-column:a/c;grid-template-columns:subgrid;padding:2px", x("grid-column:b", "B")),
    ),
  ),
  empty: grid("grid-template-rows:20px 30px;gap:5px") + grid("padding:5px") + x("", "A"),
};
