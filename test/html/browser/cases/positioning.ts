import { each, flex, grid, img, lines, size, x } from "./markup.ts";

const frame = (...content: string[]) => x("position:relative;height:120px;padding:10px;margin:10px", ...content);
const absolute = (style: string, content = "") => x(`position:absolute;${style}`, content);

export const POSITIONING = {
  relative:
    x("position:relative;left:20px;top:10px", "A") + x("position:relative;right:5%;bottom:4px", "B") + x("", "C"),
  "relative inline": x("", 'A<span style="position:relative;top:8px;left:4px">B</span>C'),
  "relative items": flex("", x("position:relative;left:10px", "A")) + grid("", x("position:relative;top:10px", "B")),
  corners: frame(absolute("top:0;left:0", "A"), absolute("right:5px;bottom:5px", "B")),
  stretched: frame(absolute("inset:10px 20px;margin:4px;padding:4px", "A")),
  "centred by margins": frame(absolute("inset:0;margin:auto;width:100px;height:40px")),
  "centred by transform": frame(absolute("top:50%;left:50%;transform:translate(-50%,-50%);width:100px;height:40px")),
  percentages: frame(absolute("left:10%;top:25%;width:50%;height:50%")),
  "over-constrained": frame(absolute("left:10px;right:10px;width:50px;top:5px;bottom:5px;height:20px")),
  "static position": frame(x("", "A"), absolute("", "B"), x("margin-left:30px", absolute("top:60px", "C"))),
  "static position in a line": frame('Aaa<span style="position:absolute">B</span><br>Ccc', absolute("", "D")),
  "static position right to left": x("direction:rtl;position:relative;height:50px", absolute("", "A")),
  "shrinks to the room left": frame(absolute("left:330px", "Aaaaaa Bbbbbb")),
  picture: frame(img("position:absolute;inset:10px"), img("position:absolute;right:0;bottom:0;height:50%")),
  "distant ancestor": frame(x("margin:20px", flex("", x("", absolute("right:0;top:0", "A"))))),
  nested: frame(absolute("inset:20px", absolute("right:0;bottom:0", "A"))),
  "transformed ancestor": x("transform:translateX(10px);height:50px;margin:20px", absolute("right:0;bottom:0", "A")),
  "stretched item as ancestor": flex(
    "",
    size(20, 90),
    x("flex:1;position:relative", absolute("bottom:0;right:0", "A")),
  ),
  "inline ancestor": x(
    "padding:20px",
    'Aaa <span style="position:relative">Bbb',
    absolute("left:0;top:100%", "C"),
    "</span>",
  ),
  "page as ancestor": absolute("right:10px;bottom:10px", "A") + x("", "B"),
  "fixed on each page": x("position:fixed;right:0;bottom:0", "A") + x("", lines("B", 25)),
  ...each("rotate(90deg),scale(2) translate(10px),skewX(45deg),rotate(30deg) scaleX(.5)", "transform", (value) =>
    size(60, 20, `margin:80px;transform:${value}`),
  ),
  "transform origin": size(60, 20, "margin:80px;transform:rotate(90deg);transform-origin:0 0"),
  "aspect ratio":
    x("width:100px;aspect-ratio:2") + x("height:30px;aspect-ratio:3") + x("width:40px;aspect-ratio:4", lines("A", 2)),
  "vertical label":
    flex(
      "align-items:start",
      x("writing-mode:vertical-rl;padding:4px", "aaaa<br>bb"),
      x("writing-mode:vertical-lr;height:60px", "cc"),
      x("", "Z"),
    ) +
    x("writing-mode:sideways-lr", "ddddd") +
    x("", "Y"),
  "intrinsic widths":
    x("width:fit-content;margin:auto", "Aaa Bbb") +
    x("width:min-content", "Ccc Ddd") +
    x("width:max-content", "Eee Fff"),
};
