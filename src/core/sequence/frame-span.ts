import { type FrameIndex, toFrameNumber } from './frame-index';

/** A run of frames, both ends included. */
export interface FrameSpan {
  readonly first: FrameIndex;
  readonly last: FrameIndex;
}

export function overlaps(a: FrameSpan, b: FrameSpan): boolean {
  return a.first <= b.last && b.first <= a.last;
}

export function holds({ first, last }: FrameSpan, frame: FrameIndex): boolean {
  return first <= frame && frame <= last;
}

/** Without a span, every frame is. */
export function isWithin(frame: FrameIndex, span?: FrameSpan): boolean {
  return !span || holds(span, frame);
}

/** "frame 4", or "frames 4 to 9". */
export function nameFrames({ first, last }: FrameSpan): string {
  const [from, to] = [toFrameNumber(first), toFrameNumber(last)];
  return from === to ? `frame ${from}` : `frames ${from} to ${to}`;
}
