import type { Pattern, Triple } from '../core/scene.ts';

/** RGBA, with the top row first as in `ImageData`. A texture has that row at v = 1. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array<ArrayBuffer>;
}

/** How many times a 3D or array texture repeats its picture. */
export const LAYERS = 4;

const SIDE = 256;

const fract = (value: number): number => value - Math.floor(value);
const lerp = (a: number, b: number, t: number): number => a + (b - a) * t;

function smoothstep(low: number, high: number, value: number): number {
  const t = Math.min(Math.max((value - low) / (high - low), 0), 1);
  return t * t * (3 - 2 * t);
}

function mix(a: Triple, b: Triple, t: number): Triple {
  return [lerp(a[0], b[0], t), lerp(a[1], b[1], t), lerp(a[2], b[2], t)];
}

const shade = (color: Triple, brightness: number): Triple => mix([0, 0, 0], color, brightness);

/** From 0 to 1, by integer arithmetic, which is the same on every machine. */
function hash(x: number, y: number): number {
  let bits = Math.imul(x + 17, 0x2c1b3c6d) ^ Math.imul(y + 59, 0x297a2d39);
  bits = Math.imul(bits ^ (bits >>> 15), 0x5bd1e995);
  return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
}

/** Value noise on a lattice of `across` by `up` cells, which tiles. */
function noise(u: number, v: number, across: number, up = across): number {
  const [x, y] = [Math.floor(u * across), Math.floor(v * up)];
  const s = smoothstep(0, 1, u * across - x);
  const row = (at: number): number => lerp(hash(x % across, at % up), hash((x + 1) % across, at % up), s);
  return lerp(row(y), row(y + 1), smoothstep(0, 1, v * up - y));
}

/** Distance from the nearest whole number. */
const fromEdge = (value: number): number => 0.5 - Math.abs(fract(value) - 0.5);

/** The digits 0 to 7, three pixels wide and five high. Each octal digit is a row, from the top. */
const DIGITS = ['75557', '26227', '71747', '71717', '55711', '74717', '74757', '71122'];

function inDigit(digit: number, x: number, y: number): boolean {
  return x >= 0 && x < 3 && ((Number(DIGITS[digit]?.[y] ?? 0) >> (2 - x)) & 1) === 1;
}

/** Each gives red, green and blue from 0 to 255. All but the grid tile without a seam. */
const PAINTERS: Record<Pattern, (u: number, v: number) => Triple> = {
  checker: (u, v) => ((Math.floor(u * 8) + Math.floor(v * 8)) % 2 === 0 ? [56, 62, 76] : [228, 231, 236]),

  // Red grows with u and green with v, and each cell bears its column and row, so that any flip or turn shows.
  'uv-grid'(u, v) {
    const [column, row] = [Math.floor(u * 8), Math.floor(v * 8)];
    const [x, y] = [Math.floor(fract(u * 8) * 16), Math.floor((1 - fract(v * 8)) * 16) - 5];
    const color: Triple = [40 + column * 28, 52 + row * 23, 170 - (column + row) * 6];
    if (inDigit(column, x - 4, y) || inDigit(row, x - 9, y)) return [255, 255, 255];
    if (Math.min(fromEdge(u * 8), fromEdge(v * 8)) < 1 / 32) return shade(color, 0.5);
    return shade(color, (column + row) % 2 === 0 ? 1 : 0.86);
  },

  bricks(u, v) {
    const row = Math.floor(v * 8);
    const along = u * 4 + (row % 2) / 2;
    const grain = 0.8 + 0.22 * noise(u, v, 32) + 0.16 * noise(u, v, 128);
    const brick = mix([142, 58, 44], [200, 108, 72], hash(Math.floor(along) % 4, row));
    const inside = Math.min(fromEdge(along) * 64, fromEdge(v * 8) * 32) + noise(u, v, 64);
    const lit = shade(brick, lerp(0.72, 1, smoothstep(2, 5, inside)));
    return shade(mix([196, 188, 174], lit, smoothstep(1.8, 2.8, inside)), grain);
  },

  wood(u, v) {
    const plank = hash(Math.floor(v * 4), 3);
    const shifted = fract(u + plank);
    const rings = fract(v * 24 + 3.5 * noise(shifted, v, 3, 12) + plank);
    const late = smoothstep(0.2, 0.85, rings) * (1 - smoothstep(0.85, 1, rings));
    const color = mix([212, 160, 102], [146, 92, 50], 0.6 * late + 0.4 * noise(shifted, v, 8, 128));
    return shade(color, (0.86 + 0.18 * plank) * lerp(0.4, 1, smoothstep(0, 2, fromEdge(v * 4) * 64)));
  },

  dots(u, v) {
    const edge = (x: number, y: number): number =>
      1 - smoothstep(0.2, 0.235, Math.hypot(fromEdge(x), fromEdge(y)));
    const ground = mix([24, 68, 92], [250, 204, 96], edge(u * 6 + 0.5, v * 6 + 0.5));
    return mix(ground, [236, 242, 240], edge(u * 6, v * 6));
  },

  clouds(u, v) {
    const density = [4, 8, 16, 32, 64].reduce((sum, cells) => sum + (noise(u, v, cells) * 2) / cells, 0);
    return mix([72, 132, 208], [250, 251, 255], smoothstep(0.4, 0.72, density));
  },
};

export function patternPixels(pattern: Pattern): Pixels {
  const data = new Uint8ClampedArray(SIDE * SIDE * 4).fill(255);
  for (let row = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++)
      data.set(PAINTERS[pattern]((column + 0.5) / SIDE, 1 - (row + 0.5) / SIDE), (row * SIDE + column) * 4);
  }
  return { width: SIDE, height: SIDE, data: new Uint8Array(data.buffer) };
}

/** The same picture with its bottom row first, as GL takes it. */
export function bottomRowFirst({ width, height, data }: Pixels): Pixels {
  const flipped = new Uint8Array(data.length);
  const stride = width * 4;
  for (let row = 0; row < height; row++)
    flipped.set(data.subarray(row * stride, (row + 1) * stride), (height - 1 - row) * stride);
  return { width, height, data: flipped };
}
