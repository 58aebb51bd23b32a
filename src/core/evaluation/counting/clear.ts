import type { BoxRow } from '../../formats/box-table';
import { bestAssignment } from '../../selection/assignment';
import type { FrameIndex } from '../../sequence/frame-index';
import type { Comparison } from '../comparison';
import { MATCH_THRESHOLD, type Overlap, reaches } from '../overlaps';

export interface Match {
  readonly truth: BoxRow;
  readonly result: BoxRow;
  readonly iou: number;
  /** At an identity switch, the reported id that this object last had. */
  readonly switchedFrom?: number;
  /** True where the object is picked up again after being lost: a fragmentation. */
  readonly resumed: boolean;
}

/** What became of every box of a frame in the CLEAR matching (Bernardin and Stiefelhagen 2008). */
export interface FrameOutcome {
  readonly frame: FrameIndex;
  readonly matches: readonly Match[];
  readonly missed: readonly BoxRow[];
  readonly falsePositives: readonly BoxRow[];
  /** Reported boxes that the rules leave out of the count. */
  readonly excused: readonly BoxRow[];
}

/** They add up across sequences. */
export interface ClearCounts {
  readonly matches: number;
  readonly overlap: number;
  readonly switches: number;
  readonly fragmentations: number;
  readonly mostlyTracked: number;
  readonly partlyTracked: number;
}

/** Outweighs any overlaps, so that a pair from the previous frame is kept while it holds. */
const CONTINUITY_BONUS = 1000;

export function matchFrames({ frames }: Comparison): FrameOutcome[] {
  const lastMatch = new Map<number, { id: number | undefined; step: number }>();
  let step = 0;
  return frames.map(({ frame, truth, result, excused, overlaps, truthTracks }) => {
    // In TrackEval a frame in which either side is empty breaks no run of matches.
    if (truth.length > 0 && result.length > 0) step++;
    const weightOf = ({ row, column, iou }: Overlap): number => {
      if (!reaches(iou, MATCH_THRESHOLD)) return 0;
      const last = lastMatch.get(truthTracks[row]);
      const continues = last?.step === step - 1 && last.id === result[column].id;
      return iou + (continues ? CONTINUITY_BONUS : 0);
    };
    const chosen = bestAssignment(overlaps, weightOf);
    const matches = chosen.map(({ row, column, iou }): Match => {
      const { id } = result[column];
      const last = lastMatch.get(truthTracks[row]);
      lastMatch.set(truthTracks[row], { id, step });
      const switchedFrom = last?.id === id ? undefined : last?.id;
      const resumed = last !== undefined && last.step < step - 1;
      return { truth: truth[row], result: result[column], iou, switchedFrom, resumed };
    });
    const rows = new Set(chosen.map(({ row }) => row));
    const columns = new Set(chosen.map(({ column }) => column));
    const missed = truth.filter((_, row) => !rows.has(row));
    const falsePositives = result.filter((_, column) => !columns.has(column));
    return { frame, matches, missed, falsePositives, excused };
  });
}

export function countClear(outcomes: readonly FrameOutcome[]): ClearCounts {
  const counts = { matches: 0, overlap: 0, switches: 0, fragmentations: 0 };
  const coverage = new Map<number | undefined, { matched: number; length: number }>();
  const cover = ({ id }: BoxRow, matched: number): void => {
    const track = coverage.get(id) ?? { matched: 0, length: 0 };
    track.matched += matched;
    track.length++;
    coverage.set(id, track);
  };
  for (const { matches, missed } of outcomes) {
    for (const { truth, iou, switchedFrom, resumed } of matches) {
      counts.matches++;
      counts.overlap += iou;
      if (switchedFrom !== undefined) counts.switches++;
      if (resumed) counts.fragmentations++;
      cover(truth, 1);
    }
    for (const truth of missed) cover(truth, 0);
  }
  const shares = [...coverage.values()].map(({ matched, length }) => matched / length);
  return {
    ...counts,
    mostlyTracked: shares.filter((share) => share > 0.8).length,
    partlyTracked: shares.filter((share) => share >= 0.2 && share <= 0.8).length,
  };
}
