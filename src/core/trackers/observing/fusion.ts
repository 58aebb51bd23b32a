import { interpolateBox, iou } from '../../geometry/box';
import type { PlacedDetection } from './placed-detection';
import type { Response } from './response';

/** Standard deviations on the ground within which two responses can be one object. */
const SAME_PLACE = 3;
const SAME_PLACE_OVERLAP = 0.4;
/** Radians, either way along the axis: front and rear views answer to the same structures. */
const SAME_ORIENTATION = Math.PI / 4;
/** Detectors make the same mistakes, so a second opinion adds less than the first. */
const SECOND_OPINION = 0.3;

/**
 * Merges different detectors' responses to one object, so that they reinforce each other where they
 * would have competed (section 5.2, equation 5).
 */
export function fuseDetectors(observations: readonly PlacedDetection[]): Response[] {
  const clusters: PlacedDetection[][] = [];
  for (const observation of observations.toSorted((a, b) => b.strength - a.strength)) {
    let home: PlacedDetection[] | undefined;
    let bestOverlap = SAME_PLACE_OVERLAP;
    for (const cluster of clusters) {
      const overlap = iou(cluster[0].box, observation.box);
      if (overlap <= bestOverlap || !isSameObject(cluster[0], observation)) continue;
      if (cluster.some(({ detection }) => detection.detector === observation.detection.detector))
        continue;
      home = cluster;
      bestOverlap = overlap;
    }
    if (home) home.push(observation);
    else clusters.push([observation]);
  }
  return clusters.map(merge);
}

/** The transfer function p(h | H): an oriented Gaussian around the object, here as a gate. */
function isSameObject(a: PlacedDetection, b: PlacedDetection): boolean {
  if (a.population !== b.population || a.pin || b.pin) return false;
  const turn = (a.heading() ?? Number.NaN) - (b.heading() ?? Number.NaN);
  if (Math.abs(Math.cos(turn)) < Math.cos(SAME_ORIENTATION)) return false;
  const first = a.positionCovariance();
  const second = b.positionCovariance();
  // Each detector has its own idea of where a box ends, which its noise level does not include.
  const [xx, xy, yy] = [first.xx + second.xx, first.xy + second.xy, first.yy + second.yy].map(
    (entry) => 4 * entry,
  );
  const x = a.placement.pose[0] - b.placement.pose[0];
  const y = a.placement.pose[1] - b.placement.pose[1];
  return (yy * x * x - 2 * xy * x * y + xx * y * y) / (xx * yy - xy * xy) < SAME_PLACE ** 2;
}

function merge([leader, ...others]: readonly PlacedDetection[]): Response {
  let { box, strength } = leader;
  let weight = leader.strength;
  for (const other of others) {
    weight += other.strength;
    box = interpolateBox(box, other.box, other.strength / weight);
    strength += SECOND_OPINION * other.strength;
  }
  const { detection, population, appearance, pin } = leader;
  return { detection, box, strength, population, appearance, pin };
}
