import { expect, test } from 'vitest';
import { pointsOfBeams } from '../../../src/core/formats/lidar/beams';
import { groundToImage, mountCamera } from '../../../src/core/geometry/camera';
import { placePoint, stepBetween } from '../../../src/core/geometry/pose';
import { removeGround } from '../../../src/core/odometry/ground-removal';
import { mountTogether } from '../../../src/core/odometry/riding-camera';
import { ScanMatcher } from '../../../src/core/odometry/scan-matcher';
import { StaticMap } from '../../../src/core/odometry/static-map';
import { type Drive, simulateDrive } from '../../../src/core/simulation/drive/simulate-drive';
import { standAt, travel } from '../../../src/core/simulation/path';
import { car, pedestrian } from '../../../src/core/simulation/stage';
import { yard } from '../../support/scenes/yard';

const LIDAR = { kind: 'planar', reach: 14 } as const;

function scansOf(drive: Drive) {
  const scans = [...simulateDrive(drive)];
  const truth = scans.flatMap((scan) => scan.truth);
  return {
    truth,
    scans: scans.map((scan) => ({ ...scan, pose: scan.truePose, ...pointsOfBeams(scan.beams) })),
  };
}

/** From the second second on: the share of the actor's returns that is kept, and of the others. */
function keptShares(drive: Drive, standingSize?: number) {
  const { scans, truth } = scansOf(drive);
  const map = new StaticMap(LIDAR, standingSize);
  const divided = scans.map((scan) => map.divide(scan));
  const counts = { actor: { moving: 0, still: 0 }, walls: { moving: 0, still: 0 } };
  for (const { frame, ground = { x: 0, y: 0 } } of truth.filter((row) => row.frame >= 10)) {
    for (const kind of ['moving', 'still'] as const) {
      const points = divided[frame][kind];
      for (let at = 0; at < points.length; at += 2) {
        counts[
          Math.hypot(points[at] - ground.x, points[at + 1] - ground.y) < 1.1 ? 'actor' : 'walls'
        ][kind]++;
      }
    }
  }
  return [counts.actor, counts.walls].map(({ moving, still }) => moving / (moving + still));
}

test.each([true, false])(
  'ICP follows the true path past a walker (with wheels: %s)',
  (hasWheels) => {
    const matcher = new ScanMatcher(LIDAR);
    const { scans } = scansOf(yard());
    for (const { points, odometry, truePose } of scans) {
      const error = stepBetween(truePose, matcher.locate(points, hasWheels ? odometry : undefined));
      expect(Math.hypot(error.x, error.y)).toBeLessThan(0.02);
      expect(Math.abs(error.heading)).toBeLessThan(0.003);
    }
    const drift = stepBetween(scans[49].truePose, scans[49].odometry);
    expect(Math.hypot(drift.x, drift.y)).toBeGreaterThan(0.08);
  },
);

test('the static map takes out walls and keeps a walker', () => {
  const [walker, walls] = keptShares(yard(), 0);
  expect(walker).toBeGreaterThan(0.8);
  expect(walls).toBeLessThan(0.005);
});

test('someone who stands is kept, unless all that is still is to go', () => {
  const drive = yard({ actors: [pedestrian(standAt({ x: 7, y: -2, heading: 0 }))] });
  expect(keptShares(drive)[0]).toBeGreaterThan(0.95);
  expect(keptShares(drive, 0)[0]).toBeLessThan(0.05);
});

test('a car ahead is kept, though it drives only on ground that it hid', () => {
  const along = (x: number) =>
    travel(
      [
        { x, y: 0 },
        { x: 60, y: 0 },
      ],
      { speed: 4 },
    );
  const drive = yard({ route: along(0), actors: [car(along(9))], scenery: [] });
  expect(keptShares(drive)[0]).toBeGreaterThan(0.9);
});

test('ground that slopes is removed, with what hangs over it, and a post on it stays', () => {
  const cloud: number[] = [];
  const groundAt = (x: number) => -1.7 + 0.04 * x;
  for (let x = -25; x < 25; x += 0.1)
    for (let y = -4; y < 4; y += 0.1) cloud.push(x, y, groundAt(x));
  for (let up = 0; up < 1.8; up += 0.1) cloud.push(20, 1, groundAt(20) + up);
  cloud.push(-10, 0, groundAt(-10) + 3);
  const { points, clear } = removeGround(new Float32Array(cloud));
  expect([...points]).toEqual([20, 1]);
  expect(clear.length / 2).toBeGreaterThan(350);
});

test('a camera that rides with the lidar sees what is ahead of it in the same place', () => {
  const lens = { fx: 500, fy: 500, cx: 320, cy: 240 };
  const camera = mountCamera(lens, { position: { x: 3, y: 1, z: 2 }, yaw: 0.7, pitch: 0 });
  const { scans, cameras } = mountTogether(scansOf(yard()).scans, camera);
  for (const frame of [0, 49]) {
    const pixel = groundToImage(cameras[frame], placePoint(scans[frame].pose, { x: 10, y: 1 }));
    expect(pixel).toEqual({ x: expect.closeTo(270), y: expect.closeTo(340) });
  }
});
