import { type BoxRow, type BoxTable, requireIds } from '../formats/box-table';
import { groupBy } from '../group-by';
import { bestAssignment } from '../selection/assignment';
import type { FrameIndex } from '../sequence/frame-index';
import { groundDistance } from './ground-matching';
import { findOverlaps, MATCH_THRESHOLD, type Overlap, reaches } from './overlaps';
import { classLookup, type PreparedTruth, type TruthFrame } from './prepared-truth';
import { isExcused, RULES, type Rules } from './rules';

/** The boxes of one frame that count, after the rules have had their say. */
export interface ComparedFrame {
  readonly frame: FrameIndex;
  readonly truth: readonly BoxRow[];
  readonly result: readonly BoxRow[];
  /** Reported boxes that the rules leave out of the count. */
  readonly excused: readonly BoxRow[];
  readonly overlaps: readonly Overlap[];
  /** The track of each box, numbered from 0 without gaps. */
  readonly truthTracks: readonly number[];
  readonly resultTracks: readonly number[];
}

/** What all three families of metrics are computed from. */
export interface Comparison {
  /** In order, without the frames in which neither side has a box. */
  readonly frames: readonly ComparedFrame[];
  /** The number of boxes in each track. */
  readonly truthLengths: readonly number[];
  readonly resultLengths: readonly number[];
}

const EMPTY_FRAME: TruthFrame = { boxes: [], scoredCount: 0, distractorCount: 0, regions: [] };

export function compare(truth: PreparedTruth, result: BoxTable): Comparison {
  const reported = groupBy(relevantRows(truth, result), (row) => row.frame);
  const order = [...new Set([...truth.frames.keys(), ...reported.keys()])].sort((a, b) => a - b);
  const maxDistance = groundDistance(truth, result);
  const truthTally = new TrackTally();
  const resultTally = new TrackTally();
  const frames = order.map((frame): ComparedFrame => {
    const truthFrame = truth.frames.get(frame) ?? EMPTY_FRAME;
    const boxes = applyRules(
      RULES[truth.rules],
      truthFrame,
      reported.get(frame) ?? [],
      maxDistance,
    );
    const truthTracks = truthTally.add(boxes.truth);
    return { frame, ...boxes, truthTracks, resultTracks: resultTally.add(boxes.result) };
  });
  return { frames, truthLengths: truthTally.lengths, resultLengths: resultTally.lengths };
}

/** A box without a class is taken to be of the class being scored. */
export function relevantRows(truth: PreparedTruth, result: BoxTable): BoxRow[] {
  const kindOf = classLookup(result);
  const rows = result.rows.filter((row) => {
    const kind = kindOf(row);
    const ofClass = kind === undefined || truth.label === undefined || kind === truth.label;
    return ofClass && truth.includesFrame(row.frame);
  });
  // KITTI's rules pass over rows without an id; a file with none at all is still a mistake.
  const tracked = rows.filter((row) => row.id !== undefined);
  if (truth.rules !== 'kitti' || tracked.length === 0) requireIds(rows, result);
  return tracked;
}

function applyRules(
  rules: Rules,
  { boxes, scoredCount, distractorCount, regions }: TruthFrame,
  reported: readonly BoxRow[],
  maxDistance: number | undefined,
): Pick<ComparedFrame, 'truth' | 'result' | 'excused' | 'overlaps'> {
  const all = findOverlaps(boxes, reported, maxDistance);
  const claimedBy: (number | undefined)[] = new Array(reported.length);
  if (distractorCount > 0 || regions.length > 0 || rules.excuses) {
    const close = all.filter(({ iou }) => reaches(iou, MATCH_THRESHOLD));
    for (const { row, column } of bestAssignment(close, ({ iou }) => iou)) claimedBy[column] = row;
  }

  const result: BoxRow[] = [];
  const excused: BoxRow[] = [];
  const newColumns = reported.map((box, column) => {
    const row = claimedBy[column];
    const isLeftOut =
      row === undefined
        ? isExcused(rules, box, regions)
        : row >= scoredCount && row < scoredCount + distractorCount;
    (isLeftOut ? excused : result).push(box);
    return isLeftOut ? undefined : result.length - 1;
  });

  const overlaps: Overlap[] = [];
  for (const { row, column, iou } of all) {
    const newColumn = newColumns[column];
    if (row < scoredCount && newColumn !== undefined) {
      overlaps.push({ row, column: newColumn, iou });
    }
  }
  return { truth: boxes.slice(0, scoredCount), result, excused, overlaps };
}

/** Numbers tracks as they appear and counts their boxes. */
class TrackTally {
  readonly lengths: number[] = [];
  readonly #numbers = new Map<number | undefined, number>();

  add(rows: readonly BoxRow[]): number[] {
    return rows.map(({ id }) => {
      let track = this.#numbers.get(id);
      if (track === undefined) {
        track = this.lengths.push(0) - 1;
        this.#numbers.set(id, track);
      }
      this.lengths[track]++;
      return track;
    });
  }
}
