import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { writeCameraJson } from '../../../src/core/formats/calibration/camera-json';
import { mountCamera } from '../../../src/core/geometry/camera';
import { encodeVideo } from '../../../src/main/media/encode-video';
import type { Point } from './drawn';

const FPS = 10;
const FRAMES = 40;

async function writeFiles(folder: string, files: Record<string, string[]>): Promise<void> {
  for (const [name, lines] of Object.entries(files)) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), `${lines.join('\n')}\n`);
  }
}

const everyFrame = (lines: (frame: number) => string[]): string[] =>
  Array.from({ length: FRAMES }, (_, frame) => lines(frame)).flat();

/** A camera 6 m up looks along y at two people who stand, one who walks, and a blue mat. */
export const YARD = {
  size: { width: 640, height: 480 },
  left: { x: -3, y: 10 },
  right: { x: 3, y: 13 },
  walker: (frame: number): Point => ({ x: -3 + (1.2 * frame) / FPS, y: 16 }),
  /** The walker is not detected in these frames. */
  gap: [20, 21, 22],
  mat: { x: 1, y: 10 },

  pixelOf({ x, y }: Point, z = 0): Point {
    const [cos, sin] = [Math.cos(0.45), Math.sin(0.45)];
    const depth = y * cos + (6 - z) * sin;
    return { x: 320 + (600 * x) / depth, y: 240 + (600 * ((6 - z) * cos - y * sin)) / depth };
  },
};

export async function writeYard(folder: string): Promise<void> {
  const { size, left, right, walker, gap, mat, pixelOf } = YARD;
  const detection = (frame: number, place: Point): string => {
    const foot = pixelOf(place);
    const height = foot.y - pixelOf(place, 1.72).y;
    const box = [foot.x - 0.2 * height, foot.y - height, 0.4 * height, height];
    return `${frame + 1},-1,${box},0.95,-1,-1,-1`;
  };
  const camera = mountCamera(
    { fx: 600, fy: 600, cx: 320, cy: 240 },
    { position: { x: 0, y: 0, z: 6 }, yaw: 0, pitch: 0.45 },
  );
  await writeFiles(folder, {
    'seqinfo.ini': ['[Sequence]', 'name=yard', `frameRate=${FPS}`, `seqLength=${FRAMES}`],
    'camera.json': [writeCameraJson(camera, size)],
    'det/det.txt': everyFrame((frame) =>
      [left, right, ...(gap.includes(frame) ? [] : [walker(frame)])].map((place) =>
        detection(frame, place),
      ),
    ),
  });

  const pixels = new Uint8Array(4 * size.width * size.height).fill(110);
  for (let across = -0.5; across <= 0.5; across += 0.005) {
    for (let along = -0.5; along <= 0.5; along += 0.005) {
      const { x, y } = pixelOf({ x: mat.x + across, y: mat.y + along });
      pixels.set([0, 0, 255], 4 * (Math.floor(y) * size.width + Math.floor(x)));
    }
  }
  const pictures = Array.from({ length: FRAMES }, () => ({ ...size, pixels }));
  await encodeVideo(join(folder, 'video.mp4'), pictures, { fps: FPS });
}

/** A vehicle drives straight at 4 m/s, toward a car of 4 × 1.8 × 1.5 m that is parked on the right. */
export const DRIVE = {
  size: { width: 1242, height: 375 },
  travelled: (frame: number): number => (4 * frame) / FPS,

  /** The box around the parked car's corners. */
  boxAt(frame: number) {
    const depth = 26 - DRIVE.travelled(frame);
    const column = (x: number, z: number): number => 610 + (721.5377 * x) / z;
    const row = (y: number, z: number): number => 173 + (721.5377 * y) / z;
    return {
      left: column(3.1, depth + 2),
      top: row(0.15, depth + 2),
      right: column(4.9, depth - 2),
      bottom: row(1.65, depth - 2),
    };
  },
};

/** Gives the path of the KITTI sequence. */
export async function writeDrive(root: string): Promise<string> {
  await writeFiles(root, {
    'calib/0000.txt': ['P2: 721.5377 0 610 0 0 721.5377 173 0 0 0 1 0'],
    'poses/0000.txt': everyFrame((frame) => [`1 0 0 0 0 1 0 0 0 0 1 ${DRIVE.travelled(frame)}`]),
    'det_02/0000.txt': everyFrame((frame) => {
      const box = Object.values(DRIVE.boxAt(frame)).join(' ');
      const cuboid = `1.5 1.8 4 4 1.65 ${26 - DRIVE.travelled(frame)} ${-Math.PI / 2}`;
      return [`${frame} -1 Car -1 -1 0 ${box} ${cuboid} 0.98`];
    }),
  });
  return join(root, '0000');
}

/** A scanner looks along x at a wall 5 m away, while a person crosses from its right to its left. */
export const HALL = {
  wall: 5,
  walker: (frame: number): Point => ({ x: 3, y: -2 + frame / FPS }),
};

/** Writes a CARMEN log, and gives its path. */
export async function writeHall(folder: string): Promise<string> {
  const rangeAt = (angle: number, { x, y }: Point): number => {
    const along = x * Math.cos(angle) + y * Math.sin(angle);
    const inside = 0.25 ** 2 - (x * x + y * y - along * along);
    if (inside > 0) return along - Math.sqrt(inside);
    return Math.min(HALL.wall / Math.cos(angle), 4 / Math.abs(Math.sin(angle)));
  };
  await writeFiles(folder, {
    'hall.clf': everyFrame((frame) => {
      const ranges = Array.from({ length: 361 }, (_, beam) =>
        rangeAt(((beam - 180) * Math.PI) / 360, HALL.walker(frame)).toFixed(3),
      );
      const time = 100 + frame / FPS;
      return [`FLASER 361 ${ranges.join(' ')} 0 0 0 0 0 0 ${time} hall ${time}`];
    }),
  });
  return join(folder, 'hall.clf');
}
