import { expect, test } from 'vitest';
import { TARGETS } from '../../src/compiler/targets.ts';
import { lexCode, preprocessCode } from '../../src/glsl/code/preprocess.ts';
import { readBlocks } from '../../src/import/blocks.ts';
import { includesFrom, layoutOf, membersOf, remarksOn } from './reading.ts';

const sized = (size) => `layout(std140) uniform B { float a[${size}]; };`;
const lengthOf = (prelude, size, options?) =>
  layoutOf(`${prelude}\n${sized(size)}`, options).block.members[0].type.length;

test.each([
  ['#define N 2 + 1', 'N * 2', 4],
  ['#define MUL(a, b) ((a) * (b))', 'MUL(MUL(2, 3), 1 + 1)', 12],
  ['#define N (3)', 'N', 3],
  ['#define N() 5', 'N()', 5],
  ['#define CAT(a, b) a##b\n#define N12 7', 'CAT(N, 12) + CAT(1, 0) + CAT(, 1)', 18],
  ['#define CAT(a, b) a##b\n#define X 1\n#define X2 9\n#define VIA(a) CAT(a, 2)', 'CAT(X, 2) + VIA(X)', 21],
  ['#define F(x) x + 1\n#define G F', 'G(2)', 3],
  ['const int N = 2;\n#define N (N + 1)', 'N', 3],
  ['const int A = 2, B = 5;\n#define A B\n#define B A', 'A', 2],
  ['#define LARGER(...) max(__VA_ARGS__)', 'LARGER(2, 6)', 6],
  ['#define N 1\n#undef N\n#define N 2', 'N', 2],
  ['  #  define N \\\n  4 /* a\n b */ + 1 // c', 'N', 5],
  [
    '#if 0\n#error no\n#if 1\n#else\n#endif\n#elif 2 > 1\n#define N 2\n#elif 1 / 0\n#else\n#define N 3\n#endif',
    'N',
    2,
  ],
  ['#define A\n#if defined A && !defined(B) || 1 / 0\n#define N 8\n#endif', 'N', 8],
  ['#version 300 es\n#if __VERSION__ >= 300 && defined(GL_ES)\n#define N 3\n#endif', 'N', 3],
  ['#extension GL_EXT_x : enable\n#ifdef GL_EXT_x\n#define N 2\n#endif', 'N', 2],
  ['#pragma optimize(off)\n#pragma glslify: f = require(./f)\n#line 70\n#', '1', 1],
])('%j makes %s equal %i', (prelude, size, length) => expect(lengthOf(prelude, size)).toBe(length));

test.each([
  ['', '0x10 + 010 + 1u', 25],
  ['', '7 / 2 + 7 % 4 + (1 << 3) + (-7 / 2)', 11],
  ['', '(5 & 3 | 8) ^ ~-3', 11],
  ['', '3 > 2 ? 4 : 1 / 0', 4],
  ['', 'clamp(9, 1, min(4, 5)) + abs(-2)', 6],
  ['const float R = 5;', 'int(ceil(R / 2))', 3],
  ['const highp uint A = 2u, B = A * A;', 'B', 4],
  ['const ivec2 GRID = ivec2(3, 4);', 'GRID.x * GRID[1]', 12],
  ['const vec2 TAPS[] = vec2[](vec2(0), vec2(1.), vec2(.5, 2e1));', 'TAPS.length()', 3],
  ['const int SIZES[2] = { 5, 6, };', 'SIZES[1]', 6],
  ['const bool BIG = true;', 'BIG ? 8 : 2', 8],
  ['const mat2 M = mat2(1); const float T = sin(1.0); const int N = 2;', 'N', 2],
  ['const int N = 2;\nvoid f(const int N) { const int M = 9; }', 'N', 2],
  ['layout(local_size_x = 8, local_size_y = 4) in;', 'gl_WorkGroupSize.x * gl_WorkGroupSize.y', 32],
])('after %j, the size %s is %i', (prelude, size, length) => expect(lengthOf(prelude, size)).toBe(length));

test('defines of the caller decide conditions and sizes', () => {
  expect(
    lengthOf('#ifndef N\n#define N 1\n#endif', 'N + TWICE(2)', { defines: { N: 3, 'TWICE(x)': '2 * x' } }),
  ).toBe(7);
  expect(remarksOn(`#define N 1\n${sized('N')}`, { defines: { N: 3 } })).toEqual([
    'warning macro-redefined 1:2',
  ]);
});

test('all missing sizes are found at once, through macros and constants, and only where a block needs them', () => {
  const source = `#define TOTAL (ROWS * COLUMNS)
    const int PAIRS = LIGHTS * 2;
    struct Unused { float x[OTHER]; };
    struct Used { float x[TAPS]; };
    layout(std140) uniform B { float a[TOTAL]; vec4 b[PAIRS]; Used c; };`;
  expect(readBlocks(source).missingSizes.sort()).toEqual(['COLUMNS', 'LIGHTS', 'ROWS', 'TAPS']);
  expect(layoutOf(source, { defines: { ROWS: 1, COLUMNS: 2, LIGHTS: 1, TAPS: 1 } }).root.size).toBe(80);
});

