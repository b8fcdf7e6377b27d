// Runs before slides.md, and paints the background of each slide as its page begins.
const [NAVY, TEAL, GOLD] = ["#0d2f4f", "#0f7b8a", "#f2b544"];

function cover(canvas, width, height) {
  const sky = frontend.linear_gradient({ from: [0, height], to: [width, 0], stops: [NAVY, TEAL] });
  canvas.rect(0, 0, width, height).fill(sky);
  const [x, y] = [width * 0.88, height * 0.26];
  canvas.opacity(0.07);
  for (const radius of [0.2, 0.38, 0.56]) canvas.circle(x, y, height * radius).fill("white");
  canvas.opacity(1).circle(x, y, "5mm").fill(GOLD);
}

function slide(canvas, width, height, progress) {
  canvas.rect(0, 0, width, height).fill("#eef3f6");
  canvas.rect(0, height.sub("28mm"), "4mm", "12mm").fill(GOLD);
  canvas.rect(0, 0, width * progress, "2mm").fill(TEAL);
}

// The bar at the foot needs the number of slides, which _aux carries over from the pass before.
const slides = Number(_aux.slides ?? 1);

frontend.add_callback("page_init", "background", (_doc, page, number, info) => {
  const { width, height } = page;
  const canvas = frontend.canvas(width, height);
  if (info.name === "cover") cover(canvas, width, height);
  else slide(canvas, width, height, Math.min(1, number / slides));
  page.output_at(0, height, canvas);
  _aux.slides = number;
});
