import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { formatBlocks } from '../../src/export/formats/index.ts';
import { readBlocks } from '../../src/import/blocks.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { randomBlocks } from '../support/random-blocks.ts';
import { layoutOf, membersOf, remarksOn, reported } from './reading.ts';

const blocksIn = (source) => readBlocks(source).blocks.map(({ block }) => block);

test('220 blocks lie as Mesa and Chromium report them', () => {
  const cases = JSON.parse(readFileSync(new URL('../fixtures/std140.json', import.meta.url), 'utf8'));
  expect(cases).toHaveLength(220);
  for (const { name, glsl, size, uniforms } of cases)
    expect(reported(layoutOf(glsl).block), name).toEqual({ size, uniforms });
});

test.each([
  [{}],
  [{ doubles: true, arraysOfArrays: true, explicit: true }],
  [{ doubles: true, arraysOfArrays: true, explicit: true, std430: true, runtimeArray: true }],
])('printing and then reading gives the same blocks: %j', (options) => {
  const blocks = randomBlocks(4, 200, options).map((block, index) =>
    index % 3 === 0 ? { ...block, binding: index, set: 1, dimensions: [2] } : block,
  );
  const read = readBlocks(
    formatBlocks(
      blocks.map((block) => layoutBlock(block)),
      'glsl',
    ),
  );
  expect(read.diagnostics).toEqual([]);
  expect(read.blocks.map(({ block }) => block)).toEqual(blocks);
});

test('all but blocks is passed over', () => {
  const source = `#version 460 core
    precision highp float;
    layout(triangles, invocations = 2) in;
    layout(location = 0) in Vertex { layout(location = 1) flat int id; vec3 normal; } vertices[];
    out gl_PerVertex { vec4 gl_Position; };
    struct Material { sampler2D map; float shine[UNKNOWN]; };
    uniform Material material;
    uniform struct Sun { vec3 way; } sun;
    uniform float scale = 1.0, weights[2] = { 1.0, 2.0 };
    layout(binding = 0, offset = 4) uniform atomic_uint counter;
    layout(rgba8, binding = 1) uniform writeonly image2D picture;
    shared float tile[64];
    subroutine vec3 Shade(vec3 n);
    subroutine uniform Shade shade;
    subroutine(Shade) vec3 plain(vec3 n) { return n; }
    float f(in float buffer, const in int n);
    float g(float buffer) { struct Local { int a; }; for (;;) { if (buffer > 0.) { break; } } return buffer; }
    invariant gl_Position;
    layout(std140) uniform Only { highp Sun sun2; uniform float buffer, sample; };`;
  expect(remarksOn(source)).toEqual([]);
  expect(membersOf(source)).toEqual(['Sun sun2@0', 'float buffer@16', 'float sample@20']);
  expect(readBlocks(source).structs.map(({ type }) => type.name)).toEqual(['Sun']);
});

test('qualifiers come in any order, the last one wins and defaults last until changed', () => {
  const blocks = blocksIn(`layout(std430, row_major) buffer; layout(packed) uniform;
    layout(binding = 2) restrict readonly layout(set = 1) buffer A { mat2 m; } a[2][3];
    layout(STD140, column_major) buffer B { mat2 m; };
    uniform C { mat2 m; };
    layout(row_major) uniform;
    layout(push_constant) uniform D { mat2 m; };
    layout(shared, std140) uniform E { mat2 m; } e[];`);
  expect(blocks.map(({ packing, rowMajor, storage }) => [packing, rowMajor, storage])).toEqual([
    ['std430', true, 'buffer'],
    ['std140', undefined, 'buffer'],
    ['packed', undefined, undefined],
    ['std430', true, 'push_constant'],
    ['std140', true, undefined],
  ]);
  expect(blocks[0]).toMatchObject({ binding: 2, set: 1, instance: 'a', dimensions: [2, 3] });
  expect(blocks[4].dimensions).toEqual([null]);
});

test.each([
  ['', true],
  ['#version 330 core', true],
  ['#version 310 es', true],
  ['#version 300 es', false],
  ['#version 450\nlayout(set = 0, binding = 0) uniform sampler2D s;', false],
  ['#version 450\nvoid f() { gl_VertexIndex; }', false],
  ['#version 330\nlayout(std140) uniform;', false],
])('a block with no packing after %j is std140, with a warning: %s', (prelude, warns) => {
  const { blocks, diagnostics } = readBlocks(`${prelude}\nuniform B { float a; };`);
  expect(blocks[0].block.packing).toBe('std140');
  expect(diagnostics.map(({ code }) => code)).toEqual(warns ? ['implicit-layout'] : []);
});

test('lengths on the name come before those on the type', () => {
  expect(membersOf('buffer B { float[3] a[2], b; vec2[] c; };')).toEqual([
    'float[2][3] a@0',
    'float[3] b@24',
    'vec2[] c@40',
  ]);
});

test('64-bit integers, references and bindless handles are given as words of the same bytes', () => {
  const source = `#extension GL_ARB_bindless_texture : require
    layout(buffer_reference) buffer Later;
    layout(push_constant) uniform P { float32_t a; Later b; uint c; uint64_t d; i64vec2 e; sampler2D f; f64vec2 g; };`;
  expect(membersOf(source)).toEqual([
    'float a@0',
    'uvec2 b@8',
    'uint c@16',
    'uvec2 d@24',
    'uvec4 e@32',
    'uvec2 f@48',
    'dvec2 g@64',
  ]);
  expect(remarksOn(source).map((remark) => remark.split(' ')[1])).toEqual(Array(4).fill('as-words'));
});

test('a specialization constant gives its default, with a warning', () => {
  const source = 'layout(constant_id = 0) const int N = 3; const int M = N + 1;\nuniform B { vec4 a[M]; };';
  expect(membersOf(source)).toEqual(['vec4[4] a@0']);
  expect(remarksOn(source)).toEqual(['warning specialization-constant 2:20']);
});

