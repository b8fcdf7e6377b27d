// Four specimens, each a formatted paragraph whose nodes are then edited.
const doc = frontend.new("nodes.pdf");
doc.title = "Editing nodes";
const page = doc.new_page({ width: "148mm", height: "210mm" });
const left = bag.sp("18mm");
const width = page.width - 2 * left;
const [RED, BLUE, GREY] = ["#c8402a", "#1f5f9e", "#666"];

const PROSE =
  "Every glyph on this page is a node in a list. A script may walk that list after the lines are broken, and move, " +
  "colour, replace or measure whatever it finds there. The text can still be searched and copied afterwards.";

const linesOf = (paragraph) => [...node.traverse(paragraph.list, "hlist")];
const glyphsOf = (line) => [...node.traverse(line.list, "glyph")];

let y = page.height - "16mm";

function place(box, gap) {
  page.output_at(left, y, box);
  y -= box.height + box.depth + gap;
}

function specimen(caption, box) {
  const style = { font_family: "sans-serif", font_size: 8, color: GREY, halign: "left" };
  place(node.new("rule", { width, height: 0.3, color: "#bbb" }), "1.5mm");
  place(doc.format_paragraph(caption, width, style), "3mm");
  place(box, "12mm");
}

/** A hidden rule takes no room, but its PDF instructions are drawn from where it stands. */
function outlined(text) {
  const paragraph = doc.format_paragraph(text, width, { font_size: 54, leading: 56 });
  for (const line of linesOf(paragraph)) {
    for (const glyph of glyphsOf(line)) {
      const frame = `0 ${-glyph.depth.pt} ${glyph.width.pt} ${(glyph.height + glyph.depth).pt} re`;
      const rule = node.new("rule", { hide: true, color: RED, pre: `0.4 w ${frame} S` });
      line.list = node.insert_before(line.list, glyph, rule);
    }
  }
  return paragraph;
}

function wave(text) {
  const paragraph = doc.format_paragraph(text, width, { font_size: 19, leading: 34, font_style: "italic" });
  const glyphs = linesOf(paragraph).flatMap(glyphsOf);
  glyphs.forEach((glyph, index) => {
    glyph.yoffset = 7 * Math.sin(index / 2.6);
    glyph.color = `oklch(52% 0.15 ${250 + (140 * index) / glyphs.length})`;
  });
  return paragraph;
}

/** A start node with a callback learns the width that the glue after it was given. */
function springs(text) {
  const paragraph = doc.format_paragraph(text, width, { font_size: 13, leading: 18 });
  for (const line of linesOf(paragraph)) {
    for (const glue of node.traverse(line.list, "glue")) {
      if (glue.stretchorder > 0) continue;
      const tint = ["0.8 0.8 0.8", "0.55 0.72 0.9", "0.96 0.62 0.52"][line.glueorder > 0 ? 0 : line.gluesign];
      const start = node.new("startstop", {
        shipout_callback: (_, extent) => `q ${tint} rg 0 -2 ${extent.width.pt} 10 re f Q`,
      });
      line.list = node.insert_before(line.list, glue, start);
      node.insert_after(line.list, glue, node.new("startstop", { startnode: start }));
    }
  }
  return paragraph;
}

/** The first line is known only once the paragraph is broken. */
function fading(text) {
  const paragraph = doc.format_paragraph(text, width, { font_size: 13, leading: 18 });
  linesOf(paragraph).forEach((line, index) => {
    for (const glyph of glyphsOf(line)) glyph.color = index === 0 ? BLUE : `gray(${(index - 1) * 0.25})`;
  });
  return paragraph;
}

place(doc.format_paragraph("Editing nodes", width, { font_size: 24 }), "6mm");
specimen("The box of each glyph, drawn by a rule inserted before it", outlined("Typography"));
specimen("A vertical offset and a colour for each glyph", wave("Letters may leave the baseline and come back"));
specimen("The glue of each line: blue if stretched, red if shrunk, grey if natural", springs(PROSE));
specimen("A colour for each line, chosen after line breaking", fading(PROSE));
doc.finish();
