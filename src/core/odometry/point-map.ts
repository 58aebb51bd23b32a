const BUCKETS = 1 << 14;
const NONE = -1;
/** Points lie along a line if they spread this much less across it than along it, in variance. */
const FLATNESS = 0.1;
const MIN_NEIGHBOURS = 3;

/** Points in the world, hashed by square, with the direction of the surface through each. */
export class PointMap {
  /** x, y pairs. */
  readonly points: Float64Array;
  /** Unit normals as x, y pairs; 0, 0 where there is no line. Valid after `measureNormal`. */
  readonly normals: Float64Array;
  private readonly isMeasured: Uint8Array;
  private readonly heads = new Int32Array(BUCKETS).fill(NONE);
  private readonly nexts: Int32Array;
  private count = 0;

  /**
   * `radius` is how far searches reach. A point within `spacing` of an earlier one is dropped, so
   * that the map stays tied to its oldest scans and drifts less.
   */
  constructor(
    scans: readonly Float64Array[],
    private readonly radius: number,
    spacing: number,
  ) {
    const capacity = scans.reduce((total, scan) => total + scan.length / 2, 0);
    this.points = new Float64Array(2 * capacity);
    this.normals = new Float64Array(2 * capacity);
    this.isMeasured = new Uint8Array(capacity);
    this.nexts = new Int32Array(capacity);
    for (const scan of scans) {
      for (let at = 0; at < scan.length; at += 2) {
        if (this.nearest(scan[at], scan[at + 1], spacing) === undefined) {
          this.add(scan[at], scan[at + 1]);
        }
      }
    }
  }

  /** The index of the nearest point within `reach`. */
  nearest(x: number, y: number, reach = this.radius): number | undefined {
    const { points, heads, nexts } = this;
    const lastColumn = this.square(x + reach);
    const lastRow = this.square(y + reach);
    let best: number | undefined;
    let least = reach * reach;
    for (let row = this.square(y - reach); row <= lastRow; row++) {
      for (let column = this.square(x - reach); column <= lastColumn; column++) {
        for (let point = heads[bucketOf(column, row)]; point !== NONE; point = nexts[point]) {
          const dx = points[2 * point] - x;
          const dy = points[2 * point + 1] - y;
          if (dx * dx + dy * dy >= least) continue;
          least = dx * dx + dy * dy;
          best = point;
        }
      }
    }
    return best;
  }

  /** Fits a line to a point's neighbours, once. Returns whether there is one. */
  measureNormal(point: number): boolean {
    if (!this.isMeasured[point]) {
      this.isMeasured[point] = 1;
      // Close to a corner only the smaller neighbourhood is straight; far off only the larger is filled.
      if (!this.fitLine(point, this.radius / 2)) this.fitLine(point, this.radius);
    }
    return this.normals[2 * point] !== 0 || this.normals[2 * point + 1] !== 0;
  }

  private fitLine(centre: number, reach: number): boolean {
    const { points, heads, nexts } = this;
    const [x, y] = [points[2 * centre], points[2 * centre + 1]];
    let count = 0;
    let sumX = 0;
    let sumY = 0;
    let sumXX = 0;
    let sumXY = 0;
    let sumYY = 0;
    for (let row = this.square(y - reach); row <= this.square(y + reach); row++) {
      for (let column = this.square(x - reach); column <= this.square(x + reach); column++) {
        for (let point = heads[bucketOf(column, row)]; point !== NONE; point = nexts[point]) {
          const dx = points[2 * point] - x;
          const dy = points[2 * point + 1] - y;
          if (dx * dx + dy * dy > reach * reach) continue;
          count++;
          sumX += dx;
          sumY += dy;
          sumXX += dx * dx;
          sumXY += dx * dy;
          sumYY += dy * dy;
        }
      }
    }
    if (count < MIN_NEIGHBOURS) return false;
    const xx = sumXX - (sumX * sumX) / count;
    const xy = sumXY - (sumX * sumY) / count;
    const yy = sumYY - (sumY * sumY) / count;
    const gap = Math.hypot(xx - yy, 2 * xy);
    if (xx + yy - gap > FLATNESS * (xx + yy + gap)) return false;
    const along = Math.atan2(2 * xy, xx - yy) / 2;
    this.normals[2 * centre] = -Math.sin(along);
    this.normals[2 * centre + 1] = Math.cos(along);
    return true;
  }

  private add(x: number, y: number): void {
    const bucket = bucketOf(this.square(x), this.square(y));
    this.points[2 * this.count] = x;
    this.points[2 * this.count + 1] = y;
    this.nexts[this.count] = this.heads[bucket];
    this.heads[bucket] = this.count++;
  }

  private square(metres: number): number {
    return Math.floor(metres / this.radius);
  }
}

/** The plane wraps around every 128 squares. Searches check distances, so that is harmless. */
function bucketOf(column: number, row: number): number {
  return ((row & 127) << 7) | (column & 127);
}
