import { stat } from 'node:fs/promises';
import { join } from 'node:path';

/** Where a sequence's folder has its boxes. */
const IN_FOLDER = [join('det', 'det.txt'), join('gt', 'gt.txt')];

/** An archive, a project or a file of keyframes can hold far more boxes than its size suggests. */
const DENSE = /\.(zip|xml|json|worldline)$/i;
const DENSE_FACTOR = 20;
const VIDEO = /\.(mp4|m4v|mov|mkv|webm|avi|mpe?g|m?ts|wmv|y4m)$/i;

export function isVideoName(path: string): boolean {
  return VIDEO.test(path);
}

/** Roughly how many bytes of rows these files and sequence folders stand for. Others count as none. */
export async function inputSize(paths: readonly (string | undefined)[]): Promise<number> {
  const sizes = await Promise.all(paths.map((path) => (path ? sizeOf(path) : 0)));
  return sizes.reduce((sum, size) => sum + size, 0);
}

async function sizeOf(path: string): Promise<number> {
  const facts = await stat(path).catch(() => undefined);
  if (!facts || isVideoName(path)) return 0;
  if (!facts.isDirectory()) return facts.size * (DENSE.test(path) ? DENSE_FACTOR : 1);
  const members = await inputSize(IN_FOLDER.map((member) => join(path, member)));
  // A folder's own size grows with the number of its files, such as YOLO's one for each frame.
  return members || facts.size * DENSE_FACTOR;
}
