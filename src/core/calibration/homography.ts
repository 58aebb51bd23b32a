import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { dot, type Matrix3, matrixOf, multiply, transform, transpose } from '../geometry/matrix3';
import { cross } from '../geometry/vector3';

export interface PlanePoint {
  readonly x: number;
  readonly y: number;
}

export function applyHomography(map: Matrix3, { x, y }: PlanePoint): PlanePoint {
  const [across, down, weight] = transform(map, [x, y, 1]);
  return { x: across / weight, y: down / weight };
}

/** The sign tells which side of the map's horizon a point is on. */
export function weightOf(map: Matrix3, { x, y }: PlanePoint): number {
  return dot(map[2], [x, y, 1]);
}

/** The adjugate, which is the inverse up to a factor. */
export function reverseHomography([a, b, c]: Matrix3): Matrix3 {
  return transpose([cross(b, c), cross(c, a), cross(a, b)]);
}

/** Hartley's normalised direct linear transform. It needs four points, no three on a line. */
export function fitHomography(from: readonly PlanePoint[], to: readonly PlanePoint[]): Matrix3 {
  const [source, target] = [normalising(from), normalising(to)];
  const rows = from.flatMap((point, index) => {
    const { x, y } = applyHomography(source, point);
    const { x: u, y: v } = applyHomography(target, to[index]);
    return [
      [x, y, 1, 0, 0, 0, -u * x, -u * y, -u],
      [0, 0, 0, x, y, 1, -v * x, -v * y, -v],
    ];
  });
  // A ninth row makes the decomposition give all nine directions for four points.
  const equations = new Matrix([...rows, new Array(9).fill(0)]);
  const solution = new SingularValueDecomposition(equations).rightSingularVectors.getColumn(8);
  return multiply(reverseHomography(target), multiply(matrixOf(solution), source));
}

/** The points' mean, and their root mean square distance from it. */
export function spreadOf(points: readonly PlanePoint[]): { middle: PlanePoint; radius: number } {
  const mean = (value: (point: PlanePoint) => number): number =>
    points.reduce((sum, point) => sum + value(point), 0) / points.length;
  const middle = { x: mean(({ x }) => x), y: mean(({ y }) => y) };
  const radius = Math.sqrt(mean(({ x, y }) => (x - middle.x) ** 2 + (y - middle.y) ** 2));
  return { middle, radius };
}

/** Moves the points' mean to the origin and makes their radius 1. */
function normalising(points: readonly PlanePoint[]): Matrix3 {
  const { middle, radius } = spreadOf(points);
  return matrixOf([1, 0, -middle.x, 0, 1, -middle.y, 0, 0, radius]);
}
