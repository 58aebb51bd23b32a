import { expect, test } from 'vitest';
import {
  type Camera,
  cameraCentre,
  imageToGround,
  worldToImage,
} from '../../../src/core/geometry/camera';
import { applyRigid, chain, invertRigid } from '../../../src/core/geometry/rigid';
import { length, subtract } from '../../../src/core/geometry/vector3';
import { obstacleScan } from '../../../src/core/odometry/stereo/obstacle-map';
import { StereoOdometry } from '../../../src/core/odometry/stereo/stereo-odometry';
import { travellingCameras } from '../../../src/core/odometry/travelling-cameras';
import { BASELINE, type DrivePlan, stereoDrive } from '../../support/scenes/stereo-drive';

const SLOW = 60_000;
const steady = (frames: number, step: number) => [0, ...new Array(frames - 1).fill(step)];

function follow(plan: DrivePlan, blankFrames: number[] = []) {
  const drive = stereoDrive({ width: 400, ...plan });
  const odometry = new StereoOdometry(drive.rig);
  drive.poses.forEach((_, frame) => {
    const { left, right } = drive.pairAt(frame);
    if (blankFrames.includes(frame)) left.pixels.fill(255);
    odometry.step(left, right);
  });
  const { path } = odometry;
  const end = chain(invertRigid(drive.poses[0]), drive.poses[drive.poses.length - 1]);
  const drift =
    length(subtract(path.poses[path.poses.length - 1].translation, end.translation)) / drive.length;
  return { drive, path, drift };
}

test('a winding drive behind a lorry ends within 1 % of the truth', { timeout: SLOW }, () => {
  const traffic = (frame: number) => [[-2, 9 + 0.9 * frame, 0.5, 16 + 0.9 * frame, 3] as const];
  const { path, drift } = follow({ steps: steady(30, 1), traffic });
  expect(path.failures).toEqual([]);
  expect(drift).toBeLessThan(0.01);
});

test('cameras that have lost their alignment are found out, and stretch no path', {
  timeout: SLOW,
}, () => {
  const { path, drift } = follow({ steps: steady(20, 1), misalignment: 0.5 });
  expect(path.disparityOffsets.at(-1)).toBeCloseTo(0.5, 0.8);
  expect(drift).toBeLessThan(0.01);
});

test('a start at 25 m/s is caught without a first guess', { timeout: SLOW }, () => {
  const { path, drift } = follow({ steps: steady(6, 2.5) });
  expect(path.failures).toEqual([]);
  expect(drift).toBeLessThan(0.02);
});

test('over a speed bump the new ground plane places a pedestrian, and a fixed one does not', {
  timeout: SLOW,
}, () => {
  const { drive, path } = follow({ steps: steady(24, 0.5), bumpAt: 6, winding: 0 });
  const cameras = travellingCameras(drive.camera, path.livePoses);
  const errorsWith = (cameraAt: (frame: number) => Camera) =>
    drive.poses.map((pose, frame) => {
      const feet = { x: 0, y: pose.translation[1] + 15, z: 0 };
      const pixel = worldToImage({ ...drive.camera, ...invertRigid(pose) }, feet);
      const ground = pixel && imageToGround(cameraAt(frame), pixel);
      return Math.abs((ground?.y ?? Infinity) - cameraCentre(cameraAt(frame)).y - 15);
    });
  expect(Math.max(...errorsWith(() => drive.camera))).toBeGreaterThan(5);
  expect(Math.max(...errorsWith((frame) => cameras[frame]))).toBeLessThan(1);
});

test('the ground and the camera hold still at a stop', { timeout: SLOW }, () => {
  const steps = [0, 0.8, 0.8, 0.8, 0.6, 0.4, 0.2, 0.1, ...new Array(10).fill(0)];
  const { drive, path } = follow({ steps });
  const standing = travellingCameras(drive.camera, path.livePoses).slice(8);
  for (const camera of standing) {
    expect(Math.abs(camera.rotation[2][2])).toBeLessThan(0.004);
    expect(Math.abs(camera.rotation[2][2] - standing[0].rotation[2][2])).toBeLessThan(0.0005);
    expect(length(subtract(camera.translation, standing[0].translation))).toBeLessThan(0.02);
  }
});

test('dazzled frames are reported, and the path goes on through them', { timeout: SLOW }, () => {
  const { path, drift } = follow({ steps: steady(14, 1), winding: 0 }, [6, 7]);
  // Frame 8 can be seen, but has nothing before it to be matched with.
  expect(path.failures).toEqual([6, 7, 8]);
  expect(drift).toBeLessThan(0.02);
});

test('the obstacle map has the back of a van where it stands, and nothing on the road', () => {
  const drive = stereoDrive({ steps: [0], traffic: () => [[1, 10, 3, 15, 1.9]] });
  const scan = obstacleScan(
    drive.pairAt(0),
    { baseline: BASELINE, disparityOffset: 0 },
    drive.camera,
    0,
  );
  expect(scan.pose.heading).toBeCloseTo(Math.PI / 2);
  const points = Array.from({ length: scan.points.length / 2 }, (_, at) => ({
    ahead: scan.points[2 * at],
    right: -scan.points[2 * at + 1],
  }));
  const back = points.filter(({ ahead, right }) => ahead < 12 && right > 1.2 && right < 2.8);
  expect(back.length).toBeGreaterThan(15);
  for (const { ahead } of back) expect(Math.abs(ahead - 10)).toBeLessThan(0.3);
  expect(points.filter(({ right }) => right > -5 && right < 0.5)).toEqual([]);
  expect(scan.clear.length).toBeGreaterThan(20);
});

test('a steady slope is laid flat, and a parked car keeps its place on it', () => {
  const { camera, poses } = stereoDrive({ steps: steady(20, 1) });
  const [cos, sin] = [Math.cos(0.2), Math.sin(0.2)];
  const hill = {
    rotation: [
      [1, 0, 0],
      [0, cos, -sin],
      [0, sin, cos],
    ],
    translation: [500, -20, 90],
  } as const;
  const cameras = travellingCameras(
    camera,
    poses.map((pose) => chain(hill, pose)),
  );
  cameras.forEach((flat, frame) => {
    const seen = applyRigid(invertRigid(poses[frame]), [3, 40, 0]);
    expect(length(subtract(applyRigid(invertRigid(flat), seen), [3, 40, 0]))).toBeLessThan(1e-6);
  });
});
