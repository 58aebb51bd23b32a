import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { RunIndex } from '../src/core/review/run-index';
import { plotCurves } from './support/curve-plot';
import { endsAndCrossings, everyMoment } from './support/plain-items';
import {
  HEAD_ITEMS,
  type HeadTally,
  NEAR_FRAMES,
  type QueuedRun,
  queueRun,
  tallyHead,
} from './support/queue-head';
import { isDataMissing, loadSet, type SetName } from './support/recordings';
import {
  ceilingOf,
  type IdentityCount,
  idf1Of,
  pooledCurve,
  workThrough,
} from './support/review-session';

const TRIALS: readonly { set: SetName; label?: string; resolves?: boolean }[] = [
  { set: 'PETS', resolves: true },
  { set: 'mot17', resolves: true },
  { set: 'mot17-3fps' },
  { set: 'KITTI', label: 'pedestrian' },
];
const PLOT_FOLDER = 'bench-results';
/** Items a sequence after which IDF1 is listed. */
const MILESTONES = [5, 10, 20, 40];

/** What a simulated annotator makes of one run. */
interface Effort {
  readonly ceiling: IdentityCount;
  /** After it has looked at every track once a second: all that its identity edits can do. */
  readonly reachable: IdentityCount;
  readonly ways: Readonly<Record<string, readonly IdentityCount[]>>;
}

/** How soon the review queue leads to the wrong identities. */
export async function run(): Promise<void> {
  if (isDataMissing()) return;
  await mkdir(PLOT_FOLDER, { recursive: true });
  for (const { set, label, resolves = false } of TRIALS) {
    const runs = (await loadSet(set)).map((recording) => queueRun(recording, label));
    const names = runs.map(({ sequence }) => sequence.name);
    const rowsOf = <Each>(all: Each[], row: (some: Each[]) => object): object => ({
      ...Object.fromEntries(all.length > 1 ? all.map((each, at) => [names[at], row([each])]) : []),
      [set]: row(all),
    });
    console.log(
      `\n${set}: the first ${HEAD_ITEMS} items within ${NEAR_FRAMES} frames of a true switch`,
    );
    console.table(rowsOf(runs.map(tallyHead), headRow));

    const efforts = runs.map((each) => effortOf(each, resolves));
    console.log(
      'A simulated annotator: IDF1, and the items that close half the gap to what it can reach',
    );
    console.table({
      ...rowsOf(efforts, (some) => effortRow(some, 'reachable')),
      [`${set}, to the ceiling`]: effortRow(efforts, 'ceiling'),
    });
    console.log('IDF1 after so many items a sequence');
    console.table(milestones(efforts));
    const path = join(PLOT_FOLDER, `review-${set}.svg`);
    const { half, reachable } = levelsOf(efforts);
    const levels = { 'Half the gap': half, Reachable: reachable };
    const title = `${set}, repaired by a simulated annotator`;
    await writeFile(path, plotCurves({ title, curves: curvesOf(efforts), levels }));
    console.log(`Plotted in ${path}`);
  }
}

function effortOf(run: QueuedRun, resolves: boolean): Effort {
  const index = new RunIndex(run.sequence, run.tracks);
  const exhaustive = workThrough(run, everyMoment(index), { isExhaustive: true });
  return {
    ceiling: ceilingOf(run),
    reachable: exhaustive[exhaustive.length - 1],
    ways: {
      ...(resolves && {
        'queue, re-solving': workThrough(run, run.queue, { resolves: 'previewed' }),
        'queue, re-solving unseen': workThrough(run, run.queue, { resolves: 'unseen' }),
      }),
      queue: workThrough(run, run.queue),
      'time order': workThrough(run, endsAndCrossings(index)),
    },
  };
}

function byWay<Value>(
  efforts: readonly Effort[],
  make: (sessions: (readonly IdentityCount[])[]) => Value,
): Record<string, Value> {
  return Object.fromEntries(
    Object.keys(efforts[0].ways).map((way) => [way, make(efforts.map(({ ways }) => ways[way]))]),
  );
}

function curvesOf(efforts: readonly Effort[]): Record<string, number[]> {
  return byWay(efforts, pooledCurve);
}

function levelsOf(efforts: readonly Effort[]): Record<'start' | 'half' | 'reachable', number> {
  const start = idf1Of(efforts.map(({ ways }) => ways.queue[0]));
  const reachable = idf1Of(efforts.map((effort) => effort.reachable));
  return { start, half: (start + reachable) / 2, reachable };
}

/** Half the gap counts as closed from the item after which IDF1 stays above it. */
function effortRow(efforts: readonly Effort[], goal: 'reachable' | 'ceiling'): object {
  const { start } = levelsOf(efforts);
  const top = idf1Of(efforts.map((effort) => effort[goal]));
  const needed = byWay(efforts, (sessions) => {
    if (top <= start) return 'no gap';
    const curve = pooledCurve(sessions);
    const count = curve.findLastIndex((idf1) => idf1 < (start + top) / 2) + 1;
    return `${count < curve.length ? count : 'never'} of ${curve.length - 1}`;
  });
  return { run: round(start), top: round(top), ...needed };
}

function milestones(efforts: readonly Effort[]): object {
  return byWay(efforts, (sessions) => {
    const after = (count: number): number =>
      round(idf1Of(sessions.map((counts) => counts[Math.min(count, counts.length - 1)])));
    const listed = Object.fromEntries(MILESTONES.map((count) => [count, after(count)]));
    return { ...listed, all: after(Number.POSITIVE_INFINITY) };
  });
}

function headRow(tallies: readonly HeadTally[]): object {
  const total = (key: keyof HeadTally): number => tallies.reduce((sum, each) => sum + each[key], 0);
  return {
    switches: total('switches'),
    items: total('items'),
    'at a switch': total('hits'),
    'and its track': total('named'),
    'random frames': round(total('chance')),
    ratio: total('chance') > 0 ? round(total('hits') / total('chance')) : 'none',
  };
}

function round(value: number): number {
  return Number(value.toFixed(2));
}
