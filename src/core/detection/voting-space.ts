import type { ImageSize } from '../geometry/box';
import type { Vote } from './voting';

/** A point of the voting space: an object's centre in pixels, and the logarithm of its height. */
export interface Place {
  readonly x: number;
  readonly y: number;
  readonly logHeight: number;
}

/** The kernel's half axes. Those in the picture are shares of the object's width and height. */
const BANDWIDTH = { across: 0.25, down: 0.12, logHeight: 0.25 };

/** The bins of one range of heights. Each is as large as the kernel is there. */
interface Layer {
  readonly binWidth: number;
  readonly binHeight: number;
  readonly columns: number;
  readonly rows: number;
  readonly totals: Float32Array;
  /** The latest vote of each bin, or −1. */
  readonly heads: Int32Array;
}

/** One view's votes in (x, y, scale), binned so that those near a place are quick to find. */
export class VotingSpace {
  private readonly layers = new Map<number, Layer>();
  /** For each vote, the one before it in its bin. */
  private readonly earlier: Int32Array;

  constructor(
    private readonly votes: readonly Vote[],
    private readonly aspect: number,
    private readonly size: ImageSize,
  ) {
    this.earlier = new Int32Array(votes.length);
    votes.forEach(({ x, y, logHeight, weight }, index) => {
      const { binWidth, binHeight, columns, totals, heads } = this.layerAt(logHeight);
      const bin = Math.floor(y / binHeight) * columns + Math.floor(x / binWidth);
      totals[bin] += weight;
      this.earlier[index] = heads[bin];
      heads[bin] = index;
    });
  }

  /** The bins that hold at least `least` and no less than their neighbours, heaviest first. */
  peaks(least: number): Place[] {
    const peaks: (Place & { total: number })[] = [];
    for (const [level, { binWidth, binHeight, columns, totals }] of this.layers) {
      const steps = [1, columns - 1, columns, columns + 1];
      for (let bin = 0; bin < totals.length; bin++) {
        const total = totals[bin];
        if (total < least) continue;
        if (steps.some((step) => totals[bin - step] > total || totals[bin + step] > total)) {
          continue;
        }
        const x = ((bin % columns) + 0.5) * binWidth;
        const y = (Math.floor(bin / columns) + 0.5) * binHeight;
        peaks.push({ x, y, logHeight: (level + 0.5) * BANDWIDTH.logHeight, total });
      }
    }
    return peaks.sort((a, b) => b.total - a.total);
  }

  /** The votes under the kernel at a place. The kernel grows with the object: a balloon estimator. */
  votesNear(place: Place): Vote[] {
    const { x, y, logHeight } = place;
    const { across, down } = this.reachAt(logHeight);
    const middle = Math.floor(logHeight / BANDWIDTH.logHeight);
    const near: Vote[] = [];
    for (let level = middle - 1; level <= middle + 1; level++) {
      const layer = this.layers.get(level);
      if (!layer) continue;
      const { binWidth, binHeight, columns, rows, heads } = layer;
      const left = Math.max(Math.floor((x - across) / binWidth), 0);
      const right = Math.min(Math.floor((x + across) / binWidth), columns - 1);
      const bottom = Math.min(Math.floor((y + down) / binHeight), rows - 1);
      for (let row = Math.max(Math.floor((y - down) / binHeight), 0); row <= bottom; row++) {
        for (let bin = row * columns + left; bin <= row * columns + right; bin++) {
          for (let index = heads[bin]; index >= 0; index = this.earlier[index]) {
            const vote = this.votes[index];
            if (squaredDistance(vote, place, across, down) < 1) near.push(vote);
          }
        }
      }
    }
    return near;
  }

  /** In radii of the kernel at `from`. */
  distance(from: Place, to: Place): number {
    const { across, down } = this.reachAt(from.logHeight);
    return Math.sqrt(squaredDistance(from, to, across, down));
  }

  private reachAt(logHeight: number): { across: number; down: number } {
    const height = Math.exp(logHeight);
    return { across: BANDWIDTH.across * this.aspect * height, down: BANDWIDTH.down * height };
  }

  private layerAt(logHeight: number): Layer {
    const level = Math.floor(logHeight / BANDWIDTH.logHeight);
    let layer = this.layers.get(level);
    if (!layer) {
      const { across, down } = this.reachAt((level + 0.5) * BANDWIDTH.logHeight);
      const [binWidth, binHeight] = [Math.max(across, 1), Math.max(down, 1)];
      const columns = Math.ceil(this.size.width / binWidth);
      const rows = Math.ceil(this.size.height / binHeight);
      const totals = new Float32Array(columns * rows);
      const heads = new Int32Array(columns * rows).fill(-1);
      layer = { binWidth, binHeight, columns, rows, totals, heads };
      this.layers.set(level, layer);
    }
    return layer;
  }
}

function squaredDistance(a: Place, b: Place, across: number, down: number): number {
  const x = (a.x - b.x) / across;
  const y = (a.y - b.y) / down;
  const scale = (a.logHeight - b.logHeight) / BANDWIDTH.logHeight;
  return x * x + y * y + scale * scale;
}
