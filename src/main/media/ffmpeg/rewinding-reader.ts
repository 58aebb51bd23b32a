import type { Frame } from 'node-av/lib';
import type { FrameIndex } from '../../../core/sequence/frame-index';
import type { MediaInfo } from '../media';
import type { FrameReader } from './footage';

/** 48 pictures at 1080p, which are 150 MB as a decoder usually stores them. */
const HELD = { pixels: 48 * 1920 * 1080, most: 120 };

/** Each move back in a video costs a seek, so the pictures before it are kept for the next moves. */
export class RewindingReader implements FrameReader {
  private readonly held = new Map<FrameIndex, Frame>();
  private readonly capacity: number;
  private previous: FrameIndex = 0;

  constructor(
    private readonly reader: FrameReader,
    { size }: MediaInfo,
  ) {
    this.capacity = Math.min(HELD.most, Math.floor(HELD.pixels / (size.width * size.height)));
  }

  async read(frame: FrameIndex, signal?: AbortSignal): Promise<Frame> {
    const movedBack = this.previous - frame;
    this.previous = frame;
    const held = this.held.get(frame);
    if (held) return held;
    // After a long jump the user is waiting, and pictures that can be skipped should be.
    if (movedBack > 0 && movedBack <= HELD.most) {
      this.release();
      for (let earlier = Math.max(0, frame - this.capacity); earlier < frame; earlier++) {
        const copy = (await this.reader.read(earlier, signal)).clone();
        if (copy) this.held.set(earlier, copy);
      }
    }
    return this.reader.read(frame, signal);
  }

  close(): void {
    this.release();
    this.reader.close();
  }

  private release(): void {
    for (const frame of this.held.values()) frame.free();
    this.held.clear();
  }
}
