/** For each row, its column, taking the best pairs first. A pair that scores 0 is none. */
export function pairGreedily(
  rows: number,
  columns: number,
  score: (row: number, column: number) => number,
): (number | undefined)[] {
  const pairs: { row: number; column: number; score: number }[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const value = score(row, column);
      if (value > 0) pairs.push({ row, column, score: value });
    }
  }
  const paired = new Array<number | undefined>(rows).fill(undefined);
  const taken = new Set<number>();
  for (const { row, column } of pairs.sort((a, b) => b.score - a.score)) {
    if (paired[row] !== undefined || taken.has(column)) continue;
    paired[row] = column;
    taken.add(column);
  }
  return paired;
}
