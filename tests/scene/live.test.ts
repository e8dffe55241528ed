import { expect, test } from 'vitest';
import { DEFAULT_CAMERA } from '../../src/core/scene.ts';
import { SOURCE_IDS, SOURCES } from '../../src/core/sources.ts';
import { arrayOf, basicType, MAT3, MAT4 } from '../../src/core/types.ts';
import { valueProblem } from '../../src/core/values.ts';
import { Clock } from '../../src/preview/clock.ts';
import { blockBytes, sourceValue } from '../../src/scene/live.ts';
import { BONES } from '../../src/scene/skeleton.ts';
import { compilationOf, graph } from '../support/graphs.ts';

const camera = { ...DEFAULT_CAMERA, yaw: 0, pitch: 0 };
const frameState = { camera, resolution: [200, 100], pointer: [3, 4, 1], time: 1.5, frame: 90 };
const near = (numbers) => numbers.map((number) => expect.closeTo(number, 5));
const bytesOf = (block, rest = {}) =>
  Buffer.from(blockBytes(compilationOf(graph({}, { blocks: [block], ...rest })).blocks[0], frameState));

test('every source fits each of its types, even under a camera or transform that overflows', () => {
  const wild = { ...frameState, camera: { ...camera, near: 1, far: 1, target: [1e300, 0, 0] } };
  const draw = { position: [1e300, 0, 0], rotation: [0, 0, 0], scale: [0, 1, 1] };
  for (const id of SOURCE_IDS) {
    for (const name of SOURCES[id].types) {
      const type = basicType(name) ?? arrayOf(MAT4, 100);
      for (const each of [frameState, wild])
        expect(valueProblem(type, sourceValue(id, type, each, draw), id)).toBeUndefined();
    }
  }
});

test.each([
  ['camera.position', 'vec4', [0, 0, 3, 1]],
  ['camera.view', 'mat4', [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, -3, 1]],
  ['resolution', 'vec2', [200, 100]],
  ['pointer', 'vec4', [3, 4, 1, 0]],
  ['frame', 'uint', 90],
  ['time', 'float', 1.5],
])('%s as %s is %j, with no negative zero', (id, type, value) => {
  expect(sourceValue(id, basicType(type), frameState)).toEqual(value);
});

test('a draw is scaled, turned about x and then y, and moved', () => {
  const draw = { position: [5, 6, 7], rotation: [90, 90, 0], scale: [2, 4, 8] };
  const model = [0, 0, -2, 0, 4, 0, 0, 0, 0, -8, 0, 0, 5, 6, 7, 1];
  expect(sourceValue('draw.model', MAT4, frameState, draw)).toEqual(near(model));
  const normals = [0, 0, -1 / 2, 1 / 4, 0, 0, 0, -1 / 8, 0];
  expect(sourceValue('draw.normal-matrix', MAT3, frameState, draw)).toEqual(near(normals));
});

test('neighbouring bones agree on where their joint is', () => {
  const pose = sourceValue('skeleton.pose', arrayOf(MAT4, BONES), frameState);
  const place = (bone, y) => [0, 1, 2].map((row) => pose[bone][4 + row] * y + pose[bone][12 + row]);
  expect(place(0, -1)).toEqual([0, -1, 0]);
  for (let bone = 1; bone < BONES; bone++) {
    const joint = (2 * bone) / BONES - 1;
    expect(place(bone, joint)).toEqual(near(place(bone - 1, joint)));
    expect(pose[bone]).not.toEqual(pose[bone - 1]);
  }
});

test('a block holds its sources, its values, and the identity where a matrix has none', () => {
  const members = [
    { name: 'time', type: 'float', source: 'time' },
    { name: 'count', type: 'int', value: -2 },
    { name: 'turn', type: 'mat2' },
  ];
  const expected = Buffer.from(new Float32Array([1.5, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0]).buffer);
  expected.writeInt32LE(-2, 4);
  expect(bytesOf({ name: 'Block', members })).toEqual(expected);
});

test('a layout-only block has bytes too', () => {
  const members = [
    { name: 'wide', type: 'double', value: 0.1 },
    { name: 'rest', type: 'float[]', value: [1, 2] },
  ];
  const bytes = bytesOf({ name: 'Block', storage: 'buffer', layout: 'std430', members });
  expect([bytes.readDoubleLE(0), bytes.readFloatLE(8), bytes.readFloatLE(12)]).toEqual([0.1, 1, 2]);
});

test('a block with a mistake in it does not throw', () => {
  const twice = [
    { name: 'a', type: 'float' },
    { name: 'a', type: 'vec3' },
  ];
  expect(bytesOf({ name: 'Block', members: twice })).toHaveLength(32);
  const misfits = [
    { name: 'a', type: 'int', value: [1e99, 2] },
    { name: 'b', type: 'vec2', source: 'camera.view' },
    { name: 'c', type: 'float', value: 1e99 },
  ];
  expect(bytesOf({ name: 'Block', members: misfits })).toHaveLength(32);
});

test('time passes only while the clock runs, and skips no more than a second', () => {
  const clock = new Clock();
  const times = [
    [1000, true],
    [1250, true],
    [1500, false],
    [9000, true],
    [9250, true],
    [60_000, true],
  ].map(([now, running]) => (clock.tick(now, running), clock.time));
  expect(times).toEqual([0, 0.25, 0.25, 0.25, 0.5, 1.5]);
  expect(clock.frame).toBe(3);
});
