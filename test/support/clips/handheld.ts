import type { Affine } from '../../../src/core/geometry/affine';
import type { Box, ImageSize } from '../../../src/core/geometry/box';
import { Random } from '../../../src/core/random';
import type { Picture } from '../../../src/core/sequence/picture';

/** A window that pans, shakes, rolls and zooms over a still camera's pictures, never leaving them. */
export function handheld(source: ImageSize, frameCount: number) {
  const size = {
    width: 2 * Math.round(0.36 * source.width),
    height: 2 * Math.round(0.36 * source.height),
  };
  const random = new Random(3);
  const views = Array.from({ length: frameCount }, (_, frame) => ({
    x: source.width * (0.5 + 0.085 * Math.sin(frame / 4) + random.between(-0.01, 0.01)),
    y: source.height * (0.5 + 0.05 * Math.sin(frame / 7) + random.between(-0.01, 0.01)),
    roll: 0.025 * Math.sin(frame / 5),
    zoom: 1 + 0.04 * Math.sin(frame / 11),
  }));

  /** From the source's pixels to the window's, or back. */
  function mapOf(frame: number, back = false): Affine {
    const { x, y, roll, zoom } = views[frame];
    const middle = { x: size.width / 2, y: size.height / 2 };
    const [from, to] = back ? [middle, { x, y }] : [{ x, y }, middle];
    const [scale, angle] = back ? [1 / zoom, -roll] : [zoom, roll];
    const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
    return [
      cos,
      -sin,
      to.x - cos * from.x + sin * from.y,
      sin,
      cos,
      to.y - sin * from.x - cos * from.y,
    ];
  }

  const motion = views.map((_, frame): Affine => {
    const [a, b, c, d, e, f] = mapOf(frame);
    const [g, h, i, j, k, l] = mapOf(Math.max(0, frame - 1), true);
    return [
      a * g + b * j,
      a * h + b * k,
      a * i + b * l + c,
      d * g + e * j,
      d * h + e * k,
      d * i + e * l + f,
    ];
  });

  /** Undefined once the box's middle is out of view. */
  function boxAt(frame: number, box: Box): Box | undefined {
    const [a, b, c, d, e, f] = mapOf(frame);
    const [u, v] = [box.x + box.width / 2, box.y + box.height / 2];
    const [x, y] = [a * u + b * v + c, d * u + e * v + f];
    if (x < 0 || y < 0 || x > size.width || y > size.height) return undefined;
    const width = views[frame].zoom * box.width;
    const height = views[frame].zoom * box.height;
    return { x: x - width / 2, y: y - height / 2, width, height };
  }

  /** In grey, from the source's green. */
  function pictureAt(frame: number, { pixels: from, width }: Picture): Picture {
    const [a, b, c, d, e, f] = mapOf(frame, true);
    const pixels = new Uint8Array(4 * size.width * size.height).fill(255);
    for (let row = 0, at = 0; row < size.height; row++) {
      for (let column = 0; column < size.width; column++, at += 4) {
        const x = a * column + b * row + c;
        const y = d * column + e * row + f;
        const above = 4 * ((y | 0) * width + (x | 0)) + 1;
        const below = above + 4 * width;
        const upper = from[above] + (x - (x | 0)) * (from[above + 4] - from[above]);
        const lower = from[below] + (x - (x | 0)) * (from[below + 4] - from[below]);
        pixels[at] = pixels[at + 1] = pixels[at + 2] = upper + (y - (y | 0)) * (lower - upper);
      }
    }
    return { ...size, pixels };
  }

  return { size, motion, boxAt, pictureAt };
}
