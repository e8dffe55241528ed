import {
  add,
  bitAnd,
  bitXor,
  call,
  cast,
  compare,
  componentsOf,
  construct,
  defineFunction,
  div,
  float,
  mul,
  named,
  shiftRight,
  uint,
  vec3,
  vectorOf,
  type Expr,
} from '../../src/compiler/api.ts';

/** The final mix of MurmurHash3: each bit of the input flips each bit of the result about half of the time. */
const scramble = defineFunction('scramble', ['bits'], (bits) => {
  const fold = (value: Expr, places: number): Expr => bitXor(value, shiftRight(value, places));
  const once = named('once', mul(fold(bits, 16), 0x85ebca6b));
  return fold(named('twice', mul(fold(once, 13), 0xc2b2ae35)), 16);
});

/** Keeps the origin from hashing to 0, which `scramble` leaves as it is. */
const START = 0x9e3779b9;

/** 32 random bits for an int or a vector of them. Only integer arithmetic is the same on every driver. */
export const hash = defineFunction('hash', ['cell'], (cell) =>
  componentsOf(cell).reduce((state, part) => scramble(add(state, uint(part))), uint(START)),
);

/** The bits of a float or a vector, with -0.0 counted as 0.0. Adding 0.0 would do that too, but drivers drop the addition. */
export const floatBits = defineFunction('floatBits', ['x'], (x) =>
  mul(call('floatBitsToInt', x), cast('int', compare(x, '!=', 0))),
);

/** From 0 up to 1, in the 24 bits that a float holds exactly. */
export const unitFloat = defineFunction('unitFloat', ['bits'], (bits) =>
  div(float(shiftRight(bits, 8)), 2 ** 24),
);

/** Three numbers between 0 and 1, of ten bits each. None is exactly 0.5, so taking 0.5 off never leaves a zero vector. */
export const unitVector = defineFunction('unitVec3', ['bits'], (bits) => {
  const parts = named('parts', bitAnd(shiftRight(bits, construct(vectorOf('uint', 3), 0, 10, 20)), 1023));
  return div(add(vec3(parts), 0.5), 1024);
});
