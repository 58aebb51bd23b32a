import type { Box } from '../../../geometry/box';
import type { PlacedDetection } from '../../observing/placed-detection';
import { distanceBetween, distanceTo, widen } from '../gaussian';
import type { Estimate } from '../method';
import { placeOf } from '../sensors/box-sensor';
import type { Silhouette } from '../sensors/mask-sensor';

/** Squared standard deviations of an object's cells within which something lies under it. */
const UNDER = 9;

/** The detection under each object, nearest pairs first. None lies under two. */
export function detectionsUnder(
  estimates: readonly Estimate[],
  observations: readonly PlacedDetection[],
): Map<Estimate, PlacedDetection> {
  const pairs: { estimate: Estimate; observation: PlacedDetection; distance: number }[] = [];
  for (const observation of observations) {
    const place = placeOf(observation);
    for (const estimate of estimates) {
      const distance = distanceBetween(estimate.cells, place);
      if (estimate.isSeen && distance < UNDER) pairs.push({ estimate, observation, distance });
    }
  }
  const under = new Map<Estimate, PlacedDetection>();
  const taken = new Set<PlacedDetection>();
  for (const { estimate, observation } of pairs.sort((a, b) => a.distance - b.distance)) {
    if (under.has(estimate) || taken.has(observation)) continue;
    under.set(estimate, observation);
    taken.add(observation);
  }
  return under;
}

/** The box around the pieces of a mask that stand on each object's cells. */
export function silhouettesOn(
  estimates: readonly Estimate[],
  silhouettes: readonly Silhouette[],
  cellSize: number,
): Map<Estimate, Box> {
  const boxes = new Map<Estimate, Box>();
  if (silhouettes.length === 0) return boxes;
  const areas = estimates.map(({ cells }) => widen(cells, cellSize ** 2));
  for (const { ground, box } of silhouettes) {
    const distances = areas.map((area) => distanceTo(area, ground.x, ground.y));
    const least = Math.min(...distances);
    if (least >= UNDER) continue;
    const estimate = estimates[distances.indexOf(least)];
    boxes.set(estimate, boxAround(boxes.get(estimate) ?? box, box));
  }
  return boxes;
}

function boxAround(a: Box, b: Box): Box {
  const x = Math.min(a.x, b.x);
  const y = Math.min(a.y, b.y);
  const width = Math.max(a.x + a.width, b.x + b.width) - x;
  return { x, y, width, height: Math.max(a.y + a.height, b.y + b.height) - y };
}
