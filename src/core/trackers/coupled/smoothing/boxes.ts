import { applyAffine } from '../../../geometry/affine';
import type { Box } from '../../../geometry/box';
import type { RecordOf } from '../chronicle';
import type { Population } from '../population';
import { smoothSeries } from './rts-smoother';
import { type Sample, seriesOf } from './samples';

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
  samples: readonly Sample[],
  recordOf: RecordOf,
  { noise, agility, objectClass }: Population,
  fps: number,
): Box[] {
  const columns = seriesOf(samples, ({ box }) => box.x + box.width / 2);
  const rows = seriesOf(samples, ({ box }) => box.y + box.height / 2);
  const widths = seriesOf(samples, ({ box }) => box.width);
  const heights = seriesOf(samples, ({ box }) => box.height);
  const errorScales = samples.map(({ after, fraction }, at) =>
    fraction > 0
      ? Number.POSITIVE_INFINITY
      : heights[at] * (1 + WEAK_NOISE * Math.max(0, 1 - after.strength)),
  );
  const smooth = (
    values: number[],
    level: number,
    { error, drift, acceleration }: Smoothness,
  ): number[] => {
    const usualError = error * level ** NOISE_EXPONENT;
    const variances = errorScales.map((scale) => (scale * usualError) ** 2);
    return smoothSeries(values, variances, heights, {
      value: (drift * objectClass.suppleness) ** 2 / fps,
      rate: (acceleration * objectClass.pace * agility.value) ** 2 / fps ** 3,
    });
  };

  // The camera's share of the motion is real, however jerky, and must not be smoothed away.
  const shiftX = [0];
  const shiftY = [0];
  for (let at = 1; at < samples.length; at++) {
    const middle = { x: columns[at - 1], y: rows[at - 1] };
    const { imageMotion } = recordOf(samples[at].frame);
    const moved = imageMotion ? applyAffine(imageMotion, middle) : middle;
    shiftX.push(shiftX[at - 1] + moved.x - middle.x);
    shiftY.push(shiftY[at - 1] + moved.y - middle.y);
  }

  const edgeLevel = Math.hypot(noise.level.value, noise.range.value);
  const isUpright = objectClass.height !== undefined;
  const xs = smooth(
    columns.map((x, at) => x - shiftX[at]),
    noise.across.value,
    COLUMN,
  );
  const ys = smooth(
    rows.map((y, at) => y - shiftY[at]),
    edgeLevel,
    isUpright ? ROW : COLUMN,
  );
  const tall = smooth(heights, edgeLevel, HEIGHT);
  const wide = smooth(widths, noise.aspect.value, WIDTH);
  return samples.map((_, at) => {
    const width = Math.max(wide[at], widths[at] / 2);
    const height = Math.max(tall[at], heights[at] / 2);
    return {
      x: xs[at] + shiftX[at] - width / 2,
      y: ys[at] + shiftY[at] - height / 2,
      width,
      height,
    };
  });
}
