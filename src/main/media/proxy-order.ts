/** In groups. Each run is made from its start, so that going backwards does not seek for every group. */
const RUN = 8;

/**
 * Which of the missing groups, given in order, to make next: those around the user, the side that
 * they are moving to first, and then the rest from there on.
 */
export function nextProxyGroup(
  missing: readonly number[],
  asked: number,
  isMovingBack: boolean,
): number {
  const run = Math.floor(asked / RUN);
  for (const near of isMovingBack ? [run, run - 1, run + 1] : [run, run + 1, run - 1]) {
    const group = missing.find((candidate) => Math.floor(candidate / RUN) === near);
    if (group !== undefined) return group;
  }
  return missing.find((group) => group > asked) ?? missing[0];
}
