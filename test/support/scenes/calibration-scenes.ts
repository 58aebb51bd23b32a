import { groundToImage, mountCamera } from '../../../src/core/geometry/camera';
import { Random } from '../../../src/core/random';
import { CAMERA, film, SIZE, walker } from './scenes';

export function marksSeenBy(camera, places: number[][]) {
  return places.map(([x, y]) => ({ pixel: groundToImage(camera, { x, y }), ground: { x, y } }));
}

/** Near left, near right, far right, far left: 6 m by 10 m, in sight of `CAMERA`. */
export const RECTANGLE = marksSeenBy(CAMERA, [
  [-3, 10],
  [3, 10],
  [3, 20],
  [-3, 20],
]);

export function cameraAt(height: number, pitch: number, yaw = 0, focal = 1100) {
  const lens = { fx: focal, fy: focal, cx: SIZE.width / 2, cy: SIZE.height / 2 };
  return mountCamera(lens, { position: { x: 0, y: 0, z: height }, yaw, pitch });
}

/** People who cross the view of `CAMERA` in all directions, one after another. */
export function crossingWalkers(count = 12, options = {}) {
  const random = new Random(3);
  const actors = Array.from({ length: count }, (_, index) => {
    const [x, y] = [random.between(-2, 2), random.between(15, 24)];
    const [dx, dy] = [Math.cos, Math.sin].map((part) => 4 * part(2.4 * index));
    return walker([x - dx, y - dy], [x + dx, y + dy], random.between(1.2, 1.4), 3 * index);
  });
  return film(actors, { frameCount: 30 * count + 30, ...options });
}
