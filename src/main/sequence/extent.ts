import { type ImageSize, spellSize } from '../../core/geometry/box';

/** A recording's length and picture size. */
export interface Extent {
  readonly frameCount: number;
  readonly size: ImageSize;
}

export function spellExtent({ frameCount, size }: Extent): string {
  return `${frameCount} frames of ${spellSize(size)}`;
}
