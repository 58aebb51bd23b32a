import type { ErrorKind } from './analysis/error-events';

export interface Metric {
  /** The column's heading. */
  readonly title: string;
  readonly fullTitle: string;
  readonly explanation: string;
  /** Absent where neither more nor less is better. */
  readonly better?: 'higher' | 'lower';
  readonly decimals: number;
  /** The events that this metric counts. */
  readonly errorKind?: ErrorKind;
}

const PERCENTAGE = { better: 'higher', decimals: 1 } as const;
const ERROR_COUNT = { better: 'lower', decimals: 0 } as const;

const DESCRIPTIONS = {
  HOTA: {
    ...PERCENTAGE,
    title: 'HOTA',
    fullTitle: 'Higher-order tracking accuracy',
    explanation:
      'Finding objects and keeping their identities, weighed equally, in per cent: the geometric ' +
      'mean of DetA and AssA, averaged over loose and strict overlaps.',
  },
  DetA: {
    ...PERCENTAGE,
    title: 'DetA',
    fullTitle: 'Detection accuracy',
    explanation: 'Matched boxes as a share of matched, missed and false ones, whatever their ids.',
  },
  AssA: {
    ...PERCENTAGE,
    title: 'AssA',
    fullTitle: 'Association accuracy',
    explanation:
      "How much of its life a matched box's track shares with the true track. Both splitting an " +
      'object and merging two lower it.',
  },
  MOTA: {
    ...PERCENTAGE,
    title: 'MOTA',
    fullTitle: 'Multi-object tracking accuracy',
    explanation:
      '100 less the misses, false boxes and switches for every 100 true boxes. It mostly measures ' +
      'detection, and can be negative.',
  },
  MOTP: {
    ...PERCENTAGE,
    title: 'MOTP',
    fullTitle: 'Multi-object tracking precision',
    explanation: 'How tightly matched boxes fit: their mean overlap with the true ones.',
  },
  IDF1: {
    ...PERCENTAGE,
    title: 'IDF1',
    fullTitle: 'Identity F1 score',
    explanation:
      'The share of boxes that are right when each object may have only one id for good.',
  },
  IDSW: {
    ...ERROR_COUNT,
    title: 'IDSW',
    fullTitle: 'Identity switches',
    explanation: 'Times that an object gets another id than it last had.',
    errorKind: 'switch',
  },
  FP: {
    ...ERROR_COUNT,
    title: 'FP',
    fullTitle: 'False boxes',
    explanation: 'Reported boxes left without a true box that they overlap by half or more.',
    errorKind: 'false',
  },
  FN: {
    ...ERROR_COUNT,
    title: 'FN',
    fullTitle: 'Missed boxes',
    explanation: 'True boxes left without a reported box that they overlap by half or more.',
    errorKind: 'missed',
  },
  Frag: {
    ...ERROR_COUNT,
    title: 'Frag',
    fullTitle: 'Fragments',
    explanation: 'Times that an object is picked up again after being lost, under any id.',
    errorKind: 'fragment',
  },
  tracks: {
    title: 'Tracks',
    fullTitle: 'Number of tracks',
    explanation: 'More tracks for the same boxes usually means that objects were split.',
    decimals: 0,
  },
  boxes: {
    title: 'Boxes',
    fullTitle: 'Number of boxes',
    explanation: 'All the boxes of all tracks.',
    decimals: 0,
  },
  medianLifetime: {
    title: 'Median life',
    fullTitle: 'Median lifetime',
    explanation: "Frames from a track's first box to its last. Half of the tracks are no longer.",
    decimals: 0,
  },
  longestLifetime: {
    title: 'Longest life',
    fullTitle: 'Longest lifetime',
    explanation: 'Frames from the first box to the last of the longest track.',
    decimals: 0,
  },
  framesPerSecond: {
    title: 'Frames/s',
    fullTitle: 'Speed',
    explanation: 'Frames tracked in a second on one core, without reading files or decoding video.',
    better: 'higher',
    decimals: 0,
  },
} as const;

export type MetricName = keyof typeof DESCRIPTIONS;

/** One run's figures. An imported run has no speed, and a run without ground truth no scores. */
export type MetricValues = Readonly<Partial<Record<MetricName, number>>>;

export const METRICS: Readonly<Record<MetricName, Metric>> = DESCRIPTIONS;

/** The columns of a comparison with ground truth. */
export const SCORE_COLUMNS: readonly MetricName[] = [
  'HOTA',
  'DetA',
  'AssA',
  'MOTA',
  'MOTP',
  'IDF1',
  'IDSW',
  'FP',
  'FN',
  'Frag',
  'framesPerSecond',
];

/** The columns of a comparison without. */
export const STATISTICS_COLUMNS: readonly MetricName[] = [
  'tracks',
  'boxes',
  'medianLifetime',
  'longestLifetime',
  'framesPerSecond',
];

export function formatMetric(name: MetricName, value: number): string {
  return value.toFixed(METRICS[name].decimals);
}

/** Which rows to mark as best. Those that print alike tie, and none is marked when all do. */
export function markBest(name: MetricName, rows: readonly MetricValues[]): boolean[] {
  const { better } = METRICS[name];
  const printed = rows.map(({ [name]: value }) =>
    value === undefined ? undefined : Number(formatMetric(name, value)),
  );
  const known = printed.filter((value) => value !== undefined);
  const best = better === 'lower' ? Math.min(...known) : Math.max(...known);
  const hasWinner = better !== undefined && known.some((value) => value !== best);
  return printed.map((value) => hasWinner && value === best);
}
