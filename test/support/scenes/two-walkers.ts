import { join } from 'node:path';
import { encodeVideo } from '../../../src/main/media/encode-video';
import { folderWith } from '../folder-with';

export const WALK = { frames: 40, fps: 10, width: 320, height: 240 };

/** Two boxes that keep their distance: [id, left, top, width, height]. */
function boxesAt(frame: number) {
  const left = 20 + 2 * (frame % 100);
  return [
    [1, left, 20, 24, 64],
    [2, 290 - left, 140, 24, 64],
  ];
}

/** A MOTChallenge folder without pictures, whose detections are its ground truth. */
export function twoWalkers(frames = WALK.frames, otherFiles: Record<string, string> = {}): string {
  return folderWith({ ...walkerFiles(frames), ...otherFiles });
}

export function walkerFiles(frames = WALK.frames): Record<string, string> {
  const rows = (spell: (number: number, id: number, box: number[]) => string) =>
    Array.from({ length: frames }, (_, frame) =>
      boxesAt(frame).map(([id, ...box]) => `${spell(frame + 1, id, box)}\n`),
    )
      .flat()
      .join('');
  const { fps, width, height } = WALK;
  return {
    'seqinfo.ini': `[Sequence]\nname=walk\nframeRate=${fps}\nseqLength=${frames}\nimWidth=${width}\nimHeight=${height}\n`,
    'det/det.txt': rows((number, _, box) => `${number},-1,${box},0.95,-1,-1,-1`),
    'gt/gt.txt': rows((number, id, box) => `${number},${id},${box},1,1,1`),
  };
}

/** The same folder with a video, in which each walker has colours of its own. */
export async function filmedWalkers(folder = twoWalkers()): Promise<string> {
  const { frames, fps, width, height } = WALK;
  const pictures = Array.from({ length: frames }, (_, frame) => {
    const pixels = new Uint8Array(4 * width * height).fill(255);
    for (const [id, left, top, across, down] of boxesAt(frame)) {
      for (let y = top; y < top + down; y++) {
        // One walker steps into shadow near the end, so that colours leave a mark on its merit.
        const colour = [
          100 * id,
          3 * (y - top),
          id === 1 && frame >= frames - 3 && y > top + down / 2 ? 0 : 40,
        ];
        for (let x = left; x < left + across; x++) pixels.set(colour, 4 * (y * width + x));
      }
    }
    return { width, height, pixels };
  });
  await encodeVideo(join(folder, 'video.mp4'), pictures, { fps });
  return folder;
}
