// An orbit camera by plain geometry, with no matrices, to check the preview's against.
export const add = (a, b) => a.map((part, at) => part + b[at]);
export const scale = (vector, factor) => vector.map((part) => part * factor);
export const subtract = (a, b) => add(a, scale(b, -1));
export const dot = (a, b) => a.reduce((sum, part, at) => sum + part * b[at], 0);
export const length = (vector) => Math.hypot(...vector);
export const unit = (vector) => scale(vector, 1 / length(vector));

const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];
const sin = (degrees) => Math.sin((degrees * Math.PI) / 180);
const cos = (degrees) => sin(degrees + 90);

export function pinhole(
  { yaw = 30, pitch = 20, distance = 3, target = [0, 0, 0], fov = 45 },
  [width, height],
) {
  const eye = add(target, scale([sin(yaw) * cos(pitch), sin(pitch), cos(yaw) * cos(pitch)], distance));
  const forward = unit(subtract(target, eye));
  const right = [cos(yaw), 0, -sin(yaw)];
  const up = cross(right, forward);
  /** Pixels for each unit, at a depth of 1. */
  const focal = (Math.min(width, height) / 2) * (cos(fov / 2) / sin(fov / 2));
  const depthOf = (point) => dot(subtract(point, eye), forward);
  return {
    eye,
    focal,
    depthOf,
    pixelOf(point) {
      const along = (axis) => (focal * dot(subtract(point, eye), axis)) / depthOf(point);
      return [width / 2 + along(right), height / 2 + along(up)];
    },
    /** Through the centre of a pixel, and of the length that makes its multiples depths. */
    rayOf: (x, y) =>
      add(
        forward,
        add(scale(right, (x + 0.5 - width / 2) / focal), scale(up, (y + 0.5 - height / 2) / focal)),
      ),
  };
}
