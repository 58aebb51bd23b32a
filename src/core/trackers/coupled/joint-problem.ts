import {
  type AscentOptions,
  multibranchAscent,
  type Selection,
} from '../../selection/multibranch-ascent';
import type { Qbp } from '../../selection/qbp';

/** An entry of V (23): what a detection adds to a trajectory when both are selected, 2·v_ij. */
export interface Coupling {
  readonly trajectory: number;
  readonly detection: number;
  readonly support: number;
}

/** The blocks of the joint problem (18), from which R, U and W follow. It is never solved whole. */
export interface JointProblem {
  /** Q̃ of (19) and (20). */
  readonly trajectories: Qbp;
  /** S̃ of (22). */
  readonly detections: Qbp;
  readonly couplings: readonly Coupling[];
  /** 2·w_jj of (24): each detection's support under the uniform prior, through its virtual trajectory. */
  readonly uniformSupport: readonly number[];
}

/** Equation (26): the best detections, with the trajectories `m` held fixed as their prior. */
export function selectDetections(
  { detections, couplings, uniformSupport }: Omit<JointProblem, 'trajectories'>,
  m: readonly boolean[],
  options?: AscentOptions,
): Selection {
  const fromTracks: (number | undefined)[] = uniformSupport.map(() => undefined);
  for (const { trajectory, detection, support } of couplings) {
    if (m[trajectory]) fromTracks[detection] = (fromTracks[detection] ?? 0) + support;
  }
  const merits = detections.merits.map(
    (merit, at) => merit + (fromTracks[at] ?? uniformSupport[at]),
  );
  return multibranchAscent({ merits, interactions: detections.interactions }, options);
}

/** Equation (27): the best trajectories, with the detections `n` held fixed. */
export function selectTrajectories(
  { trajectories, couplings }: Pick<JointProblem, 'trajectories' | 'couplings'>,
  n: readonly boolean[],
  options?: AscentOptions,
): Selection {
  const merits = trajectories.merits.slice();
  for (const { trajectory, detection, support } of couplings) {
    if (n[detection]) merits[trajectory] += support;
  }
  return multibranchAscent({ ...trajectories, merits }, options);
}
