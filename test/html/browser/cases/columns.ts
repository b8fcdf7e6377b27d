import { each, flex, grid, img, lines, size, x } from "./markup.ts";

const end = x("", "Z");
const kept = (letter: string, count: number) => x("break-inside:avoid;margin-bottom:5px", lines(letter, count));

export const COLUMNS = {
  ...each("2,3,90px,2 90px,5 150px", "columns", (value) => x(`columns:${value}`, x("", lines("A", 13))) + end),
  ...each("0,40px,10%", "gap", (value) => x(`columns:3;column-gap:${value}`, lines("A", 9)) + end),
  "right to left": x("columns:3;direction:rtl", x("", lines("A", 6))) + end,
  "padding and rule": x("columns:2;padding:10px;column-rule:2px solid", lines("A", 7)) + end,
  "one line": x("columns:3", "A") + end,
  "orphans and widows": x("columns:3;orphans:3;widows:3", lines("A", 6)) + end,
  "margins at a break": x("columns:2", x("margin:10px 0", lines("A", 3)), x("margin:10px 0", lines("B", 3))) + end,
  "unbreakable blocks": x("columns:3", kept("A", 5), kept("B", 2), kept("C", 2), kept("D", 3), kept("E", 1)) + end,
  "empty block at a break":
    x("columns:2", x("break-inside:avoid", lines("A", 8)), "<p style=margin:6px></p>", x("", "B")) + end,
  "sliced block": x("columns:2", x("width:50px;height:100px", "A")) + end,
  pictures: x("columns:2", img("display:block;width:100%"), img("display:block"), img("display:block")) + end,
  "heading keeps with text":
    x("columns:2", x("", lines("A", 3)), x("break-after:avoid", "B"), x("", lines("C", 3))) + end,
  "forced breaks": x("columns:3", x("", "A"), x("break-before:column", lines("B", 6)), x("", "C")) + end,
  "break after": x("columns:2", x("break-after:column", lines("A", 5)), x("", "B")) + end,
  "fill in turn": x("columns:3;column-fill:auto;height:60px", lines("A", 6)) + end,
  "fill without a height": x("columns:3;column-fill:auto", lines("A", 6)) + end,
  "balance in a height": x("columns:2;height:100px", lines("A", 6)) + end,
  spanner: x("columns:2", x("", lines("A", 4)), x("column-span:all;margin:10px", "B"), x("", lines("C", 6))) + end,
  "spanners first and last":
    x("columns:2", x("column-span:all;margin:10px 0", "A").repeat(2), lines("B", 4), x("column-span:all", "C")) + end,
  "nested spanner":
    x("columns:2", `<section>${lines("A", 4)}${x("column-span:all", "B")}${lines("C", 4)}</section>`) + end,
  "nested columns": x("columns:2", x("columns:2", lines("A", 12))) + end,
  "float in a column": x("columns:2", size(30, 30, "float:left"), lines("A", 8)) + end,
  "flex and grid in columns":
    x("columns:2", flex("", x("", lines("A", 4)), x("", "B")), grid("", x("", lines("C", 2)), x("", lines("D", 6)))) +
    end,
  "in a flex item": flex("", x("flex:1;columns:2", lines("A", 6)), size(100, 10)) + end,
  "shrinks to fit": x("float:left;columns:2", "Aaaa<br>Bb<br>Cc<br>Dd"),
};
