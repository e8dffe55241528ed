import { expect, test } from 'vitest';
import { FORMATS, formatBlocks } from '../../../src/export/formats/index.ts';
import { asTyped, layoutOf, layoutsOf, reported } from '../../import/reading.ts';

const clean = asTyped('clean.glsl').toString();
const scene = layoutOf(clean.replace('std140', 'std140, binding = 0'));

test('the layout JSON is that of the contract', () => {
  expect(JSON.parse(formatBlocks([scene], 'json'))).toEqual({
    format: 'blockwire-layout',
    version: 1,
    blocks: [
      {
        ...{ name: 'Scene', instance: null, layout: 'std140', binding: 0, size: 176, end: 164, padding: 72 },
        members: [
          { name: 'basis', type: 'mat3', offset: 0, size: 48, align: 16, matrixStride: 16, rowMajor: false },
          { name: 'tint', type: 'vec3', offset: 48, size: 12, align: 16 },
          { name: 'gain', type: 'float', offset: 60, size: 4, align: 4 },
          {
            name: 'weights',
            type: 'float',
            offset: 64,
            size: 64,
            align: 16,
            dimensions: [4],
            arrayStride: 16,
          },
          {
            ...{
              name: 'lamps',
              type: 'Lamp',
              offset: 128,
              size: 32,
              align: 16,
              dimensions: [2],
              arrayStride: 16,
            },
            members: [
              { name: 'position', type: 'vec3', offset: 128, size: 12, align: 16 },
              { name: 'radius', type: 'float', offset: 140, size: 4, align: 4 },
            ],
          },
          { name: 'lit', type: 'bool', offset: 160, size: 4, align: 4 },
        ],
      },
    ],
  });
});

test('the table is aligned, and colour changes nothing but the colour', () => {
  const plain = formatBlocks([scene], 'table');
  expect(plain).toBe(`Scene: std140 uniform block, binding 0, 176 bytes, 72 bytes of padding (41%)
  offset  size  align  type      member
       0    48     16  mat3      basis                column stride 16
      48    12     16  vec3      tint
      60     4      4  float     gain
      64    64     16  float[4]  weights              array stride 16
     128    32     16  Lamp[2]   lamps                array stride 16
     128    12     16  vec3        lamps[0].position
     140     4      4  float       lamps[0].radius
     160     4      4  bool      lit
     164    12                   (padding)
`);
  const colored = formatBlocks([scene], 'table', { color: true });
  expect(colored).not.toBe(plain);
  expect(colored.replace(/\p{Cc}\[\d+m/gu, '')).toBe(plain);
});

test.each(FORMATS)('$id gives no offsets for a block that the driver lays out', ({ id }) => {
  const text = formatBlocks(layoutsOf('layout(packed) uniform B { vec3 a; vec3 b; };'), id);
  expect(text).not.toMatch(/\b(12|16|32)\b/);
  expect(text).toMatch(id === 'json' ? /"offset": null/ : /the driver chooses/);
});

test('a struct gets one host type for each way that it lies', () => {
  const layouts = layoutsOf(`struct S { mat2 m; }; struct Same { vec4 v; };
    layout(std140) uniform A { S s; layout(row_major) S r; Same a; };
    layout(std430) buffer B { S s; Same a; };`);
  const names = [...formatBlocks(layouts, 'c').matchAll(/typedef struct (\w+)/g)].map(([, name]) => name);
  expect(names).toEqual(['S', 'SRowMajor', 'Same', 'A', 'SStd430', 'B']);
});

test('a keyword is renamed without taking the name of another member', () => {
  const header = formatBlocks(layoutsOf('uniform B { int auto; int auto_; int _pad0; };'), 'c');
  expect([...header.matchAll(/^ {4}\w+ (\w+)/gm)].map(([, name]) => name)).toEqual([
    'auto_2',
    'auto_',
    '_pad0',
    '_pad02',
  ]);
});

test('different structs of one name stay different in GLSL', () => {
  const layouts = ['float', 'mat3'].map((type, index) =>
    layoutOf(`struct S { ${type} x; }; uniform B${index} { S s[2]; };`),
  );
  const again = layoutsOf(formatBlocks(layouts, 'glsl'));
  expect(again.map(({ block }) => reported(block))).toEqual(layouts.map(({ block }) => reported(block)));
});
