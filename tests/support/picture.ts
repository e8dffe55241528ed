/** RGBA pixels as GL reads them, so (0, 0) is at the bottom left, like gl_FragCoord. */
export class Picture {
  constructor(width, height, data) {
    Object.assign(this, { width, height, data });
  }

  /** Red, green and blue of the pixel that holds a point. */
  at(x, y) {
    const start = (Math.floor(y) * this.width + Math.floor(x)) * 4;
    return [...this.data.subarray(start, start + 3)];
  }

  get centre() {
    return this.at(this.width / 2, this.height / 2);
  }

  /** The coordinates of the pixels that have a colour, or pass a test. */
  where(wanted) {
    const test = Array.isArray(wanted) ? (color) => colorDistance(color, wanted) === 0 : wanted;
    const found = [];
    for (let y = 0; y < this.height; y++)
      for (let x = 0; x < this.width; x++) if (test(this.at(x, y), x, y)) found.push([x, y]);
    return found;
  }

  /** The share of pixels in which a channel is more than `tolerance` from the other picture's. */
  shareUnlike(other, tolerance = 0) {
    const unlike = this.where((color, x, y) => colorDistance(color, other.at(x, y)) > tolerance);
    return unlike.length / (this.width * this.height);
  }
}

/** The largest difference in one channel. */
export const colorDistance = (a, b) => Math.max(...a.map((channel, at) => Math.abs(channel - b[at])));

export function boundsOf(points) {
  const span = (axis) =>
    points.reduce(
      ([low, high], each) => [Math.min(low, each[axis]), Math.max(high, each[axis])],
      [Infinity, -Infinity],
    );
  const [[left, right], [bottom, top]] = [span(0), span(1)];
  return { left, right, bottom, top };
}
