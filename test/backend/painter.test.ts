import { expect, test } from "vitest";
import { drawing } from "../../src/backend/node/create.ts";
import { BLACK, cmyk, gray, rgb } from "../../src/backend/paint/color.ts";
import { rotation, translation } from "../../src/backend/paint/matrix.ts";
import { parseColor } from "../../src/backend/paint/parse-color.ts";
import { Path } from "../../src/backend/paint/path.ts";
import { sp } from "../../src/core/sp.ts";
import { makePdf } from "../support/typeset.ts";

const [RED, BLUE] = [rgb(1, 0, 0), rgb(0, 0, 1)];
const ALL = { x: 0, y: 0, width: 100, height: 100 };
const whole = () => new Path().rect(0, 0, 100, 100);

/** Paints on a page of 100 × 100 points. `at` takes the painter's coordinates. */
function paint(draw) {
  const { pdf } = makePdf((_, page) => {
    Object.assign(page, { width: sp(100), height: sp(100) });
    page.outputAt(0, 0, drawing(0, 0, 0, draw));
  });
  const { at } = pdf.render();
  return { pdf, at: (x, y) => at(x, 100 - y) };
}

const near = (color, wanted, by = 8) =>
  expect(Math.max(...color.map((value, i) => Math.abs(value - wanted[i])))).toBeLessThanOrEqual(by);

test.each([
  ["RebeccaPurple", rgb(0.4, 0.2, 0.6)],
  ["#0f08", rgb(0, 1, 0, 8 / 15)],
  ["rgb(255 0 0 / 50%)", rgb(1, 0, 0, 0.5)],
  ["hsl(240, 100%, 50%)", BLUE],
  ["black", BLACK],
  ["device-cmyk(0 100% 0.5 0)", cmyk(0, 1, 0.5, 0)],
  ["gray(25%)", gray(0.25)],
  ["constructor", undefined],
  ["rgb(1, 2)", undefined],
])("the colour %s", (text, color) => expect(parseColor(text)).toEqual(color));

test("opacity ends with the colour that has it", () => {
  const half = rgb(1, 0, 0, 0.5);
  const { at } = paint((painter) => {
    painter.fillRect(0, 0, 20, 100, half);
    painter.stroke(new Path().moveTo(30, 0).lineTo(30, 100), BLUE, { width: 10 });
    painter.fillRect(40, 0, 20, 100, RED);
    painter.save();
    painter.fillRect(60, 0, 20, 100, half);
    painter.restore();
    painter.fillRect(80, 0, 20, 100, RED);
  });
  for (const x of [10, 70]) near(at(x, 50), [255, 127, 127]);
  for (const x of [50, 90]) near(at(x, 50), [255, 0, 0]);
  near(at(30, 50), [0, 0, 255]);
});

test("the parts of a group do not show through each other", () => {
  const { at } = paint((painter) =>
    painter.group({ bounds: ALL, opacity: 0.5 }, (inner) => {
      inner.fillRect(0, 0, 60, 100, RED);
      inner.fillRect(40, 0, 60, 100, BLUE);
    }),
  );
  near(at(50, 50), [127, 127, 255]);
});

test("a gradient follows the transformation, and fades where its stops do", () => {
  const stops = [
    { offset: 0, color: RED },
    { offset: 1, color: { ...RED, alpha: 0 } },
  ];
  const { at } = paint((painter) => {
    painter.transform(translation(100, 0));
    painter.transform(rotation(Math.PI / 2));
    painter.fill(whole(), { space: "gradient", coordinates: [0, 0, 100, 0], stops });
  });
  near(at(50, 2), [255, 0, 0], 12);
  near(at(50, 98), [255, 255, 255], 12);
});

test.each([
  ["pad", [0, 0, 255]],
  ["repeat", [204, 0, 51]],
  ["reflect", [51, 0, 204]],
])("past its end a gradient may %s", (spread, wanted) => {
  const stops = [
    { offset: 0, color: RED },
    { offset: 1, color: BLUE },
  ];
  near(
    paint((painter) => painter.fill(whole(), { space: "gradient", coordinates: [0, 0, 50, 0], stops, spread })).at(
      60,
      50,
    ),
    wanted,
  );
});

test("a link inside a transformed group lies where it is drawn", () => {
  const { pdf } = paint((painter) => {
    painter.transform(translation(10, 20));
    painter.group({ bounds: ALL }, (inner) =>
      inner.link({ x: 0, y: 0, width: 30, height: 5 }, { target: "https://example.com/ä (x)" }),
    );
  });
  expect(pdf.links()).toEqual([{ uri: "https://example.com/%C3%A4%20(x)", bounds: [10, 75, 40, 80] }]);
});
