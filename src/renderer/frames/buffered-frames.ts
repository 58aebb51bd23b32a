import type { ImageSize } from '../../core/geometry/box';
import { type FrameIndex, toFrameNumber } from '../../core/sequence/frame-index';
import { PictureCache } from './picture-cache';
import type { FrameRange, PictureLoader } from './picture-loader';

/**
 * Shares of the cache to fill in the direction of travel and against it. Loading starts only when
 * half of a share has been used up, so that it takes whole groups rather than single frames.
 */
const SHARE = { ahead: 0.55, behind: 0.3 };

/** In frames. After a longer move, the frames nearby are less likely to be wanted next. */
const LONGEST_STEP = 4;

type Direction = 1 | -1;

interface Waiter {
  resolve(picture: ImageBitmap): void;
  reject(error: unknown): void;
}

interface Load extends FrameRange {
  readonly controller: AbortController;
}

/** Keeps the pictures around the latest frame ready, most of them in the direction of travel. */
export class BufferedFrames {
  private readonly cache: PictureCache;
  private current: FrameIndex = 0;
  private direction: Direction = 1;
  private hasJumped = false;
  /** All wait for the current frame. */
  private readonly waiters: Waiter[] = [];
  private load?: Load;
  private isClosed = false;

  constructor(
    private readonly loader: PictureLoader,
    private readonly frameCount: number,
    size: ImageSize,
  ) {
    this.cache = new PictureCache(size);
  }

  async picture(frame: FrameIndex): Promise<ImageBitmap> {
    if (this.isClosed) throw superseded();
    if (!this.exists(frame)) throw new RangeError(`There is no frame ${toFrameNumber(frame)}.`);
    if (frame !== this.current) {
      this.rejectWaiters(superseded());
      this.direction = frame > this.current ? 1 : -1;
      this.hasJumped = Math.abs(frame - this.current) > LONGEST_STEP;
      this.current = frame;
    }
    const picture = new Promise<ImageBitmap>((resolve, reject) => {
      this.waiters.push({ resolve, reject });
    });
    this.serveWaiters();
    if (!this.load) void this.keepLoading();
    else if (this.waiters.length > 0 && !includes(this.load, frame)) this.load.controller.abort();
    return picture;
  }

  close(): void {
    this.isClosed = true;
    this.rejectWaiters(superseded());
    this.load?.controller.abort();
    this.loader.close();
    this.cache.clear();
  }

  private async keepLoading(): Promise<void> {
    for (let range = this.nextRange(); range && !this.isClosed; range = this.nextRange()) {
      const controller = new AbortController();
      const { signal } = controller;
      this.load = { ...range, controller };
      try {
        await this.loader.load(range, (frame, picture) => this.store(frame, picture), signal);
      } catch (error) {
        if (signal.aborted) continue;
        // A fault met while reading ahead is reported when the user gets there.
        if (range.first === this.current) this.rejectWaiters(error);
        if (this.waiters.length === 0) return;
      } finally {
        this.load = undefined;
      }
    }
  }

  private nextRange(): FrameRange | undefined {
    const { current, direction, cache } = this;
    // After a jump, loading the frames around this one with it would keep the user waiting.
    if (this.hasJumped && !cache.has(current)) return { first: current, last: current };
    return (
      this.gapTowards(direction, Math.floor(SHARE.ahead * cache.capacity)) ??
      this.gapTowards(direction > 0 ? -1 : 1, Math.floor(SHARE.behind * cache.capacity))
    );
  }

  /** The nearest missing frames, as far as they lie in one group and within reach. */
  private gapTowards(step: Direction, reach: number): FrameRange | undefined {
    const isWithin = (frame: FrameIndex, distance: number): boolean =>
      this.exists(frame) && Math.abs(frame - this.current) <= distance;
    let near = this.current;
    while (this.cache.has(near)) near += step;
    if (!isWithin(near, reach / 2)) return undefined;

    const group = this.loader.groupOf(near);
    let far = near;
    while (
      includes(group, far + step) &&
      isWithin(far + step, reach) &&
      !this.cache.has(far + step)
    ) {
      far += step;
    }
    return { first: Math.min(near, far), last: Math.max(near, far) };
  }

  private store(frame: FrameIndex, picture: ImageBitmap): void {
    if (this.isClosed) {
      picture.close();
      return;
    }
    const lean = ((SHARE.ahead - SHARE.behind) / 2) * this.cache.capacity;
    this.cache.add(frame, picture, this.current + this.direction * lean);
    this.serveWaiters();
  }

  private serveWaiters(): void {
    const picture = this.waiters.length > 0 && this.cache.lend(this.current);
    if (!picture) return;
    for (const waiter of this.waiters.splice(0)) waiter.resolve(picture);
  }

  private rejectWaiters(error: unknown): void {
    for (const waiter of this.waiters.splice(0)) waiter.reject(error);
  }

  private exists(frame: FrameIndex): boolean {
    return Number.isInteger(frame) && frame >= 0 && frame < this.frameCount;
  }
}

function includes({ first, last }: FrameRange, frame: FrameIndex): boolean {
  return first <= frame && frame <= last;
}

function superseded(): DOMException {
  return new DOMException('This picture is no longer wanted.', 'AbortError');
}
