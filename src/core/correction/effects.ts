import type { FrameSpan } from '../sequence/frame-span';
import type { Chain } from './chains';

/** Boxes that go from one id to another. New ones come from none, and dropped ones go to none. */
export interface Effect extends FrameSpan {
  readonly from?: number;
  readonly to?: number;
}

/** All that a proposal does to boxes, for a preview to paint. */
export function effectsOf(chains: readonly Chain[], ids: ReadonlyMap<Chain, number>): Effect[] {
  return chains.flatMap((chain) => {
    const to = ids.get(chain);
    const moved = chain.pieces
      .filter(({ track }) => track.id !== to)
      .map(({ track, first, last }) => ({ first, last, from: track.id, to }));
    const added = chain.links
      .filter(({ bridge }) => bridge.length > 0)
      .map(({ bridge }) => ({ first: bridge[0].frame, last: bridge[bridge.length - 1].frame, to }));
    return [...moved, ...added];
  });
}
