import type { FrameIndex } from '../sequence/frame-index';
import type { FrameSpan } from '../sequence/frame-span';

const BUCKET_FRAMES = 256;

/** Which ids may be alive at a frame. Moving a span costs only the buckets it enters or leaves. */
export class AliveIndex {
  private readonly buckets = new Map<number, Set<number>>();

  move(id: number, from: FrameSpan | undefined, to: FrameSpan | undefined): void {
    for (const bucket of bucketsOnlyIn(from, to)) this.buckets.get(bucket)?.delete(id);
    for (const bucket of bucketsOnlyIn(to, from)) {
      this.buckets.set(bucket, (this.buckets.get(bucket) ?? new Set<number>()).add(id));
    }
  }

  /** Every id whose span holds the frame, and some whose span only comes close. */
  near(frame: FrameIndex): Iterable<number> {
    return this.buckets.get(bucketOf(frame)) ?? [];
  }
}

function bucketOf(frame: FrameIndex): number {
  return Math.floor(frame / BUCKET_FRAMES);
}

function* bucketsOnlyIn(span?: FrameSpan, other?: FrameSpan): Generator<number> {
  if (!span) return;
  for (let bucket = bucketOf(span.first); bucket <= bucketOf(span.last); bucket++) {
    if (other && bucket >= bucketOf(other.first) && bucket <= bucketOf(other.last)) {
      bucket = bucketOf(other.last);
    } else {
      yield bucket;
    }
  }
}
