import { countDisagreements } from '../evaluation/analysis/disagreements';
import { toFrameNumber } from '../sequence/frame-index';
import { type Group, groupRuns } from './pooling';
import type { FailedSequence, SequenceSummary } from './sequence-summary';

/** A comparison for programs: flat rows, unrounded, with frames counted from 1. */
export function jsonReport(
  sequences: readonly SequenceSummary[],
  failures: readonly FailedSequence[] = [],
): string {
  const groups = groupRuns(sequences);
  const report = {
    rows: groups.filter((group) => group.sequences.length === 1).flatMap(rowsOf),
    pooled: groups.filter((group) => group.sequences.length > 1).flatMap(rowsOf),
    disagreements: sequences.flatMap(disagreementsOf),
    warnings: sequences.flatMap(({ name, notes }) =>
      notes.map((message) => ({ sequence: name, message })),
    ),
    failures,
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

function rowsOf({ sequences, label, runs }: Group): object[] {
  const [{ name: sequence, generated, range }] = sequences;
  const frames = range && [range.first, range.last].map(toFrameNumber);
  const subject =
    sequences.length === 1
      ? { sequence, frames }
      : { sequences: sequences.map(({ name }) => name) };
  return runs.map(({ name, evaluation, statistics, framesPerSecond }) => {
    const { tracks, boxes, medianLifetime, longestLifetime } = statistics;
    const figures = evaluation?.scores ?? { tracks, boxes, medianLifetime, longestLifetime };
    return { ...subject, generated, class: label, run: name, ...figures, framesPerSecond };
  });
}

function disagreementsOf({ name, pairs }: SequenceSummary): object[] {
  return pairs.map((pair) => {
    const { first, second, agreement } = pair;
    const counts = countDisagreements(pair);
    return {
      sequence: name,
      first,
      second,
      agreement,
      onlyFirst: counts['only-first'],
      onlySecond: counts['only-second'],
      idConflicts: counts.identity,
    };
  });
}