test('macros may make a whole block', () => {
  const source = `#define UBO(name, slot) layout(std140, binding = slot) uniform name##Block
    #define FIELD(type, name) type name;
    UBO(Fog, 1 + 2) { FIELD(float, a) FIELD(vec3,
      b) };`;
  expect(layoutOf(source).block).toMatchObject({ name: 'FogBlock', binding: 3 });
  expect(membersOf(source)).toEqual(['float a@0', 'vec3 b@16']);
});

test('includes are followed once under a guard or #pragma once, and keep their places', () => {
  const readInclude = includesFrom({
    'lib/size.glsl': '#pragma once\n#version 450\nconst int N = 3;',
    'block.glsl': `#ifndef BLOCK\n#define BLOCK\n#include <lib/size.glsl>\n#include "block.glsl"\n${sized('N')}\n#endif`,
    'bad.glsl': '\nlayout(std140) uniform C { floot x; };',
  });
  const source =
    '#version 450\n#include "lib/size.glsl"\n#define NAME "block.glsl"\n#include NAME\n#include "bad.glsl"\n#include "gone.glsl"';
  const { blocks, diagnostics } = readBlocks(source, { file: 'main.frag', readInclude });
  expect(blocks).toMatchObject([{ place: { file: 'block.glsl', line: 5, column: 24 } }]);
  expect(diagnostics).toMatchObject([
    { severity: 'error', code: 'missing-include', place: { file: 'main.frag', line: 6, column: 10 } },
    { code: 'unknown-type', hint: 'Did you mean "float"?', place: { file: 'bad.glsl', line: 2, column: 28 } },
  ]);
});

test('with no way to read files, an include is a warning', () => {
  expect(remarksOn(`#include <common>\n${sized(1)}`)).toEqual(['warning missing-include 1:10']);
});

test('a mistake inside a macro is placed where the macro is used', () => {
  expect(remarksOn('#define T floot\n\nlayout(std140) uniform B {\n  T x; };')).toEqual([
    'error unknown-type 4:3',
  ]);
});

test('conditions on undefined names are remarked on only where they bear on a block', () => {
  expect(remarksOn(`#ifdef A\nfloat f;\n#endif\n${sized(1)}\nvoid main() {\n#if B\n#endif\n}`)).toEqual([]);
  expect(remarksOn('layout(std140) uniform B { float a;\n#if N > 0\nfloat b;\n#endif\n};')).toEqual([
    'warning undefined-switch 2:2',
  ]);
  expect(remarksOn(`#ifdef VERTEX\n${sized(1)}\n#endif`)).toEqual(['note undefined-switch 1:2']);
});

test('each #version starts a shader of its own', () => {
  const body = 'uniform B { mat2 m;\n#ifdef X\nfloat x;\n#endif\n};\n';
  const { blocks } = readBlocks(
    `#shader vertex\n#version 330\n#define X\nlayout(row_major) uniform;\n${body}#shader fragment\n#version 330\n${body}`,
  );
  expect(blocks.map(({ block }) => [block.members.length, block.rowMajor])).toEqual([
    [2, true],
    [1, undefined],
  ]);
});

test('what goes wrong inside a function spoils no block', () => {
  expect(
    remarksOn(`#define F(a) a\nvoid main() { F(1, 2);\n#if G(3)\nx;\n#endif\n#CODE\n}\n${sized(1)}`),
  ).toEqual([]);
});

test('a comment that swallows a member is warned of', () => {
  const source = 'layout(std140) uniform B { float a; // see C:\\\nfloat b;\n};';
  expect(membersOf(source)).toEqual(['float a@0']);
  expect(remarksOn(source)).toEqual(['warning continued-comment 1:46']);
});

test.each([
  ['#if 1', 'conditional 1:2'],
  ['#endif', 'conditional 1:2'],
  ['#if 1\n#else\n#else\n#endif', 'conditional 3:2'],
  ['#if (1\n#endif', 'syntax 1:6'],
  ['#if 1 +\n#define X\n#endif', 'syntax 1:7'],
  ['#define', 'syntax 1:2'],
  ['#define F(a, b) a\nF(1)', 'macro-call 2:1'],
  ['/* open', 'syntax 1:1'],
])('%j is an error that leaves no block', (prelude, problem) => {
  const source = `${prelude}\n${sized(1)}`;
  expect(remarksOn(source)).toEqual([`error ${problem}`]);
  expect(readBlocks(source).blocks).toEqual([]);
});

test('#error is reported', () => {
  expect(readBlocks('#error needs N').diagnostics).toMatchObject([
    { severity: 'error', message: '#error "needs N".' },
  ]);
});

test('comments are kept, and each token knows where it was written and which call it came out of', () => {
  const text = '#define TWICE(x) x * 2 // why\n/* first */ a + TWI\\\nCE( b )';
  const written = lexCode(text);
  const at = (span) => span && text.slice(span.from, span.to);
  expect(written.comments.map(({ span, startsLine }) => [at(span), startsLine])).toEqual([
    ['// why', false],
    ['/* first */', true],
  ]);
  const { tokens } = preprocessCode(written, TARGETS.gl420);
  expect(tokens.map(({ span }) => span.from)).toEqual(
    ['a +', '+', 'b )', '* 2', '2'].map((part) => text.indexOf(part)),
  );
  expect(tokens.map(({ call }) => at(call))).toEqual([
    undefined,
    undefined,
    ...Array(3).fill('TWI\\\nCE( b )'),
  ]);
});
