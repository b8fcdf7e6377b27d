import { column, each, flex, img, lines, size, x } from "./markup.ts";

const three = size(60, 20) + size(80, 40) + size(40, 30);
const six = three + size(120, 20) + size(70, 50) + size(90, 10);
const big = "font-size:20px;line-height:30px";

export const FLEX = {
  ...each("row,row-reverse,column,column-reverse", "direction", (value) =>
    flex(`flex-direction:${value};height:150px`, three),
  ),
  ...each("row wrap,row-reverse wrap-reverse,column wrap,column-reverse wrap-reverse", "flow", (value) =>
    flex(`flex-flow:${value};width:220px;height:120px;gap:4px 8px`, six),
  ),
  ...each("row wrap,row-reverse wrap,column wrap,column wrap-reverse", "right to left", (value) =>
    flex(`direction:rtl;flex-flow:${value};width:220px;height:120px`, six),
  ),
  ...each("flex-end,center,space-between,space-around,space-evenly,start,end,left,right", "justify-content", (value) =>
    ["", "flex-direction:row-reverse", "direction:rtl", "flex-direction:column;height:120px"]
      .map((more) => flex(`justify-content:${value};${more}`, three))
      .join(""),
  ),
  ...each("center,flex-end,space-between,space-around", "overflow with", (value) =>
    flex(`justify-content:${value};width:160px`, size(100, 20, "flex:none"), size(100, 20, "flex:none")),
  ),
  ...each("flex-start,flex-end,center,stretch,start,self-end,baseline", "align-items", (value) =>
    ["", "flex-wrap:wrap-reverse", "flex-direction:column"]
      .map((more) =>
        flex(`align-items:${value};height:90px;${more}`, x(big, "A"), x("padding:4px", "B<br>C"), size(20, 12)),
      )
      .join(""),
  ),
  ...each("flex-start,flex-end,center,space-between,space-around,space-evenly,stretch", "align-content", (value) =>
    flex(`flex-wrap:wrap;align-content:${value};width:220px;height:190px`, six),
  ),
  "last baseline": flex("align-items:last baseline;height:90px", x(big, "A"), x("padding:4px", "B<br>C"), size(20, 12)),
  "align-self": flex(
    "height:80px;align-items:center",
    x("align-self:end", "A"),
    x("align-self:stretch", "B"),
    x("", "C"),
  ),
  grow: flex("", x("flex:1", "A"), x("flex:2;padding:10px", "B"), x("flex:1 100px", "C")),
  "grow from content": flex("", x("flex:auto", "Aaaaaaaaaa"), x("flex:auto", "B"), x("flex:none", "C")),
  "factors below one": flex("", x("flex:.25", "A"), x("flex:.25", "B")),
  "grow with limits": flex("", x("flex:1;max-width:50px", "A"), x("flex:1;min-width:220px", "B"), x("flex:1", "C")),
  shrink: flex("", size(300, 20), size(200, 20, "flex-shrink:3"), size(100, 20, "flex-shrink:0")),
  "shrink by inner size": flex("", size(300, 20, "box-sizing:border-box;padding:0 100px"), size(300, 20)),
  "percent basis": flex("flex-wrap:wrap", x("flex:0 0 33.3333%", "A").repeat(4), x("flex:0 0 calc(50% - 10px)", "B")),
  "basis content": flex("", x("flex-basis:content;width:200px", "Aaaa"), x("flex-basis:min-content", "Bb Cc")),
  "automatic minimum": flex("width:100px", x("flex:1", "Aaaaaaaaaaaaa"), x("flex:1", "B")),
  "no minimum when clipped": flex("width:100px", x("flex:1;overflow:hidden", "Aaaaaaaaaaaaa"), x("flex:1", "B")),
  "zero minimum": flex("width:100px", x("min-width:0", "Aaaaaaaaaaaaaaaaaaaaaa"), x("", "B")),
  "automatic minimum height": column("height:50px", x("", lines("A", 3)), x("height:40px", "B")),
  "text wraps when shrunk": flex("width:120px", x("", "Aaaaaaa Bbbbbbb"), x("", "Ccccccc Ddddddd")),
  order: flex("", size(20, 20, "order:2"), size(40, 20), size(60, 20, "order:-1")),
  "auto margins": flex("height:80px", size(40, 20), size(40, 20, "margin-left:auto"), size(40, 20, "margin:auto")),
  "auto margins in a column": column("height:200px", x("margin:0 auto", "A"), x("margin-top:auto", "B")),
  "margins do not collapse": column("", x("margin:10px", x("margin:10px", "A")), x("margin:20px", "B")),
  "negative margins": flex(
    "margin:0 -12px;flex-wrap:wrap",
    x("width:50%;margin-top:-4px;padding:12px;box-sizing:border-box", "A").repeat(3),
  ),
  "percent margins and gaps": flex("gap:5%", x("margin:5%;padding:2%", "A"), x("flex:1", "B")),
  "loose text": flex("justify-content:space-between", "Aa", x("", "B"), "Cc"),
  "column grows to min-height": column("min-height:200px", x("", "A"), x("flex:1", "B"), x("", "C")),
  "column shrinks to max-height": column("max-height:100px", size(50, 100), size(50, 100)) + x("", "A"),
  "column of automatic height": column("", x("flex:1", lines("A", 3)), x("flex:1", "B"), x("flex:0 0 40px", "C")),
  "row with min-height": flex("min-height:100px;align-items:center", x("", "A"), x("align-self:stretch", "B")),
  "stretch within max-height": flex("height:100px", x("max-height:40px", "A"), x("height:50%", "B")),
  "percent of a stretched item": flex("", size(40, 120), x("flex:1", x("height:50%", "A"))),
  "percent of a flexed item": column("height:200px", x("", "A"), x("flex:1", x("height:50%", "B"))),
  "percent of an indefinite item": column("min-height:200px;padding:4px", x("flex:1", x("height:50%", "B"))),
  "stretched column in a row": flex("", size(40, 120), column("flex:1", x("", "A"), x("margin-top:auto", "B"))),
  "pictures in a row": flex("", img(), img("width:40px"), img("align-self:start;flex:1"), size(10, 70)),
  "pictures in a column": column(
    "width:200px",
    img(),
    img("align-self:start"),
    img("height:20px"),
    img("height:20px;align-self:end"),
  ),
  "picture in a definite height": flex("height:60px", img(), x("flex:1", "A")),
  "picture sets the width": flex("float:left;height:30px;padding:4px", img(), x("", "A")),
  "picture with limits": flex(
    "align-items:start",
    img("max-height:20px"),
    img("min-height:60px"),
    img("max-width:10%"),
  ),
  "picture does not shrink": flex("width:100px;align-items:start", img(), img(), img("min-width:0")),
  "picture of full width": flex("width:120px;align-items:start", img("width:100%"), img("width:100%")),
  "aspect ratio": flex(
    "align-items:start",
    x("flex:1;aspect-ratio:4"),
    x("height:50px;aspect-ratio:2"),
    x("width:40px;aspect-ratio:1"),
  ),
  "aspect ratio in a column": column(
    "width:120px",
    x("aspect-ratio:3"),
    x("height:30px;aspect-ratio:2;align-self:start"),
  ),
  "container with a ratio": flex("width:120px;aspect-ratio:2;align-items:center;justify-content:center", x("", "A")),
  "table item": flex(
    "",
    x("display:table;flex:1", x("display:table-cell", "A")),
    x("display:table", x("display:table-cell", "Bb")),
  ),
  "shrinks to fit": flex("float:left;gap:10px", x("", "Aaa"), x("flex:1", "Bbbbbb"), size(30, 10)),
  "fits a fixed basis": flex(
    "float:left",
    x("flex:0 0 100px", "A"),
    x("flex:0 1 100px", "B"),
    x("flex:1 1 100px", "C"),
  ),
  "min-content width":
    flex("width:min-content", x("", "Aaa Bb"), x("", "Cccc")) +
    flex("width:min-content;flex-wrap:wrap", x("", "Ddd"), x("", "Eeeee")),
  "wrapped column shrinks to fit": column("float:left;flex-wrap:wrap;height:60px;column-gap:5px", six),
  "inline baseline": `A${x("display:inline-flex;align-items:center", x(big, "B"), x("", "C"))}D${x("display:inline-flex;flex-direction:column", x("", "E"), x("", "F"))}`,
  "nested baselines": flex(
    "align-items:baseline",
    flex("padding:10px", x(big, "A")),
    column("", x("", "B"), x("", "C")),
  ),
  "display contents": flex("gap:10px", x("", "A"), x("display:contents", x("flex:1", "B"), x("", "C"))),
  "floats are items": flex("", x("float:right", "A"), x("float:left;flex:1", "B")),
  "absolute child": flex(
    "height:100px;justify-content:center;align-items:end;position:relative",
    size(40, 20, "position:absolute"),
    x("", "A"),
  ),
  empty: flex("padding:5px") + flex("min-height:20px;flex-flow:column wrap") + x("", "A"),
};
