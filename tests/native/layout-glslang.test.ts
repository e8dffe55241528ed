import { expect, test } from 'vitest';
import { formatBlocks } from '../../src/export/formats/index.ts';
import { readBlocks } from '../../src/import/blocks.ts';
import { optimizeBlock } from '../../src/layout/optimize.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { randomBlocks } from '../support/random-blocks.ts';
import { describeLayout, spirvBlocks } from './layout-spirv.ts';
import { workshop } from './workshop.ts';

const { read, write, run } = workshop();

function byGlslang(source) {
  write('shader.comp', source);
  run('glslangValidator', '-V', '--auto-map-bindings', 'shader.comp', '-o', 'shader.spv');
  return spirvBlocks(read('shader.spv'));
}

const byBlockwire = (blocks) =>
  Object.fromEntries(blocks.map((block) => [block.name, describeLayout(layoutBlock(block).root)]));
const shaderOf = (blocks) =>
  `#version 450\n${formatBlocks(
    blocks.map((block) => layoutBlock(block)),
    'glsl',
  )}void main() {}\n`;
const everything = { doubles: true, arraysOfArrays: true, explicit: true };

test.each([
  ['std140', {}],
  ['std430', { std430: true, runtimeArray: true }],
  ['std140 with doubles, arrays of arrays, offset and align', everything],
  [
    'std430 with doubles, arrays of arrays, offset and align',
    { ...everything, std430: true, runtimeArray: true },
  ],
])('250 random blocks lie as glslang lays them out, before and after shrinking: %s', (_, options) => {
  const blocks = randomBlocks(21, 250, options);
  expect(byBlockwire(blocks)).toEqual(byGlslang(shaderOf(blocks)));
  const shrunk = blocks.map((block) => optimizeBlock(block).block);
  expect(byBlockwire(shrunk)).toEqual(byGlslang(shaderOf(shrunk)));
});

test('a shader that uses the whole front end is read as glslang reads it', () => {
  const source = `#version 460
    #extension GL_EXT_buffer_reference : require
    #extension GL_EXT_shader_explicit_arithmetic_types : require
    #define CAT(a, b) a##b
    #define ROUND_UP(x, n) (((x) + (n) - 1) / (n) * (n))
    #define BLOCK(name, slot) layout(binding = slot) uniform CAT(name, Block)
    #if defined(GL_EXT_buffer_reference) && __VERSION__ >= 450
    #define TAPS ROUND_UP(5, \\
                          4)
    #else
    #define TAPS 1
    #endif
    layout(local_size_x = 4, local_size_y = 2) in;
    layout(constant_id = 0) const int CASCADES = 3;
    const ivec2 GRID = ivec2(2, TAPS >> 1);
    const float WEIGHTS[] = float[](.25, .5, .25);
    const float WHOLE[] = float[](1, 3), BRACED[] = {1, 3};
    struct Inner { mat2x3 m; bool on; };
    struct Outer { Inner inner[2]; vec3 v; };
    layout(row_major) uniform;
    BLOCK(Scene, 0) {
      float taps[TAPS], single;
      Outer outer;
      layout(column_major) Outer plain;
      vec2[GRID.x] grid[GRID.y];
      mat4x2 cascades[CASCADES];
      int counts[WEIGHTS.length() * int(gl_WorkGroupSize.x)];
      float converted[int(WHOLE[1] / 2 * 4)][int(BRACED[1] / 2 * 2)][int((true ? 3 : 1.0) / 2 * 2)];
    } scenes[2];
    layout(std140, column_major) buffer;
    layout(binding = 1) buffer Defaulted { float a[2]; mat2 b; };
    layout(binding = 2, std430, align = 32) buffer Aligned { float c; layout(align = 8) float d; vec3 e[]; };
    layout(buffer_reference) buffer Node;
    layout(buffer_reference, std430) buffer Node { Node next; vec3 at; uint64_t id; };
    layout(push_constant) uniform Push {
      layout(offset = 64) mat3x2 late;
      layout(offset = 0) float early;
      Node head;
      f32vec3 after;
      u64vec2 wide;
      float tail[2];
    };
    void main() {}`;
  const { blocks } = readBlocks(source);
  expect(blocks).toHaveLength(5);
  expect(byBlockwire(blocks.map(({ block }) => block))).toEqual(byGlslang(source));
});
