import type { Drive } from '../../../src/core/simulation/drive/simulate-drive';
import { travel } from '../../../src/core/simulation/path';
import { pedestrian } from '../../../src/core/simulation/stage';

/** Five seconds of driving along a bend through a walled yard, while one person crosses it. */
export function yard(changes: Partial<Drive> = {}): Drive {
  const wall = (x: number, y: number, length: number, width: number) => ({
    x,
    y,
    heading: 0,
    length,
    width,
  });
  return {
    name: 'Yard',
    fps: 10,
    frameCount: 50,
    scanner: { fieldOfView: 1.5 * Math.PI, beamCount: 541, maxRange: 20, noise: 0.01 },
    route: travel(
      [
        { x: 0, y: 0 },
        { x: 3, y: 0 },
        { x: 6, y: 2 },
      ],
      { speed: 1, turnLength: 2 },
    ),
    actors: [
      pedestrian(
        travel(
          [
            { x: 7, y: 4 },
            { x: 7, y: -4 },
          ],
          { speed: 1.4 },
        ),
      ),
    ],
    scenery: [
      wall(11, 0, 1, 14),
      wall(-4, 0, 1, 14),
      wall(4, 6.5, 16, 1),
      wall(4, -6.5, 16, 1),
      wall(2, -4, 2, 2),
    ],
    ...changes,
  };
}
