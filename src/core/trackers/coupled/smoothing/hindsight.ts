import { clipBox } from '../../../geometry/box';
import { cuboidOf, type Solid } from '../../../geometry/solid';
import type { Scene } from '../../../sequence/sequence';
import type { Track, TrackPoint } from '../../../sequence/track';
import type { RecordOf } from '../chronicle';
import type { Population } from '../population';
import { scoreOf } from '../response';
import type { Step } from '../step';
import { smoothBoxes } from './boxes';
import { localMeans, type Sample, samplesUpTo, seriesOf } from './samples';
import { reachBackThroughSharedBoxes } from './shared-boxes';
import { boxOfCuboid, smoothSolids } from './solids';

/** Seconds to either side over which ground positions are averaged. */
const GROUND_SECONDS = 0.3;

/** All that is kept of a trajectory once it is final. */
export interface FinishedTrack {
  readonly id: number;
  readonly last: Step;
  readonly population: Population;
  /** Those that it is pinned to. */
  readonly objects: readonly number[];
}

/** The selected trajectories as tracks, by rising id. */
export function tracksInHindsight(
  finished: readonly FinishedTrack[],
  recordOf: RecordOf,
  scene: Scene,
): Track[] {
  const walkers: Track[] = [];
  const others: Track[] = [];
  for (const { id, last, population } of finished) {
    const points = pointsInHindsight(last, population, recordOf, scene);
    if (points.length === 0) continue;
    // Only an upright figure keeps its shape well enough for a wide box to mean two of them.
    const { height, isSteered } = population.objectClass;
    const isWalker = height !== undefined && !isSteered && !points[0].cuboid;
    (isWalker ? walkers : others).push({ id, label: population.label, points });
  }
  return [...reachBackThroughSharedBoxes(walkers, scene.fps), ...others].sort(
    (a, b) => a.id - b.id,
  );
}

/** Smoothed (section 6.6), and with the holes filled. */
function pointsInHindsight(
  last: Step,
  population: Population,
  recordOf: RecordOf,
  scene: Scene,
): TrackPoint[] {
  const samples = samplesUpTo(last);
  const solids = smoothSolids(samples, population.objectClass, scene.fps);
  if (solids) {
    return samples.flatMap(
      (sample, at) => solidPoint(sample, solids[at], population, recordOf, scene) ?? [],
    );
  }

  const boxes = smoothBoxes(samples, recordOf, population, scene.fps);
  const reach = Math.round(GROUND_SECONDS * scene.fps);
  const xs = localMeans(
    seriesOf(samples, ({ x }) => x),
    reach,
  );
  const ys = localMeans(
    seriesOf(samples, ({ y }) => y),
    reach,
  );
  return samples.map((sample, at) => ({
    frame: sample.frame,
    box: boxes[at],
    score: scoreOfSample(sample),
    ground: { x: xs[at], y: ys[at] },
    inferred: sample.fraction > 0,
  }));
}

/** Undefined while the solid is out of the picture. */
function solidPoint(
  sample: Sample,
  solid: Solid,
  { objectClass }: Population,
  recordOf: RecordOf,
  { size }: Scene,
): TrackPoint | undefined {
  const { frame, fraction } = sample;
  const { geometry } = recordOf(frame);
  if (geometry.kind === 'image') return undefined;
  const cuboid = cuboidOf(solid, geometry.camera);
  const box = clipBox(boxOfCuboid(cuboid, objectClass, geometry.camera), size);
  const ground = { x: solid.x, y: solid.y };
  return (
    box && { frame, box, score: scoreOfSample(sample), ground, cuboid, inferred: fraction > 0 }
  );
}

function scoreOfSample({ before, after, fraction }: Sample): number {
  return scoreOf(Math.min(before.strength, after.strength) / (fraction > 0 ? 2 : 1));
}
