import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { qbpScore } from '../../../../src/core/selection/qbp';
import {
  selectDetections,
  selectTrajectories,
} from '../../../../src/core/trackers/coupled/joint-problem';
import { jointMatrix } from '../../../support/joint-matrix';
import { bestByBruteForce, everySelection, problems, tenths } from '../../../support/qbp';

const scenes = fc
  .tuple(problems(3), problems(3))
  .chain(([trajectories, { merits, interactions }]) =>
    fc
      .record({
        uniformSupport: fc.tuple(...merits.map(() => tenths(0, 6))),
        // Each trajectory predicts one detection, or none.
        targets: fc.tuple(...trajectories.merits.map(() => fc.nat(merits.length))),
        bonuses: fc.tuple(...trajectories.merits.map(() => tenths(0, 4))),
      })
      .map(({ uniformSupport, targets, bonuses }) => ({
        trajectories: { ...trajectories, merits: trajectories.merits.map((merit) => merit - 5) },
        detections: { merits: merits.map(() => -3), interactions },
        uniformSupport,
        couplings: targets
          .map((detection, trajectory) => ({
            trajectory,
            detection,
            support: uniformSupport[detection] + bonuses[trajectory],
          }))
          .filter(({ detection }) => detection < merits.length),
      })),
  );

/** The objective of section 7.1, in words: no matrix and no virtual trajectories. */
function objective(scene, m, n) {
  let total = qbpScore(scene.trajectories, m) + qbpScore(scene.detections, n);
  n.forEach((isSelected, detection) => {
    if (!isSelected) return;
    const backers = scene.couplings.filter((c) => c.detection === detection && m[c.trajectory]);
    total += backers.length
      ? backers.reduce((sum, c) => sum + c.support, 0)
      : scene.uniformSupport[detection];
  });
  return total;
}

function bestOverVirtuals(scene, m, n) {
  const matrix = jointMatrix(scene);
  return Math.max(...everySelection(n.length).map((v) => qbpScore(matrix, [...m, ...v, ...n])));
}

function alternate(scene, start) {
  const n = selectDetections(scene, start).selected;
  return { n, m: selectTrajectories(scene, n).selected };
}

describe('the joint problem (18)', () => {
  test('has blocks that add up to the objective', () => {
    fc.assert(
      fc.property(scenes, (scene) => {
        for (const m of everySelection(scene.trajectories.merits.length)) {
          for (const n of everySelection(scene.uniformSupport.length)) {
            expect(bestOverVirtuals(scene, m, n)).toBeCloseTo(objective(scene, m, n), 4);
          }
        }
      }),
      { numRuns: 60 },
    );
  });

  test('(26) gives the best detections of (18) for fixed trajectories', () => {
    fc.assert(
      fc.property(scenes, (scene) => {
        for (const m of everySelection(scene.trajectories.merits.length)) {
          const all = everySelection(scene.uniformSupport.length);
          const best = Math.max(...all.map((n) => bestOverVirtuals(scene, m, n)));
          expect(bestOverVirtuals(scene, m, selectDetections(scene, m).selected)).toBeCloseTo(
            best,
            4,
          );
        }
      }),
      { numRuns: 60 },
    );
  });

  test('(27) gives the best trajectories of (18) for fixed detections and no virtual ones', () => {
    fc.assert(
      fc.property(scenes, (scene) => {
        const matrix = jointMatrix(scene);
        for (const n of everySelection(scene.uniformSupport.length)) {
          const score = (m) => qbpScore(matrix, [...m, ...n.map(() => false), ...n]);
          const best = Math.max(...everySelection(scene.trajectories.merits.length).map(score));
          expect(score(selectTrajectories(scene, n).selected)).toBeCloseTo(best, 6);
        }
      }),
      { numRuns: 60 },
    );
  });

  test('alternating reaches the brute-force optimum where a track rescues a weak detection', () => {
    const scene = {
      trajectories: { merits: [6, -9], interactions: [] },
      // A weak detection on the track, a duplicate of it, a strong newcomer and a false alarm.
      detections: { merits: [-3, -3, -3, -3], interactions: [{ first: 0, second: 1, value: -2 }] },
      uniformSupport: [2, 3.5, 7, 1],
      couplings: [
        { trajectory: 0, detection: 0, support: 5 },
        { trajectory: 1, detection: 2, support: 7 },
      ],
    };
    const { m, n } = alternate(scene, [true, false]);
    expect({ m, n }).toEqual({ m: [true, false], n: [true, false, true, false] });
    expect(bestOverVirtuals(scene, m, n)).toBeCloseTo(bestByBruteForce(jointMatrix(scene)), 4);
    expect(alternate(scene, [false, false]).n).toEqual([false, true, true, false]);
  });
});
