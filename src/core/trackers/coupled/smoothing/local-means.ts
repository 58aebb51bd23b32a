/** Means over a window that narrows toward both ends, so that the ends stay where they are. */
export function localMeans(values: Float64Array, reach: number): Float64Array {
  const { length } = values;
  const sums = new Float64Array(length + 1);
  for (let at = 0; at < length; at++) sums[at + 1] = sums[at] + values[at];
  const means = new Float64Array(length);
  for (let at = 0; at < length; at++) {
    const half = Math.min(reach, at, length - 1 - at);
    means[at] = (sums[at + half + 1] - sums[at - half]) / (2 * half + 1);
  }
  return means;
}
