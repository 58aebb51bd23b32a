import type { Interaction, Qbp } from '../../src/core/selection/qbp';
import type { JointProblem } from '../../src/core/trackers/coupled/joint-problem';

/** r_ii: a virtual trajectory is worth next to nothing by itself. */
const VIRTUAL_MERIT = 1e-6;

/**
 * The whole matrix (18), over the variables [m, v, n]. As printed, (21) leaves a virtual trajectory
 * in profit beside a real one; here u_ik takes back all that the virtual one could earn.
 */
export function jointMatrix(problem: JointProblem): Qbp {
  const { trajectories, detections, couplings, uniformSupport } = problem;
  const virtualAt = trajectories.merits.length;
  const detectionAt = virtualAt + uniformSupport.length;
  const { choices } = trajectories;
  const entry = (first: number, second: number, value: number): Interaction => ({
    first,
    second,
    value,
  });
  return {
    merits: [
      ...trajectories.merits,
      ...uniformSupport.map(() => VIRTUAL_MERIT),
      ...detections.merits,
    ],
    // Negative numbers keep the other variables apart from the trajectories' choices.
    choices: choices && [
      ...choices,
      ...[...uniformSupport, ...uniformSupport].map((_, at) => -1 - at),
    ],
    interactions: [
      ...trajectories.interactions,
      ...couplings.flatMap(({ trajectory, detection, support }) => [
        entry(
          trajectory,
          virtualAt + detection,
          -Math.abs(uniformSupport[detection]) / 2 - VIRTUAL_MERIT,
        ),
        entry(trajectory, detectionAt + detection, support / 2),
      ]),
      ...uniformSupport.map((support, at) => entry(virtualAt + at, detectionAt + at, support / 2)),
      ...detections.interactions.map(({ first, second, value }) =>
        entry(detectionAt + first, detectionAt + second, value),
      ),
    ],
  };
}
