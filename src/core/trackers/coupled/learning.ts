import { CONFIDENT } from '../observing/response';
import type { Family } from './family';
import { RATE_X, RATE_Y } from './motion-filter';

/**
 * Teaches a class's population from an object's latest step, if that is beyond doubt. Objects that are
 * not selected yet count too: where the defaults suit a recording badly, there are no others at first.
 */
export function learnFrom({ leader, members }: Family): void {
  const trajectory = leader ?? members[0];
  const { latestLink, last, cone } = trajectory;
  const isUnbroken = last.count >= 3 && last.previous?.frame === last.frame - 1;
  if (!latestLink || !isUnbroken || last.strength < CONFIDENT) return;
  const { fit, colourDistance, observation } = latestLink;
  if (observation.owner && observation.owner !== last) return;
  if (fit === Number.NEGATIVE_INFINITY) return;

  const { population, filter } = cone;
  population.usualFit.add(fit);
  if (!Number.isNaN(colourDistance)) population.usualColourDistance.add(colourDistance);
  population.learnResiduals(trajectory.residuals, trajectory.previousAcrossResidual);
  const height = observation.view.heightOf(filter.mean);
  population.learnVelocity(filter.mean[RATE_X] / height, filter.mean[RATE_Y] / height);
}
