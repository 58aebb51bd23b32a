import { applyAffine } from '../../../geometry/affine';
import type { Box } from '../../../geometry/box';
import type { Population } from '../../observing/population';
import { smoothSeries } from '../../rts-smoother';
import type { RecordOf } from '../chronicle';
import type { Path } from '../path';

/** How much a box's error grows as its strength falls from 1 to 0. */
const WEAK_NOISE = 1.9;
/** The smoother's errors follow the learnt noise levels to this power. */
const NOISE_EXPONENT = 0.65;

/** Standard deviations in box heights: of a detection, and those that a second adds to a value and its rate. */
interface Smoothness {
  readonly error: number;
  readonly drift: number;
  readonly acceleration: number;
}

const COLUMN: Smoothness = { error: 0.02, drift: 0.027, acceleration: 0.17 };
const ROW: Smoothness = { error: 0.01, drift: 0.017, acceleration: 0.027 };
const HEIGHT: Smoothness = { error: 0.02, drift: 0.034, acceleration: 0.09 };
const WIDTH: Smoothness = { error: 0.03, drift: 0.053, acceleration: 0.09 };

/** A track's box in every frame, smoothed in the picture as far as the detector's noise warrants. */
export function smoothBoxes(
  path: Path,
  recordOf: RecordOf,
  { noise, agility, objectClass }: Population,
  fps: number,
): Box[] {
  const { seen, strengths, columns, rows, widths, heights } = path;
  const variances = new Float64Array(seen.length);
  const smooth = (
    values: Float64Array,
    level: number,
    { error, drift, acceleration }: Smoothness,
  ): Float64Array => {
    const usualError = error * level ** NOISE_EXPONENT;
    for (let at = 0; at < seen.length; at++) {
      const scale = heights[at] * (1 + WEAK_NOISE * Math.max(0, 1 - strengths[at]));
      variances[at] = seen[at] ? (scale * usualError) ** 2 : Number.POSITIVE_INFINITY;
    }
    return smoothSeries(values, variances, heights, {
      value: (drift * objectClass.suppleness) ** 2 / fps,
      rate: (acceleration * objectClass.pace * agility.value) ** 2 / fps ** 3,
    });
  };

  // The camera's share of the motion is real, however jerky, and must not be smoothed away.
  const [shiftX, shiftY] = cameraShifts(path, recordOf);
  const edgeLevel = Math.hypot(noise.level.value, noise.range.value);
  const isUpright = objectClass.height !== undefined;
  const xs = smooth(difference(columns, shiftX), noise.across.value, COLUMN);
  const ys = smooth(difference(rows, shiftY), edgeLevel, isUpright ? ROW : COLUMN);
  const tall = smooth(heights, edgeLevel, HEIGHT);
  const wide = smooth(widths, noise.aspect.value, WIDTH);
  const boxes: Box[] = [];
  for (let at = 0; at < seen.length; at++) {
    const width = Math.max(wide[at], widths[at] / 2);
    const height = Math.max(tall[at], heights[at] / 2);
    boxes.push({
      x: xs[at] + shiftX[at] - width / 2,
      y: ys[at] + shiftY[at] - height / 2,
      width,
      height,
    });
  }
  return boxes;
}

/** How far the camera's motion has carried the box since the path's first frame. */
function cameraShifts(
  { firstFrame, columns, rows }: Path,
  recordOf: RecordOf,
): [x: Float64Array, y: Float64Array] {
  const x = new Float64Array(columns.length);
  const y = new Float64Array(columns.length);
  for (let at = 1; at < columns.length; at++) {
    x[at] = x[at - 1];
    y[at] = y[at - 1];
    const { imageMotion } = recordOf(firstFrame + at);
    if (!imageMotion) continue;
    const moved = applyAffine(imageMotion, { x: columns[at - 1], y: rows[at - 1] });
    x[at] += moved.x - columns[at - 1];
    y[at] += moved.y - rows[at - 1];
  }
  return [x, y];
}

function difference(from: Float64Array, taken: Float64Array): Float64Array {
  const left = from.slice();
  for (let at = 0; at < left.length; at++) left[at] -= taken[at];
  return left;
}
