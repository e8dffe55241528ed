import {
  add,
  call,
  cast,
  compare,
  componentsOf,
  construct,
  defineFunction,
  defineProcedure,
  div,
  int,
  loop,
  mul,
  named,
  remainder,
  select,
  shapeOf,
  sub,
  swizzle,
  uint,
  type Expr,
  type Operand,
} from '../../src/compiler/api.ts';
import { quintic } from '../math/formulas.ts';
import { hash, unitFloat, unitVector } from './hash.ts';

/** The cell of the whole-number lattice that a point is in, and the place inside it. */
function locate(p: Expr): { cell: Expr; inside: Expr; size: number } {
  return {
    cell: named('cell', cast('int', call('floor', p))),
    inside: named('inside', call('fract', p)),
    size: shapeOf(p).size,
  };
}

/** A random point of the unit square or cube. */
const randomPoint = (bits: Expr, size: number): Expr => swizzle(unitVector(bits), 'xyz'.slice(0, size));

/** Blends what `valueAt` gives for each corner of the cell around p. */
function blendCorners(p: Expr, valueAt: (corner: Expr, towardsP: Expr) => Expr): Expr {
  const { cell, inside, size } = locate(p);
  const fade = componentsOf(named('fade', quintic(inside)));
  const blend = (steps: readonly number[]): Expr => {
    const t = fade[size - 1 - steps.length];
    if (t) {
      const blended = call('mix', blend([0, ...steps]), blend([1, ...steps]), t);
      return steps.length > 0
        ? named(`n${'xy'.slice(0, size - steps.length)}${steps.join('')}`, blended)
        : blended;
    }
    const value = steps.includes(1)
      ? valueAt(add(cell, construct(cell.type, ...steps)), sub(inside, construct(p.type, ...steps)))
      : valueAt(cell, inside);
    return named(`n${steps.join('')}`, value);
  };
  return blend([]);
}

export const valueNoise = defineFunction('valueNoise', ['p'], (p) =>
  blendCorners(p, (corner) => unitFloat(hash(corner))),
);

const slope = defineFunction('cornerSlope', ['corner', 'offset'], (corner, offset) =>
  call('dot', call('normalize', sub(randomPoint(hash(corner), shapeOf(corner).size), 0.5)), offset),
);

/** With unit gradients the blend stays within half a cell's diagonal of 0. */
export const gradientNoise = defineFunction('gradientNoise', ['p'], (p) =>
  add(0.5, div(named('blended', blendCorners(p, slope)), call('sqrt', shapeOf(p).size))),
);

/** Further than any point of a neighbouring cell. */
const FAR = 8;

export const cellularNoise = defineProcedure('cellularNoise', ['p', 'jitter'], (p, jitter) => {
  const { cell, inside, size } = locate(p);
  const found = loop(
    3 ** size,
    { second: FAR, nearestBits: uint(0), nearest: FAR },
    ({ second, nearestBits, nearest }, i) => {
      const digits =
        size === 2 ? [remainder(i, 3), div(i, 3)] : [remainder(i, 3), remainder(div(i, 3), 3), div(i, 9)];
      const offset = named('offset', sub(construct(cell.type, ...digits), 1));
      const bits = named('bits', hash(add(cell, offset)));
      const point = named(
        'point',
        add(cast('float', offset), call('mix', 0.5, randomPoint(bits, size), jitter)),
      );
      const away = named('away', call('distance', point, inside));
      return {
        next: {
          second: call('min', second, call('max', nearest, away)),
          nearestBits: select(compare(away, '<', nearest), bits, nearestBits),
          nearest: call('min', nearest, away),
        },
      };
    },
  );
  // Hashed again, so that a cell's colour does not give away where its point is.
  return {
    result: found.nearest,
    border: sub(found.second, found.nearest),
    color: unitVector(hash(int(found.nearestBits))),
  };
});

export const MOST_OCTAVES = 16;

/** Moves each octave, so that their lattices do not line up at the origin. */
const OCTAVE_SHIFT = 17.25;

export function fractal(name: string, noise: (p: Expr) => Expr): (...operands: readonly Operand[]) => Expr {
  return defineFunction(
    name,
    ['p', 'octaves', 'roughness', 'lacunarity'],
    (p, octaves, roughness, lacunarity) => {
      const count = named('count', call('clamp', octaves, 1, MOST_OCTAVES));
      const { sum, total } = loop(
        count,
        { sum: 0, total: 0, weight: 1, point: p },
        ({ sum, total, weight, point }) => ({
          next: {
            sum: add(sum, mul(weight, noise(point))),
            total: add(total, weight),
            weight: mul(weight, roughness),
            point: add(mul(point, lacunarity), OCTAVE_SHIFT),
          },
        }),
      );
      return div(sum, total);
    },
  );
}
