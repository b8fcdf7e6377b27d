import { expect, test } from "vitest";
import { BLACK, BLUE, near, RED, WHITE } from "../support/images.ts";
import { run } from "../support/run.ts";

const HALF = [128, 128, 128];
const script = (body, ending = "page.output_at(0, 100, c)") =>
  run(`const doc = frontend.new("out.pdf"), page = doc.new_page({ width: 100, height: 100 }), c = frontend.canvas(100, 100);
${body};
${ending}`);
const CORNER = "move_to(20, 10).line_to(20, 80).line_to(90, 80)";

test.each([
  ['rect("1cm", 10, bag.sp(20), 30).fill("red")', { "30,12": RED, "26,12": WHITE, "30,42": WHITE }],
  ["move_to(0, 0).line_to(100, 0).line_to(100, 100).close_path().fill()", { "80,20": BLACK, "20,80": WHITE }],
  ["move_to(0, 0).curve_to(0, 100, 100, 100, 100, 0).fill()", { "50,72": BLACK, "50,78": WHITE }],
  ["move_to(50, 50).arc(50, 50, 40, 0, 90).fill()", { "70,70": BLACK, "70,30": WHITE, "85,85": WHITE }],
  ["move_to(50, 50).arc(50, 50, 40, 0, -90).fill()", { "70,70": WHITE, "70,30": BLACK }],
  ["rounded_rect(0, 0, 100, 100, [40, 0, 0, 0]).fill()", { "3,97": WHITE, "97,97": BLACK, "3,3": BLACK }],
  ["rounded_rect(0, 0, 100, 20, 999).fill()", { "1,1": WHITE, "12,1": BLACK }],
  ['circle(50, 50, 40).ellipse(50, 50, 30, 5).fill("red", "evenodd")', { "75,50": WHITE, "50,60": RED }],
  ["polygon([[0, 0], [50, 90], [100, 0]]).fill()", { "50,80": BLACK, "10,80": WHITE }],
  ['path("M10 10h30v30h-30z").fill()', { "35,35": BLACK, "45,35": WHITE }],
  ['rect(20, 20, 60, 60).fill("red").stroke("blue", 10)', { "50,50": RED, "17,50": BLUE }],
  [
    'fill_color("red").stroke_color("blue").line_width(10).rect(20, 20, 60, 60).fill().stroke()',
    { "50,50": RED, "17,50": BLUE },
  ],
  ['rect(0, 0, 50, 50).fill("red").rect(50, 50, 50, 50).fill("blue")', { "25,25": RED, "75,75": BLUE }],
  ["dash([20, 10], 5).line(0, 50, 100, 50).stroke(null, 10)", { "12,50": BLACK, "18,50": WHITE, "27,50": BLACK }],
  [`line_cap("square").line_join("bevel").${CORNER}.stroke("red", 16)`, { "20,4": RED, "13,87": WHITE }],
  [`${CORNER}.stroke("red", 16)`, { "20,4": WHITE, "13,87": RED }],
  [`miter_limit(1).${CORNER}.stroke("red", 16)`, { "13,87": WHITE }],
  ["translate(50, 0).scale(2, 4).rect(0, 0, 10, 10).fill()", { "68,38": BLACK, "48,5": WHITE, "72,38": WHITE }],
  ["rotate(90, 50, 50).rect(80, 45, 20, 10).fill()", { "50,90": BLACK, "90,50": WHITE }],
  ["transform(1, 0, 1, 1, 10, 0).rect(0, 0, 10, 100).fill()", { "65,50": BLACK, "15,50": WHITE }],
  [
    'save().fill_color("red").circle(0, 0, 50).clip().rect(0, 0, 100, 100).fill().restore().rect(90, 90, 9, 9).fill()',
    { "9,9": RED, "60,60": WHITE, "95,95": BLACK },
  ],
  ["opacity(0.5).rect(0, 0, 100, 100).fill()", { "50,50": HALF }],
  [
    "opacity(0.5).place(0, 50, frontend.canvas(50, 50).rect(0, 0, 50, 50).fill().fill())",
    { "25,25": HALF, "25,75": WHITE },
  ],
  [
    'rect(0, 0, 100, 100).fill(frontend.linear_gradient({ from: [0, 0], to: [0, 100], stops: ["black", "white"] }))',
    { "9,50": HALF, "9,1": BLACK },
  ],
  [
    'rect(0, 0, 100, 100).fill(frontend.linear_gradient({ from: [0, 0], to: [50, 0], spread: "repeat", stops: ["red", { offset: 0.2, color: "blue" }] }))',
    { "30,50": BLUE, "55,50": [115, 0, 140] },
  ],
  [
    'rect(0, 0, 100, 100).fill(frontend.radial_gradient({ center: [50, 50], focus: [10, 50], radius: 50, stops: ["black", "transparent"] }))',
    { "55,50": HALF, "99,99": WHITE },
  ],
])("%s", async (calls, pixels) => {
  const { pdf, warnings } = await script(`c.${calls}`);
  const { at } = pdf.render();
  for (const [point, color] of Object.entries(pixels)) {
    const [x, y] = point.split(",").map(Number);
    expect(at(x, 100 - y), point).toEqual(near(color, 8));
  }
  expect(warnings).toEqual([]);
});

