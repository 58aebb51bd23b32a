import { maskOfPicture } from '../../../src/core/sequence/mask';
import { SIZE } from './scenes';

/** A mask at half the size of the scenes' pictures. */
export function maskOfBoxes(boxes) {
  const [width, height] = [SIZE.width / 2, SIZE.height / 2];
  const pixels = new Uint8Array(4 * width * height);
  for (const box of boxes) {
    const [left, right] = [box.x, box.x + box.width].map((x) => Math.round(x / 2));
    for (let row = Math.round(box.y / 2); row < (box.y + box.height) / 2; row++) {
      pixels.fill(255, 4 * (row * width + left), 4 * (row * width + right));
    }
  }
  return maskOfPicture({ width, height, pixels }, 127);
}

/** What a scanner with 720 beams of 18 m sees of round obstacles. */
export function scanOfDiscs(discs, pose, time: number) {
  const points: number[] = [];
  const clear: number[] = [];
  for (let beam = 0; beam < 720; beam++) {
    const angle = (beam * Math.PI) / 360;
    const cos = Math.cos(angle + pose.heading);
    const sin = Math.sin(angle + pose.heading);
    const ranges = discs.map(({ x, y, radius }) => {
      const along = (x - pose.x) * cos + (y - pose.y) * sin;
      const across = (y - pose.y) * cos - (x - pose.x) * sin;
      return along > 0 && Math.abs(across) < radius
        ? along - Math.sqrt(radius ** 2 - across ** 2)
        : 18;
    });
    const range = Math.min(18, ...ranges);
    (range < 18 ? points : clear).push(range * Math.cos(angle), range * Math.sin(angle));
  }
  return { time, pose, points: Float32Array.from(points), clear: Float32Array.from(clear) };
}
