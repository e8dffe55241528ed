import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cellsIn } from '../../src/layout/cells.ts';
import { declareBlock } from '../../src/layout/declare.ts';
import { packBlock, PackError, readScalar } from '../../src/layout/pack.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { layoutOf } from '../import/reading.ts';
import { randomBlocks, randomValues, seeded } from '../support/random-blocks.ts';

const fixture = (name) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8');
const scene = layoutOf(fixture('as-typed/clean.glsl'));
const floats = (bytes) => [...new Float32Array(bytes.buffer)];

test('values land where the drivers of the 220 cases read them, and all else is zero', () => {
  const random = seeded(1);
  for (const { name, glsl, size, uniforms } of JSON.parse(fixture('std140.json'))) {
    const layout = layoutOf(glsl);
    const values = randomValues(random, layout.block);
    const wanted = new DataView(new ArrayBuffer(size));
    for (const [uniform, [offset, arrayStride, matrixStride, rowMajor]] of Object.entries(uniforms)) {
      let [type, value] = [layout.root.type, values];
      for (const step of uniform.replace(/\[0\]$/, '').match(/\w+/g))
        [type, value] = [
          type.element ?? type.members.find((member) => member.name === step).type,
          value[step],
        ];
      const { scalar, rows = 4 } = type.element ?? type;
      (arrayStride ? value : [value]).forEach((element, index) =>
        [element].flat().forEach((number, component) => {
          const [column, row] = [Math.floor(component / rows), component % rows];
          const at =
            offset +
            index * arrayStride +
            (rowMajor ? row * matrixStride + column * 4 : column * matrixStride + row * 4);
          wanted[scalar === 'float' ? 'setFloat32' : 'setInt32'](at, Number(number), true);
        }),
      );
    }
    expect(Buffer.from(packBlock(layout, values)).toString('hex'), name).toBe(
      Buffer.from(wanted.buffer).toString('hex'),
    );
  }
});

test('typed arrays are taken, and members that are left out are zero', () => {
  const layout = layoutOf('uniform B { float a; mat2 m; layout(row_major) mat2 r; };');
  expect(floats(packBlock(layout, { m: Float32Array.of(1, 2, 3, 4), r: [1, 2, 3, 4] }))).toEqual([
    0, 0, 0, 0, 1, 2, 0, 0, 3, 4, 0, 0, 1, 3, 0, 0, 2, 4, 0, 0,
  ]);
});

test('a runtime-sized array takes as many elements as it is given', () => {
  const layout = layoutOf('buffer B { float n; vec2 rest[]; };');
  const values = {
    n: 2,
    rest: [
      [1, 2],
      [3, 4],
    ],
  };
  const bytes = packBlock(layout, values);
  expect(floats(bytes)).toEqual([2, 0, 1, 2, 3, 4]);
  expect(cellsIn(layout, 16, 24).map(({ expression }) => expression)).toEqual(['rest[1].x', 'rest[1].y']);
});

test.each([
  [{ gian: 1 }, 'Scene has no member "gian"'],
  [{ tint: [1, 2] }, 'Scene.tint is a vec3 and needs a list of 3 components, but got a list of 2.'],
  [{ basis: new Float32Array(12) }, 'needs a list of 9 components'],
  [{ weights: [1, 2, 3] }, 'needs a list of 4 elements'],
  [{ gain: NaN }, 'needs a number'],
  [{ gain: '1' }, 'but got the text "1"'],
  [{ gain: 1e39 }, 'within ±3.4e38'],
  [{ lit: 2 }, 'true or false'],
  [{ lamps: [{}, { radius: [1] }] }, 'Scene.lamps[1].radius'],
  [{ lamps: [{}, 3] }, 'an object with its members'],
])('the packer refuses %j', (values, message) => {
  expect(() => packBlock(scene, values)).toThrow(PackError);
  expect(() => packBlock(scene, values)).toThrow(message);
});

test.each([[{ i: 1.5 }], [{ i: 2 ** 31 }], [{ u: -1 }], [{ u: 2 ** 32 }]])(
  'the packer refuses the integer %j',
  (values) => {
    expect(() => packBlock(layoutOf('uniform B { int i; uint u; };'), values)).toThrow('a whole number');
  },
);

test.each([[false], [true]])('what is packed reads back cell by cell (std430: %s)', (std430) => {
  const random = seeded(2);
  for (const block of randomBlocks(2, 150, {
    std430,
    doubles: true,
    arraysOfArrays: true,
    explicit: true,
    maxBytes: 4096,
  })) {
    const layout = layoutBlock(block);
    const values = randomValues(random, block);
    const view = new DataView(packBlock(layout, values).buffer);
    const cells = cellsIn(layout, 0, layout.root.size);
    expect(cells.reduce((sum, { size }) => sum + size, 0)).toBe(layout.root.used);
    expect(cells.map(({ offset, scalar }) => readScalar(view, offset, scalar))).toEqual(
      cells.map(({ path }) => path.reduce((value, step) => value[step], values)),
    );
    const from = random.int(0, layout.root.size);
    expect(cellsIn(layout, from, from + 40)).toEqual(
      cells.filter(({ offset }) => offset >= from && offset < from + 40),
    );
  }
});

test('cells are named as a shader would write them', () => {
  const names = (from, to) => cellsIn(scene, from, to).map(({ expression }) => expression);
  expect(names(20, 36)).toEqual(['basis[1][1]', 'basis[1][2]', 'basis[2][0]']);
  expect(names(152, 176)).toEqual(['lamps[1].position.z', 'lamps[1].radius', 'lit']);
});

test('a declaration has its binding as a qualifier or, for a language with none, in the comment', () => {
  const layout = layoutOf(
    'layout(std140, binding = 2) uniform B { float a; layout(row_major) mat2 m[2]; } b;',
  );
  expect(declareBlock(layout, { bindings: false })).toEqual([
    'layout(std140) uniform B {        // binding 2, 80 bytes',
    '    float a;                      // offset 0',
    '    layout(row_major) mat2 m[2];  // offset 16',
    '} b;',
  ]);
  expect(declareBlock(layout, { bindings: true })[0]).toBe(
    'layout(std140, binding = 2) uniform B {  // 80 bytes',
  );
});
