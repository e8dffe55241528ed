import type { MeshId, Triple } from '../core/scene.ts';

export interface SurfacePoint {
  readonly position: Triple;
  readonly normal: Triple;
  /** The direction in which u grows. */
  readonly tangent: Triple;
  /** The patch's own u and v when absent. */
  readonly uv?: readonly [number, number];
}

/** A grid over u and v from 0 to 1. Seen from the front, u grows to the right and v upwards. */
export interface Patch {
  readonly columns: number;
  readonly rows: number;
  readonly at: (u: number, v: number) => SurfacePoint;
}

export type BuiltInMesh = Exclude<MeshId, 'none'>;

const TORUS = { ring: 0.5, tube: 0.2 };
const COLUMN_RADIUS = 0.2;

/** Exact at every quarter turn, so that seams and poles close. */
function turn(fraction: number): readonly [sin: number, cos: number] {
  const exact = (value: number): number => (Math.abs(value) < 1e-12 ? 0 : value);
  return [exact(Math.sin(2 * Math.PI * fraction)), exact(Math.cos(2 * Math.PI * fraction))];
}

function square(segments: number, side: number, lift: number, normal: Triple, right: Triple): Patch {
  const coordinate = (axis: 0 | 1 | 2, next: 0 | 1 | 2, last: 0 | 1 | 2, u: number, v: number): number => {
    const up = normal[next] * right[last] - normal[last] * right[next];
    return normal[axis] * lift + (right[axis] * (u - 0.5) + up * (v - 0.5)) * side;
  };
  return {
    columns: segments,
    rows: segments,
    at: (u, v) => ({
      position: [coordinate(0, 1, 2, u, v), coordinate(1, 2, 0, u, v), coordinate(2, 0, 1, u, v)],
      normal,
      tangent: right,
    }),
  };
}

/** A point of a profile: its distance from the y axis and its height, then the same two parts of its normal. */
type Profile = (v: number) => readonly [radius: number, y: number, outward: number, upward: number];

/** A profile turned about the y axis, with the seam at the back. */
function lathe(columns: number, rows: number, profile: Profile): Patch {
  return {
    columns: Math.max(columns, 3),
    rows,
    at(u, v) {
      const [sin, cos] = turn(u - 0.5);
      const [radius, y, outward, upward] = profile(v);
      return {
        position: [radius * sin, y, radius * cos],
        normal: [outward * sin, upward, outward * cos],
        tangent: [cos, 0, -sin],
      };
    },
  };
}

/** A disc at the top (1) or bottom (-1) of the column, with a texture laid flat on it. */
function cap(columns: number, end: 1 | -1): Patch {
  const disc = lathe(columns, 1, (v) => [COLUMN_RADIUS * (end > 0 ? 1 - v : v), end, 0, end]);
  return {
    ...disc,
    at(u, v) {
      const point = disc.at(u, v);
      const [x, , z] = point.position;
      const width = 2 * COLUMN_RADIUS;
      return { ...point, tangent: [1, 0, 0], uv: [0.5 + x / width, 0.5 - (end * z) / width] };
    },
  };
}

/** The patches of each shape. The default number of segments is the shape's own choice. */
export const SURFACES: Readonly<Record<BuiltInMesh, (segments?: number) => Patch[]>> = {
  cube: (segments = 1) => [
    square(segments, 1, 0.5, [0, 0, 1], [1, 0, 0]),
    square(segments, 1, 0.5, [1, 0, 0], [0, 0, -1]),
    square(segments, 1, 0.5, [0, 0, -1], [-1, 0, 0]),
    square(segments, 1, 0.5, [-1, 0, 0], [0, 0, 1]),
    square(segments, 1, 0.5, [0, 1, 0], [1, 0, 0]),
    square(segments, 1, 0.5, [0, -1, 0], [1, 0, 0]),
  ],
  plane: (segments = 1) => [square(segments, 1, 0, [0, 0, 1], [1, 0, 0])],
  'full-screen': (segments = 1) => [square(segments, 2, 0, [0, 0, 1], [1, 0, 0])],
  sphere: (segments = 64) => [
    lathe(segments, Math.max(Math.ceil(segments / 2), 2), (v) => {
      const [upward, outward] = turn((v - 0.5) / 2);
      return [outward / 2, upward / 2, outward, upward];
    }),
  ],
  torus: (segments = 64) => [
    lathe(segments, Math.max(Math.ceil(segments / 2), 3), (v) => {
      const [upward, outward] = turn(v - 0.5);
      return [TORUS.ring + TORUS.tube * outward, TORUS.tube * upward, outward, upward];
    }),
  ],
  column: (segments = 32) => [
    lathe(segments, segments, (v) => [COLUMN_RADIUS, 2 * v - 1, 1, 0]),
    cap(segments, 1),
    cap(segments, -1),
  ],
};
