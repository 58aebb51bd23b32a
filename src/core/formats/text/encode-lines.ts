import { InputError } from '../../input-error';
import { LIMITS } from '../limits';
import { reportText } from './text-progress';

/** Few enough for their strings to die young, which costs the collector nothing. */
const LINES_PER_CHUNK = 1000;

const encoder = new TextEncoder();

/**
 * One line of UTF-8 for each item. Encoded in pieces, since a file may outgrow the longest string.
 * Give it a generator where the items would otherwise all be made at once.
 */
export function encodeLines<Item>(
  items: Iterable<Item>,
  lineOf: (item: Item) => string,
): Uint8Array<ArrayBuffer> {
  const itemCount = Array.isArray(items) ? items.length : undefined;
  const text = new GrowingText();
  let lines: string[] = [];
  let done = 0;
  for (const item of items) {
    if (lines.push(lineOf(item)) < LINES_PER_CHUNK) continue;
    done += lines.length;
    const share = itemCount && done / itemCount;
    text.append(lines, share);
    reportText({ share });
    lines = [];
  }
  if (lines.length > 0) text.append(lines, 1);
  return text.bytes;
}

/** One buffer, seldom copied: the part that is never written takes no memory. */
class GrowingText {
  private buffer = new Uint8Array(0);
  private length = 0;

  get bytes(): Uint8Array<ArrayBuffer> {
    return this.buffer.subarray(0, this.length);
  }

  /** `share` is how much of the whole will then be there, if that is known. */
  append(lines: readonly string[], share = 0.2): void {
    const chunk = encoder.encode(`${lines.join('\n')}\n`);
    const needed = this.length + chunk.length;
    if (needed > LIMITS.writtenBytes) {
      const limit = `${LIMITS.writtenBytes / 1e9} GB`;
      throw new InputError(`The file would be over the limit of ${limit}. Choose a terser format.`);
    }
    if (needed > this.buffer.length) {
      // Frames and ids get longer towards the end.
      const expected = share === 1 ? needed : Math.ceil((1.3 * needed) / share);
      const grown = new Uint8Array(Math.min(expected, LIMITS.writtenBytes));
      grown.set(this.bytes);
      this.buffer = grown;
    }
    this.buffer.set(chunk, this.length);
    this.length = needed;
  }
}
