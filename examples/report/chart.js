import { html } from "bag:html";

const COLORS = ["#1c4f8f", "#5b93cf", "#e0a030", "#3f8f6b", "#9a1f4a"];
const [WIDTH, HEIGHT] = [410, 190];
const PLOT = { left: 34, top: 22, right: WIDTH, bottom: HEIGHT - 16 };

/** A round step that divides `most` into at most six parts. */
function stepFor(most) {
  const power = 10 ** Math.floor(Math.log10(most / 6));
  return [1, 2, 2.5, 5, 10].map((factor) => factor * power).find((step) => most / step <= 6);
}

/** An SVG with one bar for each label, and in it one part for each series. */
export function stackedBars({ title, labels, series, format }) {
  const upTo = (count, index) => series.slice(0, count).reduce((sum, { values }) => sum + values[index], 0);
  const most = Math.max(...labels.map((_, index) => upTo(series.length, index)));
  const step = stepFor(most);
  const ticks = Array.from({ length: Math.ceil(most / step) + 1 }, (_, index) => index * step);
  const slot = (PLOT.right - PLOT.left) / labels.length;
  const x = (index) => PLOT.left + (index + 0.5) * slot;
  const y = (value) => PLOT.bottom - (value / ticks.at(-1)) * (PLOT.bottom - PLOT.top);

  const grid = ticks.map(
    (tick) => html`<path d="M${PLOT.left} ${y(tick)}H${PLOT.right}" stroke="#d5d8dc" stroke-width="0.5"/>
      <text x="${PLOT.left - 5}" y="${y(tick) + 2.8}" text-anchor="end">${format(tick)}</text>`,
  );
  const bars = series.map(
    ({ values }, at) =>
      html`<g fill="${COLORS[at % COLORS.length]}">${values.map(
        (value, index) =>
          html`<rect x="${x(index) - 0.32 * slot}" y="${y(upTo(at + 1, index))}" width="${0.64 * slot}" height="${y(0) - y(value)}"/>`,
      )}</g>`,
  );
  const axis = labels.map(
    (label, index) => html`<text x="${x(index)}" y="${HEIGHT - 4}" text-anchor="middle">${label}</text>`,
  );
  const legend = series.map(
    (
      { name },
      at,
    ) => html`<rect x="${PLOT.left + 60 * at}" y="2" width="8" height="8" fill="${COLORS[at % COLORS.length]}"/>
      <text x="${PLOT.left + 60 * at + 12}" y="9">${name}</text>`,
  );

  return html`<svg viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}" font-family="sans-serif" font-size="8.5" fill="#40464d">
    ${grid}${bars}${axis}${legend}
  </svg>`;
}
