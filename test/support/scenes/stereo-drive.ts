import { type Camera, cameraCentre, mountCamera } from '../../../src/core/geometry/camera';
import { multiply, rotationAbout, transform } from '../../../src/core/geometry/matrix3';
import { applyRigid, chain, invertRigid, type Rigid } from '../../../src/core/geometry/rigid';
import { Random } from '../../../src/core/random';
import type { Picture } from '../../../src/core/sequence/picture';

// A generated drive between textured blocks, ray-cast for a stereo pair whose poses are exact.

export interface DrivePlan {
  /** Metres travelled before each frame. */
  steps: readonly number[];
  width?: number;
  /** Where along the road a bump, 12 cm high and 1.2 m long, lies. */
  bumpAt?: number;
  /** Radians a metre, at most, by which the road winds. */
  winding?: number;
  /** Pixels by which the right picture lies too far right, as when a rig has lost its calibration. */
  misalignment?: number;
  /** Blocks beside the houses: west, south, east, north and height, in each frame. */
  traffic?: (frame: number) => Block[];
}

type Block = readonly [number, number, number, number, number];

export const BASELINE = 0.54;
const WHEELS = { rear: -1.05, front: 1.65 };

export function stereoDrive({
  steps,
  width = 480,
  bumpAt,
  winding = 0.02,
  misalignment = 0,
  traffic,
}: DrivePlan) {
  const height = 2 * Math.round(width / 6);
  const intrinsics = { fx: 0.58 * width, fy: 0.58 * width, cx: width / 2, cy: 0.46 * height };
  const camera = mountCamera(intrinsics, { position: { x: 0, y: 0, z: 1.65 }, yaw: 0, pitch: 0 });
  const roadAt = (along: number) => {
    const phase = (along - (bumpAt ?? -100)) / 0.6;
    return Math.abs(phase) < 1 ? 0.06 * (1 + Math.cos(Math.PI * phase)) : 0;
  };

  let [x, y, along] = [0, 0, 0];
  const poses = steps.map((step): Rigid => {
    along += step;
    const yaw = 8 * winding * Math.sin(along / 8);
    const midway = 8 * winding * Math.sin((along - step / 2) / 8);
    x -= step * Math.sin(midway);
    y += step * Math.cos(midway);
    const rear = roadAt(along + WHEELS.rear);
    const front = roadAt(along + WHEELS.front);
    const slope = (front - rear) / (WHEELS.front - WHEELS.rear);
    const rotation = multiply(rotationAbout('z', yaw), rotationAbout('x', Math.atan(slope)));
    return chain(
      { rotation, translation: [x, y, rear - slope * WHEELS.rear] },
      invertRigid(camera),
    );
  });

  const random = new Random(5);
  const houses: Block[] = [[-60, along + 45, 60, along + 50, 25]];
  for (let south = -4; south < along + 45; south += 14) {
    houses.push([-30, south, -random.between(7, 12), south + 11, random.between(4, 12)]);
    houses.push([random.between(6, 11), south + 4, 30, south + 16, random.between(4, 12)]);
  }
  const pairAt = (frame: number) => {
    const moving = traffic?.(frame) ?? [];
    const shoot = (shift: number, gain: number) => {
      const pose = { ...poses[frame], translation: applyRigid(poses[frame], [shift, 0, 0]) };
      return render(
        { ...camera, cx: camera.cx + (shift && misalignment), ...invertRigid(pose) },
        width,
        height,
        [...houses, ...moving],
        gain,
        random,
      );
    };
    return { left: shoot(0, 1), right: shoot(BASELINE, 0.9) };
  };
  return {
    camera,
    rig: { ...intrinsics, baseline: BASELINE },
    poses,
    pairAt,
    length: along,
    width,
    height,
  };
}

/** KITTI's calibration file for a drive's cameras. */
export function calibrationText({ fx, fy, cx, cy }: Camera): string {
  const projection = (shift: number) =>
    [fx, 0, cx, -fx * shift, 0, fy, cy, 0, 0, 0, 1, 0].join(' ');
  return `P2: ${projection(0)}\nP3: ${projection(BASELINE)}\n`;
}

function render(
  camera: Camera,
  width: number,
  height: number,
  blocks: Block[],
  gain: number,
  random: Random,
): Picture {
  const { rotation } = invertRigid(camera);
  const eye = cameraCentre(camera);
  const ahead = blocks.filter((block) => block[3] > eye.y);
  const pixels = new Uint8Array(4 * width * height).fill(255);
  for (let row = 0, at = 0; row < height; row++) {
    for (let column = 0; column < width; column++, at += 4) {
      const ray = transform(rotation, [
        (column - camera.cx) / camera.fx,
        (row - camera.cy) / camera.fy,
        1,
      ]);
      const [dx, dy, dz] = [ray[0], ray[1], ray[2]];
      let depth = dz < 0 ? -eye.z / dz : Infinity;
      let hit: Block | undefined;
      let facing = dz;
      for (const block of ahead) {
        const enterX = ((dx > 0 ? block[0] : block[2]) - eye.x) / dx;
        const enterY = (block[1] - eye.y) / dy;
        const enter = Math.max(enterX, enterY);
        if (!(enter > 0 && enter < depth) || eye.z + enter * dz > block[4]) continue;
        if (
          enter > ((dx > 0 ? block[2] : block[0]) - eye.x) / dx ||
          eye.y + enter * dy > block[3]
        ) {
          continue;
        }
        depth = enter;
        hit = block;
        facing = enterX > enterY ? dx : dy;
      }
      const [x, y, z] = [eye.x + depth * dx, eye.y + depth * dy, eye.z + depth * dz];
      const footprint = depth / (camera.fx * Math.abs(facing));
      let grey = 230;
      if (hit) grey = texture(x - hit[0] + y - hit[1] + 17 * hit[4], z, footprint);
      else if (depth < Infinity) grey = texture(x, y, footprint);
      const value = Math.max(0, Math.min(255, gain * grey + random.between(-2, 2)));
      pixels[at] = pixels[at + 1] = pixels[at + 2] = value;
    }
  }
  return { width, height, pixels };
}

const LATTICE = ((random) => Float32Array.from({ length: 256 * 256 }, () => random.between(-1, 1)))(
  new Random(9),
);

/** Value noise, without the octaves that are finer than a pixel's footprint. */
export function texture(u: number, v: number, footprint: number): number {
  let grey = 128;
  for (let cell = 2.7; cell > footprint && cell > 0.03; cell /= 3) {
    const [s, t] = [u / cell + 1000, v / cell + 1000];
    const [i, j] = [Math.floor(s), Math.floor(t)];
    const [row, next] = [(j & 255) << 8, ((j + 1) & 255) << 8];
    const [left, right] = [i & 255, (i + 1) & 255];
    const upper = LATTICE[row + left] + (s - i) * (LATTICE[row + right] - LATTICE[row + left]);
    const lower = LATTICE[next + left] + (s - i) * (LATTICE[next + right] - LATTICE[next + left]);
    grey += 42 * Math.min(1, cell / footprint - 1) * (upper + (t - j) * (lower - upper));
  }
  return grey;
}
