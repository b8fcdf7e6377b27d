import { each, flex, grid, img, lines, size, x } from "./markup.ts";

const end = x("", "Z");

export const SIZING = {
  "ratio holds its content":
    x("height:20px;aspect-ratio:1", "Aaaaaaaaaa") + x("height:20px;aspect-ratio:1;min-width:0", "Bbbbbbbbb"),
  "ratio carries limits over": x("aspect-ratio:2;max-height:30px") + x("float:left;aspect-ratio:2;min-height:30px"),
  "ratio under a keyword": x("width:min-content;height:30px;aspect-ratio:3") + end,
  "ratio of a picture's border box":
    img("display:block;aspect-ratio:1;box-sizing:border-box;padding-left:30px;width:60px") + end,
  "height limited by content":
    x("height:0;min-height:max-content", lines("A", 2)) + x("height:90px;max-height:min-content", "B") + end,
  "picture limited by content": img("display:block;width:300px;height:20px;max-width:min-content") + end,
  ...each(
    "float:left,display:inline-flex,display:inline-grid;grid-template-rows:100%",
    "picture fills the height of",
    (value) =>
      x(`${value};height:20px;padding:2px`, x("height:100%;padding-right:2px", img("display:block;height:100%"))) + end,
  ),
  "stretched item with a ratio": x("display:inline-flex;height:50px;padding:2px", x("aspect-ratio:2")) + end,
  "size containment":
    x("float:left;contain:size;contain-intrinsic-size:50px 20px;padding:5px", lines("A", 3)) +
    x("contain:inline-size;float:right", "B"),
  zoom:
    x(
      "zoom:1.5;width:100px;padding:4px",
      "A",
      x("zoom:2;margin-left:10px;width:50%", img("display:block;height:10px")),
    ) + end,
  ...each(
    "-webkit-box-pack:center,-webkit-box-align:end;height:60px,-webkit-box-direction:reverse;-webkit-box-orient:vertical",
    "old box",
    (value) => x(`display:-webkit-box;${value}`, size(40, 20), size(60, 30)),
  ),
  "old box flexes": x(
    "display:-webkit-box",
    x("-webkit-box-flex:1;width:50px", "A"),
    x("-webkit-box-flex:2", "B"),
    size(60, 30),
  ),
};

export const ITEMS = {
  "ratio in a taller row":
    grid("grid-template:100px/50px 1fr", x("aspect-ratio:1"), x("", "A")) +
    grid("grid-template-columns:50px 1fr", x("aspect-ratio:1"), size(10, 90)) +
    end,
  ...each(
    "align-self:stretch,height:100%,justify-self:start,justify-self:stretch,place-self:stretch,min-height:100%",
    "ratio with",
    (value) =>
      grid("grid-template-columns:50px 1fr", x(`aspect-ratio:1;${value}`), size(10, 90)) +
      grid("grid-template-columns:repeat(6,1fr)", x(`aspect-ratio:1;${value}`), size(10, 90)) +
      end,
  ),
  "ratios side by side": grid("grid-template-columns:repeat(6,1fr)", x("aspect-ratio:1"), x("aspect-ratio:1.2")) + end,
  "picture narrows its column": grid(
    "grid-template:20px/auto auto;justify-content:start",
    img("height:100%"),
    x("", "A"),
  ),
  "empty box at a break": x("", lines("A", 18)) + size(50, 100) + end,
  "baselines of vertical items": grid(
    "justify-items:baseline;grid-auto-rows:30px",
    x("writing-mode:vertical-rl;padding-right:20px", "a"),
    x("writing-mode:vertical-rl", "b<br>c"),
  ),
  "baselines in a wrapped column": flex(
    "flex-flow:column wrap-reverse;align-items:baseline",
    size(40, 10),
    size(80, 10),
  ),
  "subgrid against the direction": grid(
    "grid-template-columns:50px 100px 150px",
    grid(
      "grid-column:span 3;direction:rtl;padding-left:10px;grid-template-columns:subgrid",
      x("", "A"),
      x("", "B"),
      x("", "C"),
    ),
  ),
  "subgrid with repeated names": grid(
    "grid-template-columns:repeat(5,50px)",
    grid("grid-column:span 5;grid-template-columns:subgrid [a] repeat(auto-fill,[b]) [c]", x("grid-column:b 2/c", "A")),
  ),
  "empty subgrid":
    x("float:left;padding:2px", grid("padding:2px", grid("grid-template:subgrid/subgrid;padding:10px 20px"))) + end,
};