test("a spot colour is a separation", async () => {
  const { pdf } = await script(
    'doc.define_color("gold", { model: "spot", name: "Gold", y: 1 }); c.rect(0, 0, 9, 9).fill("gold")',
  );
  const spaces = [];
  pdf
    .pageObject()
    .get("Resources")
    .get("ColorSpace")
    .forEach((space) => void spaces.push(space.get(1).asName()));
  expect(spaces).toEqual(["Gold"]);
});

test("placed text stays text, and moves with the coordinates", async () => {
  const { pdf } = await script('c.scale(2).place(10, 40, doc.format_paragraph("Hi", 40))');
  expect(pdf.word("Hi")).toMatchObject({ x: expect.closeTo(20), size: expect.closeTo(24) });
});

test("each use shows the canvas as it was then, and open saves end with it", async () => {
  const { pdf, stdout } = await script(
    'const dot = frontend.canvas(10, "10pt").rect(0, 0, 10, 10).fill("red").save().scale(0.5); print(dot.width, dot.height)',
    `page.output_at(0, 100, dot).output_at(20, 100, dot.fill("blue"));
     page.output_at(0, 50, doc.format_paragraph(frontend.text().append(dot, dot, "x"), 90))`,
  );
  const { at } = pdf.render();
  expect([at(2, 8), at(22, 8), stdout]).toEqual([RED, BLUE, "10pt 10pt\n"]);
  expect(pdf.word("x")).toMatchObject({ x: expect.closeTo(20), size: expect.closeTo(12) });
});

test("a path that is never painted warns", async () => {
  expect((await script("c.rect(0, 0, 9, 9)")).warnings[0].message).toMatch(/never painted/);
});

test.each([
  ['c.rect(0, 0, "wide", 1)', /Expected a dimension/],
  ["c.circle(0, 0, -1)", /must not be negative/],
  ['c.rect(0, 0, 1, 1).fill("rde")', /unknown colour "rde"/],
  ["c.fill()", /no path to fill/],
  ["c.restore()", /no save/],
  ["c.rect(0, 0, 1, 1).rotate(5)", /middle of a path/],
  ["c.opacity(2)", /from 0 to 1/],
  ['c.line_cap("rond")', /line cap "rond"/],
  ['c.path("L 1")', /path/],
  ['c.place(0, 0, "text")', /expected a box/],
  ["c.lineTo(1, 1)", /Canvas has no "lineTo"/],
  ['frontend.linear_gradient({ from: [0, 0], to: [1, 1], stops: ["red"] })', /two colours/],
])("%s fails at its own line", async (call, message) => {
  const { error, exitCode } = await script(call);
  expect([exitCode, error.place.line, error.message]).toEqual([4, 2, expect.stringMatching(message)]);
});
