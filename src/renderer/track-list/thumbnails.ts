import type { Box, ImageSize } from '../../core/geometry/box';
import type { Glimpse } from '../../core/review/doubt';
import { MediaClient } from '../frames/media-client';
import { request } from '../service/request';
import type { Session } from '../workspace/session';

const MARGIN = 1.1;
const KEPT = 600;

const bySession = new WeakMap<Session, Map<number, Thumbnails>>();

/** Draws a box's thumbnail at the canvas's size, unless the returned function is called first. */
export function drawThumbnail(
  session: Session,
  glimpse: Glimpse,
  canvas: HTMLCanvasElement,
): () => void {
  const wanted = new AbortController();
  thumbnailsOf(session, canvas.width)
    .of(glimpse, wanted.signal)
    .then(
      (picture) => wanted.signal.aborted || canvas.getContext('2d')?.drawImage(picture, 0, 0),
      // The tile stays plain; the picture pane says why pictures cannot be had.
      () => undefined,
    );
  return () => wanted.abort();
}

/** `side` is in pixels. */
export function thumbnailsOf(session: Session, side: number): Thumbnails {
  const bySide = bySession.get(session) ?? new Map<number, Thumbnails>();
  const thumbnails = bySide.get(side) ?? new Thumbnails(side);
  bySession.set(session, bySide.set(side, thumbnails));
  return thumbnails;
}

/** The part of the picture that a box's thumbnail shows. */
export function squareAround(box: Box, { width, height }: ImageSize): Box {
  const side = Math.ceil(Math.min(MARGIN * Math.max(box.width, box.height), width, height));
  const x = Math.max(0, Math.min(width - side, box.x + (box.width - side) / 2));
  const y = Math.max(0, Math.min(height - side, box.y + (box.height - side) / 2));
  return { x, y, width: side, height: side };
}

/** Small square pictures of boxes. They are cut one at a time, so that playback keeps its decoder. */
class Thumbnails {
  private client?: MediaClient;
  private readonly kept = new Map<string, ImageBitmap>();
  private latest: Promise<unknown> = Promise.resolve();

  constructor(private readonly side: number) {}

  /** Rejects if the signal is aborted before its turn, as when its row has scrolled away. */
  async of(point: Glimpse, signal: AbortSignal): Promise<ImageBitmap> {
    const key = JSON.stringify([point.frame, point.box]);
    const known = this.kept.get(key);
    if (known) return known;
    const cutting = this.latest.then(() => this.cut(point, signal));
    this.latest = cutting.catch(() => undefined);
    const thumbnail = await cutting;
    this.kept.set(key, thumbnail);
    const [oldest] = this.kept.keys();
    if (this.kept.size > KEPT) this.kept.delete(oldest);
    return thumbnail;
  }

  private async cut({ frame, box }: Glimpse, signal: AbortSignal): Promise<ImageBitmap> {
    signal.throwIfAborted();
    this.client ??= await MediaClient.connect(request);
    const still = await this.client.still(frame, false, signal);
    const { x, y, width, height } = squareAround(box, this.client.playback.size);
    return createImageBitmap(still, x, y, width, height, {
      resizeWidth: this.side,
      resizeHeight: this.side,
      resizeQuality: 'high',
    });
  }
}