test('align in a block that takes its packing from elsewhere is warned of, as compilers differ on it', () => {
  const source = 'layout(std430) buffer;\nbuffer B { float a; layout(align = 64) float b; };';
  expect(membersOf(source)).toEqual(['float a@0', 'float b@64']);
  expect(remarksOn(source)).toEqual(['warning implicit-align 2:8']);
});

test('an unknown binding costs no offset', () => {
  const source = 'layout(std140, binding = SLOT) uniform B { float a; };';
  expect(readBlocks(source)).toMatchObject({ blocks: [{ block: { binding: null } }], missingSizes: [] });
  expect(remarksOn(source)).toEqual(['warning unknown-binding 1:26']);
});

test('a faulty block leaves the others, and two that differ under one name are both given', () => {
  const source =
    'layout(std140) uniform;\nuniform A { half x; };\nuniform B { int x; } b;\nuniform B { int x; } c;\nuniform B { uint x; };';
  expect(blocksIn(source).map(({ members }) => members[0].type.name)).toEqual(['int', 'uint']);
  expect(remarksOn(source)).toEqual(['error unknown-type 2:13', 'warning block-redefined 5:9']);
});

describe('a mistake names its place and cause, and gives no block', () => {
  // The ^ stands before the token that the error points at.
  test.each([
    ['uniform B { ^float16_t a; };', '16-bit'],
    ['uniform B { ^u64vec3 a; };', '64-bit'],
    ['layout(scalar) buffer ^B { vec3 a; };', 'scalar layout'],
    ['layout(scalar) uniform; uniform ^B { vec3 a; };', 'scalar layout'],
    ['layout(^std14O) uniform B { int a; };', 'Did you mean "std140"'],
    ['layout(^LAYOUT) uniform; uniform B { int a; };', 'not a layout qualifier'],
    ['layout(std140 ^uniform B { int a; };', '"," or ")"'],
    ['layout(std140) ^unifrom B { int a; };', 'Expected "uniform"'],
    ['layout(std140) ^B { int a; };', 'Expected "uniform"'],
    ['layout(std140) uniform ^{ int a; };', 'no name'],
    ['uniform ^MACRO B { int a; };', 'one name'],
    ['uniform ^NAME(a, b) { int a; };', 'one name'],
    ['^BINDING(0) uniform B { mat3 a; };', 'could change its layout'],
    ['^ROW_MAJOR\nuniform B { mat3 a; };', 'could change its layout'],
    ['uniform ^B\n int a; };', '"{" is missing'],
    ['uniform B ^{ int a;', 'never closed'],
    ['uniform B ^{ int a;\nvoid main() {}', 'never closed'],
    ['uniform ^B { };', 'no members'],
    ['uniform B { int a; int ^a; };', 'two members'],
    ['uniform B { int a ^= 1; };', 'Expected ";"'],
    ['uniform B { int a, ^vec2 b; };', "member's name"],
    ['uniform B { int ^a[]; };', 'no size'],
    ['buffer B { int ^a[]; int b; };', 'no size'],
    ['buffer B { int ^a[2][]; };', 'no size'],
    ['uniform B { int a[^0]; };', 'at least 1'],
    ['uniform B { int a[^2.0]; };', 'int or a uint'],
    ['uniform B { int a[4 ^/ 0]; };', 'divides by zero'],
    ['uniform B { int a[^max(2u, -1)]; };', 'cannot be worked out'],
    ['uniform B { int a;\n#^include "more.glsl"\n};', 'could hold members'],
    ['uniform B { int a[^09]; };', 'not a GLSL number'],
    ['uniform B { int a[^size()]; };', 'cannot be worked out'],
    ['uniform int n; uniform B { int a[^n]; };', 'not defined as a constant'],
    ['uniform B { int a;\n#^MEMBERS\n};', 'no GLSL directive'],
    ['uniform B { int a; ^… };', 'left out'],
    ['uniform B { layout(offset = 4) vec4 ^a; };', 'multiple of 16'],
    ['uniform B { vec4 a; layout(offset = 8) int ^b; };', 'overlaps'],
    ['uniform B { layout(^align = 12) int a; };', 'power of two'],
    ['layout(shared) uniform B { layout(offset = 4) int ^a; };', 'need std140'],
    ['struct S { layout(^row_major) mat2 m; }; uniform B { S s; };', 'layout qualifier'],
    ['struct S { ^S s; }; uniform B { S s; };', 'not a type'],
    ['struct S { ^sampler2D s; }; uniform B { S s; };', 'no bytes'],
    ['struct S { int a; }; struct S { vec2 a; }; uniform B { ^S s; };', 'different definitions'],
    ['^cbuffer B : register(b0) { float4 a; };', 'HLSL'],
  ])('%s', (marked, cause) => {
    const before = marked.slice(0, marked.indexOf('^')).split('\n');
    const { blocks, diagnostics } = readBlocks(marked.replace('^', ''));
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    expect(errors.map(({ place }) => place)).toEqual([
      { line: before.length, column: before.at(-1).length + 1 },
    ]);
    expect(`${errors[0].message} ${errors[0].hint}`).toContain(cause);
    expect(blocks).toEqual([]);
  });
});

test('names that only resemble types and qualifiers are names', () => {
  const source = `struct rayPayload { int texture2DIndex; }; struct imageBufferInfo { int sampler; };
    layout(std140) uniform hitAttributes { rayPayload textureCubeCount; imageBufferInfo imageBuffer; };`;
  expect(membersOf(source)).toEqual(['rayPayload textureCubeCount@0', 'imageBufferInfo imageBuffer@16']);
});
