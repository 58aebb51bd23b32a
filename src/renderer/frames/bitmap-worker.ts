import type { ImageSize } from '../../core/geometry/box';

export interface BitmapOrder extends ImageSize {
  readonly picture: VideoFrame;
}

/** Answers each order with a bitmap, or with null. */
self.onmessage = async ({ data: { picture, width, height } }: MessageEvent<BitmapOrder>) => {
  const bitmap = await createImageBitmap(picture, 0, 0, width, height).catch(() => null);
  picture.close();
  self.postMessage(bitmap, { transfer: bitmap ? [bitmap] : [] });
};
