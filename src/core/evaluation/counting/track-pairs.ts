import type { Candidate } from '../../selection/assignment';
import type { ComparedFrame, Comparison } from '../comparison';
import type { Overlap } from '../overlaps';

/** A true track (row) and a reported track (column), with a sum over the frames that they share. */
export interface TrackPair extends Candidate {
  sum: number;
}

/** The pairs of tracks that have met. Most never do, so a full matrix would be nearly empty. */
export class TrackPairs {
  readonly #pairs = new Map<number, TrackPair>();
  readonly #columnCount: number;

  constructor({ resultLengths }: Comparison) {
    this.#columnCount = resultLengths.length;
  }

  /** The pair to which two overlapping boxes belong. */
  of(frame: ComparedFrame, overlap: Overlap): TrackPair {
    const row = frame.truthTracks[overlap.row];
    const column = frame.resultTracks[overlap.column];
    const key = row * this.#columnCount + column;
    let pair = this.#pairs.get(key);
    if (!pair) {
      pair = { row, column, sum: 0 };
      this.#pairs.set(key, pair);
    }
    return pair;
  }

  all(): TrackPair[] {
    return [...this.#pairs.values()];
  }
}
