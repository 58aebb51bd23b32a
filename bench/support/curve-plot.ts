import { html } from '../../src/core/report/markup';
import { scaleOf } from '../../src/core/report/svg-chart';

export interface CurvePlot {
  readonly title: string;
  /** IDF1 after each number of items, by the name of the way of working. */
  readonly curves: Readonly<Record<string, readonly number[]>>;
  /** Levels of IDF1 to mark, by name. */
  readonly levels: Readonly<Record<string, number>>;
}

const PLOT = { left: 60, top: 64, width: 540, height: 300 };
const COLOURS = ['#0b62c4', '#7a4fc9', '#d9730d', '#5f6672'];

/** A stand-alone SVG picture of IDF1 against the items looked at. */
export function plotCurves({ title, curves, levels }: CurvePlot): string {
  const all = [...Object.values(curves).flat(), ...Object.values(levels)];
  const lowest = Math.floor(Math.min(...all));
  const longest = Math.max(...Object.values(curves).map(({ length }) => length));
  const bottom = PLOT.top + PLOT.height;
  const x = scaleOf({ title: '', max: longest }, PLOT.left, PLOT.width);
  const y = scaleOf(
    { title: '', max: Math.max(1, Math.max(...all) - lowest) },
    bottom,
    -PLOT.height,
  );
  const across = y.ticks.map(
    (tick) => html`<path d="M${PLOT.left} ${y.pixelOf(tick)}h${PLOT.width}" stroke="#e4e6ea"/>
<text x="${PLOT.left - 8}" y="${y.pixelOf(tick) + 4}" text-anchor="end">${lowest + tick}</text>`,
  );
  const along = x.ticks.map(
    (tick) =>
      html`<text x="${x.pixelOf(tick)}" y="${bottom + 18}" text-anchor="middle">${tick}</text>`,
  );
  const marks = Object.entries(levels).map(([name, level]) => {
    const at = y.pixelOf(level - lowest);
    return html`<path d="M${PLOT.left} ${at}h${PLOT.width}" stroke="#222" stroke-dasharray="3 4"/>
<text x="${PLOT.left + PLOT.width + 8}" y="${at + 4}">${name}</text>`;
  });
  const lines = Object.entries(curves).map(([name, values], at) => {
    const steps = values.map((value, count) => `H${x.pixelOf(count)}V${y.pixelOf(value - lowest)}`);
    const start = `M${PLOT.left} ${y.pixelOf(values[0] - lowest)}`;
    return html`<path d="${start}${steps.join('')}" fill="none" stroke="${COLOURS[at]}" stroke-width="2"/>
<text x="${PLOT.left + 170 * at}" y="48" fill="${COLOURS[at]}" font-weight="600">— ${name}</text>`;
  });
  return html`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 720 410" font-family="sans-serif" font-size="12">
<rect width="720" height="410" fill="white"/>
<text x="${PLOT.left}" y="24" font-size="15" font-weight="600">${title}</text>
${across}${along}${marks}${lines.reverse()}
<text x="${PLOT.left + PLOT.width / 2}" y="402" text-anchor="middle">Items looked at</text>
<text transform="translate(16 ${PLOT.top + PLOT.height / 2}) rotate(-90)" text-anchor="middle">IDF1, %</text>
</svg>`.source;
}
