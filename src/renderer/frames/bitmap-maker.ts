import type { ImageSize } from '../../core/geometry/box';
import type { BitmapOrder } from './bitmap-worker';

/**
 * Turns decoded pictures into bitmaps in a worker. Without a graphics card that takes longer than
 * decoding them, and on the page's thread each key press would wait for it.
 */
export class BitmapMaker {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private settle?: (bitmap: ImageBitmap | null) => void;
  private hasEnded = false;

  constructor(private readonly size: ImageSize) {}

  /** Takes the picture over. Null if it fails, or is no longer wanted when its turn comes. */
  make(picture: VideoFrame, signal: AbortSignal): Promise<ImageBitmap | null> {
    const bitmap = this.queue
      .then(() => (signal.aborted || this.hasEnded ? null : this.order(picture)))
      .catch(() => null)
      .finally(() => picture.close());
    this.queue = bitmap;
    return bitmap;
  }

  close(): void {
    this.hasEnded = true;
    this.worker?.terminate();
    this.settle?.(null);
  }

  private order(picture: VideoFrame): Promise<ImageBitmap | null> {
    return new Promise((resolve) => {
      this.settle = resolve;
      this.worker ??= this.start();
      this.worker.postMessage({ picture, ...this.size } satisfies BitmapOrder, [picture]);
    });
  }

  private start(): Worker {
    const worker = new Worker(new URL('./bitmap-worker.ts', import.meta.url), { type: 'module' });
    worker.onmessage = ({ data }) => this.settle?.(data);
    worker.onerror = () => this.close();
    return worker;
  }
}
