import type { Moment } from './history';
import { markCrowding } from './interactions';
import { type Coupling, selectDetections } from './joint-problem';
import { PIN_REWARD } from './pins';
import { findOverlaps, markCovered, pixelInteraction } from './pixel-competition';
import type { Trajectory } from './trajectory';

/** Support for each nat by which a track's prior exceeds the uniform one. */
const PRIOR_SUPPORT = 0.083;
/** Nats by which it does so for a detection that fits as well as usual. */
const USUAL_LOG_RATIO = 6;
const NODE_BUDGET = 200;

/**
 * Decides which of a frame's observations are real (26). Near a trajectory of `prior`, whose links
 * must be up to date, the prior rises above the uniform level, so that weak detections survive there.
 */
export function acceptDetections(
  moment: Moment,
  prior: readonly Trajectory[],
  threshold: number,
): void {
  const { observations } = moment;
  // p(H | {H_i}) = max(U, max_i N): only the trajectory that supports a detection most counts.
  const strongest: (Coupling | undefined)[] = observations.map(() => undefined);
  prior.forEach(({ links }, trajectory) => {
    for (let link = links; link; link = link.next) {
      const { observation, motion, colour } = link;
      const logRatio = USUAL_LOG_RATIO + motion + colour;
      const support = observation.support + PRIOR_SUPPORT * logRatio;
      const detection = observation.index;
      if (support > (strongest[detection]?.support ?? observation.support)) {
        strongest[detection] = { trajectory, detection, support };
      }
    }
  });

  const overlaps = findOverlaps(observations);
  const problem = {
    detections: {
      merits: observations.map(({ pin }) => (pin ? PIN_REWARD : -threshold)),
      interactions: overlaps.map(pixelInteraction),
    },
    couplings: strongest.filter((coupling) => coupling !== undefined),
    uniformSupport: observations.map(({ support }) => support),
  };
  const previous = prior.map(() => true);
  const { selected } = selectDetections(problem, previous, { nodeBudget: NODE_BUDGET });
  for (const observation of observations) observation.accepted = selected[observation.index];
  moment.accepted = observations.filter(({ accepted }) => accepted);
  markCovered(overlaps);
  markCrowding(overlaps);
}
