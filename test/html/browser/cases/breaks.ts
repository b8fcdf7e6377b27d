// A page holds 20 lines.
import { column, flex, grid, img, lines, size, x } from "./markup.ts";

const end = x("", "Z");
const text = (letter: string, count: number, style = "") => x(style, lines(letter, count));
const two = "grid-template-columns:1fr 1fr;gap:15px";

export const BREAKS = {
  "flex items side by side": flex("", text("A", 30, "flex:1"), text("B", 5, "flex:1"), text("C", 45, "flex:1")) + end,
  "flex lines": flex("flex-wrap:wrap;gap:15px", text("A", 6, "width:150px;break-inside:avoid").repeat(7)) + end,
  "flex line grows": flex("", x("flex:1", text("A", 18), img("display:block"), "B"), x("flex:1", "C")) + end,
  "flex row moves on": text("A", 19) + flex("", img(), x("", "B")) + end,
  "flex item far down": flex("align-items:end", text("A", 30), x("", "B")) + end,
  "flex column": column("gap:15px", text("A", 12), text("B", 12), text("C", 20)) + end,
  "flex column reversed": column("flex-direction:column-reverse", text("A", 12), text("B", 12)) + end,
  "flex column keeps a heading": column("", text("A", 18), x("break-after:avoid", "B"), text("C", 4)) + end,
  "forced between flex items": column("", x("", "A"), x("break-before:page", "B")) + end,
  "forced inside a flex item": flex("", x("flex:1", x("", "A"), x("break-before:page", "B")), x("flex:1", "C")) + end,
  "footer at the foot": column("min-height:100vh", x("", "A"), x("flex:1", "B"), x("", "C")),
  "footer after long content": column("min-height:100vh", x("", "A"), text("B", 30, "flex:1"), x("", "C")),
  "sheets of exactly one page": column("height:100vh;justify-content:space-between", x("", "A"), x("", "B")).repeat(2),
  "centred on a page of its own": grid("height:100vh;place-content:center", x("", "A")) + end,
  "rows with gutters":
    flex(
      "flex-wrap:wrap;margin:-15px -12px 0",
      text("A", 7, "width:50%;margin-top:15px;break-inside:avoid").repeat(6),
    ) + end,
  "margins in a flex column": column("", text("A", 7, "margin-top:15px;break-inside:avoid").repeat(3)) + end,
  "margins in grid rows": grid("", text("A", 7, "margin-top:15px;break-inside:avoid").repeat(3)) + end,
  "padded flex": flex("padding:15px", text("A", 30, "padding:15px"), x("", "B")) + end,
  "grid rows": grid(two, text("A", 6).repeat(8)) + end,
  "grid rows kept whole": grid(two, text("A", 7, "break-inside:avoid").repeat(6)) + end,
  "grid sidebar": grid(two, text("A", 3, "grid-row:span 3"), text("B", 12), text("C", 12), text("D", 12)) + end,
  "grid long spanner": grid(two, text("A", 33, "grid-row:span 2"), x("", "B"), x("", "C")) + end,
  "grid tall row": grid("grid-template-rows:400px 30px", x("", "A"), x("", "B")) + end,
  "forced between grid rows": grid(two, x("", "A"), x("", "B"), x("", "C"), x("break-before:page", "D")) + end,
  "grid in flex": flex("", x("", "A"), grid(`flex:1;${two}`, text("B", 25), flex("", text("C", 22)))) + end,
  columns: x("columns:2", lines("A", 52)) + end,
  "columns after text": text("A", 15) + x("columns:3", lines("B", 27)) + end,
  "columns filled in turn": x("columns:2;column-fill:auto", lines("A", 64)) + end,
  "columns with a spanner": x("columns:2", lines("A", 48), x("column-span:all", "B"), lines("C", 8)) + end,
  "columns in flex": flex("", x("flex:1;columns:2", lines("A", 48)), size(50, 20)) + end,
  "long float": text("A", 30, "float:left;width:100px") + text("B", 35),
  "float moves on": text("A", 19) + img("float:left") + text("B", 5),
  "floats side by side":
    text("A", 30, "float:left;width:50%") + text("B", 24, "float:left;width:50%") + x("clear:both", "Z"),
  "long absolute box": x("position:absolute;top:30px;left:100px", lines("A", 30)) + end,
  "absolute boxes at the start of a broken box": x(
    "position:relative",
    x("position:absolute;right:0;bottom:15px", "A"),
    x("position:absolute;left:50px;top:330px", "B"),
    x("position:absolute;left:20px;top:10px;bottom:10px;width:8px"),
    lines("C", 30),
  ),
  subgrid: grid(two, grid("grid-column:span 2;grid-template-columns:subgrid", text("A", 25), text("B", 3))) + end,
  "absolute box on a later page": x("position:absolute;top:400px", "A") + text("B", 30),
  "absolute box at the end of a broken box": x(
    "position:relative",
    lines("A", 30),
    x("position:absolute;right:0;top:0", "B"),
    x("position:absolute;right:0;bottom:0", "C"),
  ),
};
