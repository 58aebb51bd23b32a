import { evaluate } from '../../../src/core/evaluation/evaluate';
import { tableOfTracks } from '../../../src/core/formats/box-table';
import { mountCamera } from '../../../src/core/geometry/camera';
import { PERFECT_DETECTOR } from '../../../src/core/simulation/detector';
import { travel } from '../../../src/core/simulation/path';
import { simulate } from '../../../src/core/simulation/simulate';
import { pedestrian } from '../../../src/core/simulation/stage';

export const SIZE = { width: 1280, height: 720 };

/** Five metres up, looking along y at the ground from about 8 to 60 m away. */
export const CAMERA = mountCamera(
  { fx: 1100, fy: 1100, cx: 640, cy: 360 },
  { position: { x: 0, y: 0, z: 5 }, yaw: 0, pitch: 0.3 },
);

export const STEADY_DETECTOR = { ...PERFECT_DETECTOR, jitter: 0.015, scoreNoise: 0.02 };

export function walker(from: number[], to: number[], speed = 1.3, start = 0) {
  return pedestrian(
    travel(
      [from, to].map(([x, y]) => ({ x, y })),
      { speed, start },
    ),
  );
}

export function film(
  actors,
  { frameCount = 80, fps = 10, detector = STEADY_DETECTOR, props = [], seed = 1 } = {},
) {
  return simulate(
    { name: 'test', fps, size: SIZE, camera: CAMERA, frameCount, actors, props },
    { detector, seed },
  );
}

export function scoresOf(truth, tracks, label?: string) {
  return evaluate(truth, tableOfTracks(tracks), { label }).scores;
}

export function changeDetections(sequence, change) {
  return { ...sequence, detections: sequence.detections.map(change) };
}
