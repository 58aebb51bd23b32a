export type Vector3 = readonly [number, number, number];

/** A 3×3 matrix as its three rows. */
export type Matrix3 = readonly [Vector3, Vector3, Vector3];

export function dot(a: Vector3, b: Vector3): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function transform(matrix: Matrix3, vector: Vector3): Vector3 {
  return [dot(matrix[0], vector), dot(matrix[1], vector), dot(matrix[2], vector)];
}

export function transpose([a, b, c]: Matrix3): Matrix3 {
  return [
    [a[0], b[0], c[0]],
    [a[1], b[1], c[1]],
    [a[2], b[2], c[2]],
  ];
}

export function multiply(left: Matrix3, right: Matrix3): Matrix3 {
  const columns = transpose(right);
  return [transform(columns, left[0]), transform(columns, left[1]), transform(columns, left[2])];
}

/** A right-handed turn by `angle` radians about one axis. */
export function rotationAbout(axis: 'x' | 'y' | 'z', angle: number): Matrix3 {
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  switch (axis) {
    case 'x':
      return [
        [1, 0, 0],
        [0, cos, -sin],
        [0, sin, cos],
      ];
    case 'y':
      return [
        [cos, 0, sin],
        [0, 1, 0],
        [-sin, 0, cos],
      ];
    case 'z':
      return [
        [cos, -sin, 0],
        [sin, cos, 0],
        [0, 0, 1],
      ];
  }
}

/** Nine numbers, by rows. */
export function matrixOf([a, b, c, d, e, f, g, h, i]: readonly number[]): Matrix3 {
  return [
    [a, b, c],
    [d, e, f],
    [g, h, i],
  ];
}
