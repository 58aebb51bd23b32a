import { Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { smoothSeries } from '../../../src/core/trackers/rts-smoother';

test('the smoother gives the mean of the Gaussian process that it models', () => {
  const values = [3, 3.4, 0, 0, 5.5, 5.2, 6.4];
  const variances = [0.2, 0.1, Infinity, Infinity, 0.3, 0.1, 0.2];
  const noise = { value: 0.05, rate: 0.02 };
  // An unknown start and slope, plus a random walk, plus an integrated random walk.
  const covariance = (s, t) => {
    const [early, late] = [Math.min(s, t), Math.max(s, t)];
    return 1e4 + s * t + noise.value * early + noise.rate * early ** 2 * (late / 2 - early / 6);
  };
  const seen = [0, 1, 4, 5, 6];
  const gram = seen.map((s) => seen.map((t) => covariance(s, t) + (s === t ? variances[s] : 0)));
  const weights = solve(
    new Matrix(gram),
    Matrix.columnVector(seen.map((s) => values[s] - 3)),
  ).to1DArray();

  const smoothed = smoothSeries(
    values,
    variances,
    values.map(() => 1),
    noise,
  );
  smoothed.forEach((value, t) => {
    expect(value).toBeCloseTo(
      3 + seen.reduce((sum, s, at) => sum + weights[at] * covariance(s, t), 0),
      6,
    );
  });
});
