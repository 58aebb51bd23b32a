import type { Vector3 } from '../../geometry/matrix3';
import type { Rigid } from '../../geometry/rigid';
import type { Random } from '../../random';
import { NormalEquations } from './normal-equations';
import { moveView, type Reprojection, VIEW_SIZE } from './reprojection';
import type { StereoPoint } from './rig';

/** A known point of the world, and where the new pair shows it. */
export interface Correspondence {
  readonly point: Vector3;
  readonly seen: StereoPoint;
}

export interface PoseFit<Match> {
  readonly view: Rigid;
  readonly inliers: readonly Match[];
}

/** Pixels. */
export const INLIER_ERROR = 2;
const TRIALS = { least: 12, most: 100 };
/** The accepted chance that no sample was free of outliers. */
const RISK = 0.001;

/** The view that most matches agree on (RANSAC over triples), refined on those that do. */
export function fitPose<Match extends Correspondence>(
  reprojection: Reprojection,
  matches: readonly Match[],
  guess: Rigid,
  random: Random,
): PoseFit<Match> {
  const judge = (view: Rigid): PoseFit<Match> => ({
    view,
    inliers: matches.filter(
      ({ point, seen }) => reprojection.measure(view, point, seen) < INLIER_ERROR,
    ),
  });
  let best = judge(guess);
  for (let trial = 0; trial < TRIALS.most && matches.length >= 3; trial++) {
    const clean = (best.inliers.length / matches.length) ** 3;
    if (trial >= TRIALS.least && (1 - clean) ** trial < RISK) break;
    const triple = [random.pick(matches), random.pick(matches), random.pick(matches)];
    const fit = judge(refine(reprojection, triple, guess));
    if (fit.inliers.length > best.inliers.length) best = fit;
  }
  for (let round = 0; round < 2; round++) {
    best = judge(refine(reprojection, best.inliers, best.view));
  }
  return best;
}

/** Gauss–Newton on the reprojection error. */
function refine(
  reprojection: Reprojection,
  matches: readonly Correspondence[],
  start: Rigid,
): Rigid {
  let view = start;
  for (let iteration = 0; iteration < 3; iteration++) {
    const equations = new NormalEquations(VIEW_SIZE);
    for (const { point, seen } of matches) {
      const weight = reprojection.linearise(view, point, seen);
      if (weight > 0) equations.observe(reprojection.byView, reprojection.error, weight);
    }
    const step = equations.solve();
    if (!step) break;
    view = moveView(view, step);
  }
  return view;
}
