import { deserialize, serialize } from 'node:v8';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Appearance } from '../../../core/trackers/appearance';

/** One frame's appearances. Most of their bins are empty, so they compress well. */
export type PackedAppearances = Uint8Array;

export function packAppearances(appearances: readonly Appearance[]): PackedAppearances {
  // Copied out of zlib's much larger buffer, which would otherwise be kept and sent along.
  return new Uint8Array(deflateRawSync(serialize(appearances), { level: 1 }));
}

export function unpackAppearances(packed: PackedAppearances): Appearance[] {
  // Cloned, so that each has a buffer of its own size for checkpoints to copy.
  const views: Appearance[] = deserialize(inflateRawSync(packed));
  return views.map((view) => view.slice());
}
