import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { writeAtomically } from '../../files/write-atomically';
import { videoCacheFolder } from '../video-cache';
import type { VideoIndex } from './video-index';

/** Below both, an index is as quickly built again. */
const WORTH_STORING = { frames: 500, milliseconds: 300 };

/** Building an index may take a pass through the whole video, and every job opens it anew. */
export async function storedIndex(
  video: string,
  cacheFolder: string,
  build: () => Promise<VideoIndex>,
): Promise<VideoIndex> {
  const path = join(await videoCacheFolder(cacheFolder, video), 'index');
  const stored = await readFile(path)
    .then(deserialize)
    .catch(() => undefined);
  if (stored) return stored;
  const began = performance.now();
  const index = await build();
  const wasSlow = performance.now() - began >= WORTH_STORING.milliseconds;
  // A cache that cannot be written only costs time.
  if (wasSlow || index.ordinals.length >= WORTH_STORING.frames) {
    await writeAtomically(path, serialize(index)).catch(() => {});
  }
  return index;
}
