import { each, flex, grid, img, lines, size, x } from "./markup.ts";

const left = (width: number, height: number, more = "") => size(width, height, `float:left;${more}`);
const right = (width: number, height: number, more = "") => size(width, height, `float:right;${more}`);

export const FLOATS = {
  "both sides": left(50, 40) + right(60, 20) + x("", lines("A", 4)),
  "in a row": left(100, 20) + left(100, 30, "margin:5px") + right(50, 10) + right(50, 10),
  "drop when too wide": left(200, 40) + left(150, 20) + left(100, 20) + left(150, 20),
  ...each(
    "left,right,both",
    "clear",
    (value) => left(50, 30) + right(50, 60) + x(`clear:${value};margin-top:10px`, "A"),
  ),
  "cleared floats": right(50, 20) + right(80, 20, "clear:right") + left(30, 10),
  "parent collapses": x("padding:2px", left(50, 50)) + x("", "A"),
  ...each("display:flow-root,overflow:hidden", "contained by", (value) => x(value, left(50, 50)) + x("", "A")),
  clearfix: x("", left(50, 50), x("clear:both;display:table")) + x("", "A"),
  "independent boxes beside":
    left(100, 100) + x("overflow:hidden", "A") + flex("padding:4px", x("flex:1", "B")) + grid("margin-left:120px", "C"),
  "independent box below": left(100, 40) + x("display:flow-root;width:350px", "A"),
  "shrinks to fit": x("float:left;padding:5px", "Aaa Bbb") + x("float:right", left(20, 20), left(30, 10)),
  "inside a line": x("", `Aaa ${right(50, 30)}Bbb ${left(40, 20)}Ccc<br>D<br>E`),
  "word below a float": x("width:100px", left(80, 30), "Aaaaaaaa"),
  "percent columns": x("display:flow-root", x("float:left;width:25%", "A").repeat(5)),
  "negative margin": x("float:left;width:100%", "A") + left(80, 30, "margin-left:-80px"),
  "after a margin": x("margin-bottom:20px", "A") + left(40, 40) + x("margin-top:10px", "B"),
  "centred text": img("float:left;margin-right:10px") + x("text-align:center", lines("A", 4)),
  "right to left": x("direction:rtl", size(50, 20, "float:inline-start"), left(30, 30), lines("A", 3)),
};
