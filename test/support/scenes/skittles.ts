import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BoxRow } from '../../../src/core/formats/box-table';
import type { Box } from '../../../src/core/geometry/box';
import { Random } from '../../../src/core/random';
import type { Picture } from '../../../src/core/sequence/picture';
import { encodeVideo } from '../../../src/main/media/encode-video';

export const ALLEY = { width: 224, height: 144 };

/** A head, a trunk and two legs. Both arguments run from 0 to 1 over the box. */
export function isSkittle(across: number, down: number): boolean {
  const side = Math.abs(across - 0.5);
  if (down < 0.2) return Math.hypot(side / 0.25, (down - 0.1) / 0.1) < 1;
  return down < 0.6 ? side < 0.45 : side > 0.12 && side < 0.4;
}

/** Two skittles that slide along rows of their own, the lower one larger. */
export function skittlesAt(frame: number): Box[] {
  return [
    { x: 12 + 4 * frame, y: 8, width: 22, height: 54 },
    { x: 184 - 4 * frame, y: 70, width: 26, height: 64 },
  ];
}

export function skittleRows(frames: number): BoxRow[] {
  return Array.from({ length: frames }, (_, frame) =>
    skittlesAt(frame).map((box, id) => ({ frame, id: id + 1, box })),
  ).flat();
}

/** Dark skittles before a light wall with grey tiles. `pan` moves the wall. */
export function paintAlley(boxes: readonly Box[], pan = 0): Picture {
  const { width, height } = ALLEY;
  const pixels = new Uint8Array(4 * width * height).fill(255);
  const random = new Random(3);
  const tiles = Array.from({ length: 400 }, () => random.between(150, 230));
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const isFigure = boxes.some((box) => {
        const across = (x + 0.5 - box.x) / box.width;
        const down = (y + 0.5 - box.y) / box.height;
        return down > 0 && down < 1 && isSkittle(across, down);
      });
      const wall = tiles[Math.floor(y / 18) * 40 + Math.floor((x + pan) / 18)];
      pixels.set(isFigure ? [90, 20, 30] : [wall, wall, wall], 4 * (y * width + x));
    }
  }
  return { width, height, pixels };
}

/** Makes a MOTChallenge folder with a video and its ground truth, but no detections. */
export async function filmSkittles(folder: string, frames: number): Promise<string> {
  const lines = skittleRows(frames).map(
    ({ frame, id, box }) => `${[frame + 1, id, box.x, box.y, box.width, box.height]},1,1,1\n`,
  );
  mkdirSync(join(folder, 'gt'), { recursive: true });
  writeFileSync(join(folder, 'seqinfo.ini'), '[Sequence]\nname=alley\nframeRate=10\n');
  writeFileSync(join(folder, 'gt/gt.txt'), lines.join(''));
  const pictures = Array.from({ length: frames }, (_, frame) => paintAlley(skittlesAt(frame)));
  await encodeVideo(join(folder, 'video.mp4'), pictures, { fps: 10 });
  return folder;
}
