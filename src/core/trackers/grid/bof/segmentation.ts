import { groupBy } from '../../../group-by';
import type { OccupancyGrid } from './occupancy-filter';

/** In the joint space a step of one cell is as long as this much occupancy, or this many m/s. */
const OCCUPANCY_UNIT = 0.5;
const SPEED_UNIT = 0.5;

/** Half of a cell's eight neighbours, so that each edge is found once: columns and rows. */
const FORWARD = [
  [1, 0],
  [-1, 1],
  [0, 1],
  [1, 1],
] as const;

/**
 * Graph-based segmentation of the occupied cells (Chen et al., section IV-A, after Felzenszwalb and
 * Huttenlocher). Edges are as long as the distance in position, occupancy and velocity. Shortest
 * first, an edge joins two regions unless it is longer than either's longest by `scale` / its size.
 */
export function segment(
  { grid, occupied, occupancy, velocity }: OccupancyGrid,
  scale: number,
  metre: number,
): number[][] {
  const nodeOf = new Map(occupied.map((cell, node) => [cell, node]));
  const edges: { from: number; to: number; length: number }[] = [];
  occupied.forEach((cell, from) => {
    for (const [across, up] of FORWARD) {
      const column = (cell % grid.columns) + across;
      const near = cell + up * grid.columns + across;
      const to = nodeOf.get(near);
      if (to === undefined || column < 0 || column >= grid.columns) continue;
      const speed =
        (velocity.x[near] - velocity.x[cell]) ** 2 + (velocity.y[near] - velocity.y[cell]) ** 2;
      const level = (occupancy[near] - occupancy[cell]) / OCCUPANCY_UNIT;
      const length = Math.sqrt(
        across ** 2 + up ** 2 + level ** 2 + speed / (SPEED_UNIT * metre) ** 2,
      );
      edges.push({ from, to, length });
    }
  });

  const parents = occupied.map((_, node) => node);
  const sizes = occupied.map(() => 1);
  const longest = occupied.map(() => 0);
  const rootOf = (node: number): number => {
    let root = node;
    while (parents[root] !== root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  };
  for (const { from, to, length } of edges.sort((a, b) => a.length - b.length)) {
    const [a, b] = [rootOf(from), rootOf(to)];
    if (
      a === b ||
      length > Math.min(longest[a] + scale / sizes[a], longest[b] + scale / sizes[b])
    ) {
      continue;
    }
    parents[b] = a;
    sizes[a] += sizes[b];
    longest[a] = length;
  }
  return [...groupBy(occupied, (cell) => rootOf(nodeOf.get(cell) ?? 0)).values()];
}
