/** Variances that one step adds: to the value directly, and to its rate. */
export interface SmoothingNoise {
  readonly value: number;
  readonly rate: number;
}

/**
 * The Rauch-Tung-Striebel smoother for one coordinate with constant velocity, one value a step.
 * A step without a measurement has infinite variance; the first step must have one. `scales`
 * multiplies the process noise's standard deviation at each step.
 */
export function smoothSeries(
  values: ArrayLike<number>,
  variances: ArrayLike<number>,
  scales: ArrayLike<number>,
  noise: SmoothingNoise,
): Float64Array {
  const count = values.length;
  // For each step: the predicted value, two of its covariances, the precision and the weighted innovation.
  const predicted = new Float64Array(5 * count);
  let value = values[0];
  let rate = 0;
  let vv = 1e4 * scales[0] ** 2;
  let vr = 0;
  let rr = scales[0] ** 2;
  for (let step = 0; step < count; step++) {
    const precision = 1 / (vv + variances[step]);
    const weighted = precision === 0 ? 0 : (values[step] - value) * precision;
    const at = 5 * step;
    predicted[at] = value;
    predicted[at + 1] = vv;
    predicted[at + 2] = vr;
    predicted[at + 3] = precision;
    predicted[at + 4] = weighted;
    value += vv * weighted;
    rate += vr * weighted;
    rr -= vr * vr * precision;
    vr -= vv * vr * precision;
    vv -= vv * vv * precision;

    const scale = scales[step] ** 2;
    value += rate;
    vv += 2 * vr + rr + scale * (noise.value + noise.rate / 3);
    vr += rr + (scale * noise.rate) / 2;
    rr += scale * noise.rate;
  }

  // Backward in the Bryson-Frazier form, which needs no matrix inverse.
  const smoothed = new Float64Array(count);
  let pullOnValue = 0;
  let pullOnRate = 0;
  for (let step = count - 1; step >= 0; step--) {
    const at = 5 * step;
    const valueVariance = predicted[at + 1];
    const covariance = predicted[at + 2];
    pullOnRate += pullOnValue;
    pullOnValue +=
      predicted[at + 4] -
      predicted[at + 3] * (valueVariance * pullOnValue + covariance * pullOnRate);
    smoothed[step] = predicted[at] + valueVariance * pullOnValue + covariance * pullOnRate;
  }
  return smoothed;
}
