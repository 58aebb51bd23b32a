import { expect, test } from 'vitest';
import { cellAt } from '../../../../../src/core/trackers/grid/grid';
import { GRID_PARAMETERS } from '../../../../../src/core/trackers/grid/parameters';
import { Perception } from '../../../../../src/core/trackers/grid/sensors/perception';
import { resolveParameters } from '../../../../../src/core/trackers/parameters';
import { frameOf } from '../../../../../src/core/trackers/run';
import { film, walker } from '../../../../support/scenes/scenes';
import { maskOfBoxes, scanOfDiscs } from '../../../../support/scenes/sensed-scenes';

const { sequence } = film([walker([0, 15], [5, 15])], { frameCount: 1 });
const LIDAR = { kind: 'planar', reach: 20 };
const ORIGIN = { x: 0, y: 0, heading: Math.PI / 2 };

function sense(scene, frame, given = {}) {
  const parameters = resolveParameters(GRID_PARAMETERS, { staticMap: false, ...given });
  const { grid, likelihood } = new Perception({ scene, seed: 1 }, parameters).sense({
    index: 0,
    detections: [],
    ...frame,
  });
  return (x: number, y: number) => likelihood[cellAt(grid, x, y)];
}

test.each([
  ['a box', frameOf(sequence, 0)],
  ['a mask', { mask: maskOfBoxes(sequence.detections[0].map(({ box }) => box)) }],
])(
  '%s is occupied where it stands, hides the ground behind, and leaves the rest of the view free',
  (_, frame) => {
    const at = sense(sequence, frame);
    expect(at(0, 15)).toBeGreaterThan(0.8);
    expect(at(0, 19)).toBe(0.5);
    expect(at(0, 12)).toBeCloseTo(0.3);
    expect(at(3, 19)).toBeCloseTo(0.3);
    expect(at(12, 10)).toBe(0.5);
  },
);

test('an arm’s lower edge in a mask is no obstacle on the ground behind', () => {
  const { box } = sequence.detections[0][0];
  const arm = { x: box.x + box.width, y: box.y, width: 12, height: box.height / 2 };
  const at = sense(sequence, { mask: maskOfBoxes([box, arm]) });
  for (let y = 17; y < 20; y += 0.1) expect(at(0.4, y)).toBeLessThanOrEqual(0.5);
});

test('beams are free up to a return and say nothing behind it; stereo stretches it in range', () => {
  const scene = { fps: 10, size: { width: 0, height: 0 }, lidar: LIDAR };
  const scan = scanOfDiscs([{ x: 0, y: 10.3, radius: 0.3 }], ORIGIN, 0);
  const at = sense(scene, { scan });
  expect([at(0, 5), at(0, 9), at(0, 14)]).toEqual([expect.closeTo(0.3), expect.closeTo(0.3), 0.5]);
  expect(at(0, 10)).toBeGreaterThan(0.9);
  const stereo = sense(scene, { scan }, { stereoError: 0.01 });
  expect(stereo(0, 9)).toBeGreaterThan(0.6);
  expect(stereo(1.2, 10)).toBeCloseTo(0.3);
});

test('two sensors multiply their odds', () => {
  const scan = scanOfDiscs([], ORIGIN, 0);
  const at = sense({ ...sequence, lidar: LIDAR }, { ...frameOf(sequence, 0), scan });
  expect(at(2, 12)).toBeCloseTo(0.09 / (0.09 + 0.49));
});
