import { countDisagreements, type Disagreement } from '../evaluation/analysis/disagreements';
import { toFrameNumber } from '../sequence/frame-index';
import { html, type Markup } from './markup';
import { runClass } from './report-style';
import type { SequenceSummary } from './sequence-summary';

type Pair = SequenceSummary['pairs'][number];

const MOST_BINS = 160;
/** In the lane's own units, each way from its middle. */
const HALF_HEIGHT = 10;

export const DISAGREEMENT_HEADINGS = ['Agreement', 'Only first', 'Only second', 'Id conflicts'];

export function disagreementFigures(pair: Pair): string[] {
  const counts = countDisagreements(pair);
  const kinds = ['only-first', 'only-second', 'identity'] as const;
  return [pair.agreement.toFixed(1), ...kinds.map((kind) => String(counts[kind]))];
}

/** For each pair of runs: how far they agree, and when they do not. */
export function disagreementTable(sequence: SequenceSummary): Markup {
  const { range = { first: 0, last: sequence.frameCount - 1 } } = sequence;
  const frames = `${toFrameNumber(range.first)} to ${toFrameNumber(range.last)}`;
  const colourOf = (run: string): string =>
    runClass(sequence.runs.findIndex(({ name }) => name === run));
  const binned = sequence.pairs.map((pair) =>
    (['only-first', 'only-second'] as const).map((kind) => boxesAFrame(pair, kind, range)),
  );
  const most = Math.max(1, ...binned.flat().map((bins) => Math.max(...bins)));

  const rows = sequence.pairs.map((pair, index) => {
    const [above, below] = binned[index];
    return html`<tr>
<th scope="row"><i class="swatch ${colourOf(pair.first)}"></i>${pair.first}<br>
<i class="swatch ${colourOf(pair.second)}"></i>${pair.second}</th>
${disagreementFigures(pair).map((figure) => html`<td><span>${figure}</span></td>`)}
<td class="lane"><svg viewBox="0 ${-HALF_HEIGHT} ${above.length} ${2 * HALF_HEIGHT}"
 preserveAspectRatio="none" role="img" aria-label="When only one of them has a box">
<path class="${colourOf(pair.first)}" d="${bars(above, -HALF_HEIGHT / most)}"/>
<path class="${colourOf(pair.second)}" d="${bars(below, HALF_HEIGHT / most)}"/></svg></td>
</tr>`;
  });
  return html`<div class="scroll"><table>
<thead><tr><th>Where runs disagree</th>
${DISAGREEMENT_HEADINGS.map((heading) => html`<th><span>${heading}</span></th>`)}
<th class="lane">Boxes of only one, frames ${frames}</th></tr></thead>
<tbody>${rows}</tbody>
</table></div>`;
}

function boxesAFrame(
  { episodes }: Pair,
  kind: Disagreement['kind'],
  { first, last }: NonNullable<SequenceSummary['range']>,
): number[] {
  const framesABin = Math.ceil((last - first + 1) / MOST_BINS);
  const bins = new Array<number>(Math.ceil((last - first + 1) / framesABin)).fill(0);
  for (const episode of episodes.filter((each) => each.kind === kind)) {
    for (let frame = episode.frame; frame <= Math.min(episode.lastFrame, last); frame++) {
      bins[Math.floor((frame - first) / framesABin)] += 1 / framesABin;
    }
  }
  return bins;
}

function bars(values: readonly number[], scale: number): string {
  return `M0 0${values.map((value) => `V${+(value * scale).toFixed(1)}h1`).join('')}V0z`;
}
