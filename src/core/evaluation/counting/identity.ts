import { bestAssignment } from '../../selection/assignment';
import type { Comparison } from '../comparison';
import { MATCH_THRESHOLD } from '../overlaps';
import { TrackPairs } from './track-pairs';

/** IDTP (Ristani et al. 2016): the boxes matched when each true track gets one reported track. */
export function countIdentityMatches(comparison: Comparison): number {
  const pairs = new TrackPairs(comparison);
  for (const frame of comparison.frames) {
    for (const overlap of frame.overlaps) {
      // Here alone TrackEval makes no allowance for rounding.
      if (overlap.iou >= MATCH_THRESHOLD) pairs.of(frame, overlap).sum++;
    }
  }
  return bestAssignment(pairs.all(), ({ sum }) => sum).reduce((total, { sum }) => total + sum, 0);
}
