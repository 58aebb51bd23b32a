import type { FrameIndex } from '../../core/sequence/frame-index';
import type { Picture } from '../../core/sequence/picture';
import type { Media } from './media';

const FIRST_BATCH = 8;
const MOST_BYTES = 256_000_000;

/**
 * Every picture from `last` down to the first. A video decodes only forwards, so they are read in
 * batches, which start small for a reader that soon leaves and grow to spare seeks.
 */
export async function* picturesBackward(media: Media, last: FrameIndex): AsyncGenerator<Picture> {
  const { width, height } = media.info.size;
  const most = Math.ceil(MOST_BYTES / (4 * width * height));
  for (let end = last + 1, wanted = FIRST_BATCH; end > 0; wanted *= 2) {
    const count = Math.min(wanted, most, end);
    end -= count;
    const batch: Picture[] = [];
    for await (const picture of media.pictures(end)) if (batch.push(picture) === count) break;
    yield* batch.reverse();
  }
}
