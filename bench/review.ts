import { analyseRun } from '../src/core/evaluation/analysis/analyse-run';
import { prepareTruth } from '../src/core/evaluation/prepared-truth';
import { reviewRun } from '../src/core/review/review-run';
import { runTracker } from '../src/core/trackers/run';
import { isDataMissing, loadSet, type Recording } from './support/recordings';

const ITEMS = 10;
const NEAR_FRAMES = 3;

interface Tally {
  readonly switches: number;
  readonly items: number;
  readonly hits: number;
  /** Hits that also name a track of the switch. */
  readonly named: number;
  /** What as many frames, drawn evenly at random, would hit on average. */
  readonly chance: number;
}

/** How often the head of the review queue lies at a true identity switch. */
export async function run(): Promise<void> {
  if (isDataMissing()) return;
  const rows: Record<string, object> = {};
  for (const set of ['PETS', 'mot17', 'mot17-3fps'] as const) {
    const recordings = await loadSet(set);
    const tallies = recordings.map(tally);
    if (tallies.length > 1) {
      for (const [at, { sequence }] of recordings.entries())
        rows[sequence.name] = row([tallies[at]]);
    }
    rows[set] = { ...row(tallies), 'target ratio': set === 'mot17-3fps' ? 'none' : 2 };
  }
  console.log(`The first ${ITEMS} items a sequence, within ${NEAR_FRAMES} frames of a true switch`);
  console.table(rows);
}

function tally({ sequence, truth, appearances }: Recording): Tally {
  const { tracks, settings } = runTracker(sequence, {}, appearances);
  const appearancesAt = appearances && ((frame: number) => appearances[frame]);
  const items = reviewRun({ sequence, tracks, settings, appearancesAt }).slice(0, ITEMS);
  const switches = analyseRun(prepareTruth(truth), tracks).errors.switch;
  const near = (frame: number): typeof switches =>
    switches.filter((event) => Math.abs(event.frame - frame) <= NEAR_FRAMES);
  const nearFrames = sequence.detections.filter((_, frame) => near(frame).length > 0);
  return {
    switches: switches.length,
    items: items.length,
    hits: items.filter(({ frame }) => near(frame).length > 0).length,
    named: items.filter(({ frame, subjects }) =>
      near(frame).some(({ runId, previousRunId }) =>
        subjects.some(({ id }) => id === runId || id === previousRunId),
      ),
    ).length,
    chance: (items.length * nearFrames.length) / sequence.frameCount,
  };
}

function row(tallies: readonly Tally[]): object {
  const total = (key: keyof Tally): number => tallies.reduce((sum, each) => sum + each[key], 0);
  return {
    switches: total('switches'),
    items: total('items'),
    'at a switch': total('hits'),
    'and its track': total('named'),
    'random frames': Number(total('chance').toFixed(2)),
    ratio: total('chance') > 0 ? Number((total('hits') / total('chance')).toFixed(2)) : 'none',
  };
}
