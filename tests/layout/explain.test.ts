import { expect, test } from 'vitest';
import { compareLayouts } from '../../src/layout/compare.ts';
import { explainOffset } from '../../src/layout/explain.ts';
import { layoutOf } from '../import/reading.ts';

const block = (members, head = 'uniform') =>
  layoutOf(`struct S { float x; vec2 y; float z; }; ${head} B { ${members} };`);

test.each([
  ['float a;', ['a'], 'a comes first in B, so it starts at 0.'],
  ['float a; vec3 b;', ['b'], 'vec3 aligns to 16, so bytes 4 to 15 are padding and b starts at 16.'],
  [
    'vec3 a; float b;',
    ['b'],
    'b starts at 12, in the tail of a: a vec3 aligns to 16 but takes only 12 bytes.',
  ],
  ['vec2 a; vec2 b;', ['b'], 'b follows a directly, as 8 is a multiple of its alignment, 8.'],
  [
    'float a; float b[2];',
    ['b'],
    'std140 aligns every array to 16, so bytes 4 to 15 are padding and b starts at 16.',
  ],
  [
    'float a; mat2 b;',
    ['b'],
    'mat2 aligns to 16, as each of its columns does, so bytes 4 to 15 are padding and b starts at 16.',
  ],
  [
    'float a[2]; float b;',
    ['b'],
    'The last element of a keeps its whole stride, so bytes 20 to 31 are padding and b starts at 32.',
  ],
  [
    'S a; float b;',
    ['b'],
    "A struct's size is rounded up to its alignment, 16 for a, so bytes 20 to 31 are padding and b starts at 32.",
  ],
  [
    'vec4 a; float b[3];',
    ['b', 2],
    'std140 rounds each element of 4 bytes up to 16, so b[2] starts at 16 + 2 × 16 = 48.',
  ],
  ['mat4 a;', ['a', 1], 'Each column takes 16 bytes, so a[1] starts at 0 + 1 × 16 = 16.'],
  [
    'layout(row_major) mat3 a;',
    ['a', 2],
    'a is row-major, so column 2 starts at 8 and its components lie 16 bytes apart, one in each row.',
  ],
  ['S a[2];', ['a', 1, 'y'], 'vec2 aligns to 8, so bytes 36 to 39 are padding and y starts at 40.'],
  ['S a[2];', ['a', 1, 'x'], 'x comes first in a[1], so it starts at 32.'],
  ['layout(offset = 20) int a;', ['a'], 'layout(offset = 20) puts a at 20.'],
  [
    'layout(offset = 20, align = 16) int a;',
    ['a'],
    'layout(offset = 20), rounded up by align = 16, puts a at 32.',
  ],
  [
    'int a; layout(align = 32) int b;',
    ['b'],
    'layout(align = 32) applies to b, so bytes 4 to 31 are padding and b starts at 32.',
  ],
])('in { %s }, %j is explained', (members, path, sentence) =>
  expect(explainOffset(block(members), path)).toBe(sentence),
);

test('std430 and shared blocks are explained by their own rules', () => {
  expect(explainOffset(block('float a; S b;', 'buffer'), ['b'])).toBe(
    'S aligns to 8, as its widest member does, so bytes 4 to 7 are padding and b starts at 8.',
  );
  expect(explainOffset(block('vec3 a[];', 'buffer'), ['a', 9])).toBe(
    'Alignment rounds each element of 12 bytes up to 16, so a[9] starts at 0 + 9 × 16 = 144.',
  );
  expect(explainOffset(block('int a;', 'layout(shared) uniform'), ['a'])).toBe(
    'B is shared, so the driver chooses its offsets.',
  );
});

test.each([[[]], [['z']], [['a', 2]], [['a', 'x']], [['a', 0, 0]]])(
  'the path %j leads to nothing',
  (path) => {
    expect(explainOffset(block('mat2 a;'), path)).toBeUndefined();
  },
);

test('a comparison gives the offsets under each scheme and the first member that goes wrong', () => {
  const { std140, std430, c } = compareLayouts(block('float a; vec3 b; float c[2]; int d;'));
  const offsets = ({ members, size, firstWrong }) => [members.map(({ offset }) => offset), size, firstWrong];
  expect(offsets(std140)).toEqual([[0, 16, 32, 64], 80, undefined]);
  expect(offsets(std430)).toEqual([[0, 16, 28, 36], 48, 2]);
  expect(offsets(c)).toEqual([[0, 4, 16, 24], 28, 1]);
  expect(c.members[1].problem).toBe('b would be written at 4, but the shader reads it at 16.');
});

test.each([
  ['float a[2];', 'The elements of a would be 4 bytes apart, but the shader reads them 16 apart.'],
  ['mat3 a;', 'The columns of a would be 12 bytes apart, but the shader reads them 16 apart.'],
  ['S a[2];', 'a[0].y would be written at 4, but the shader reads it at 8.'],
  ['float a[1];', undefined],
  ['mat4 a[2];', undefined],
])('a packed C struct has { %s } at the right offset, and inside it: %s', (members, problem) => {
  expect(compareLayouts(block(members)).c.members[0].problem).toBe(problem);
});
