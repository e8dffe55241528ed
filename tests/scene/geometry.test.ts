import { vec3 } from 'gl-matrix';
import { describe, expect, test } from 'vitest';
import { ATTRIBUTES, MESHES, PRIMITIVES } from '../../src/core/scene.ts';
import { meshGeometry } from '../../src/scene/geometry.ts';
import { BONES } from '../../src/scene/skeleton.ts';

const SHAPES = MESHES.filter((mesh) => mesh !== 'none');

const build = (mesh, rest = {}) =>
  meshGeometry({ mesh, segments: null, primitive: 'triangles', indexed: true, ...rest });

/** The vertex at each corner of the draw. */
function cornersOf({ attributes, indices, count }) {
  return Array.from({ length: count }, (_, corner) => {
    const index = indices ? indices[corner] : corner;
    const read = ({ data, numComponents: size }) => [...data.subarray(index * size, (index + 1) * size)];
    return Object.fromEntries(Object.entries(attributes).map(([id, each]) => [id, read(each)]));
  });
}

function trianglesOf(geometry) {
  const corners = cornersOf(geometry);
  return Array.from({ length: corners.length / 3 }, (_, at) => corners.slice(at * 3, at * 3 + 3));
}

const minus = (a, b) => a.map((part, at) => part - b[at]);

describe.each(SHAPES)('%s', (mesh) => {
  test.each([1, 7, null])('has valid triangles and attributes at %s segments', (segments) => {
    const geometry = build(mesh, { segments });
    for (const [id, { type }] of Object.entries(ATTRIBUTES))
      expect(geometry.attributes[id].numComponents).toBe(Number(type.at(-1)));
    const faults = trianglesOf(geometry).flatMap(([a, b, c]) => {
      const [first, second] = [minus(b.position, a.position), minus(c.position, a.position)];
      const facing = vec3.cross([], first, second);
      const [[du1, dv1], [du2, dv2]] = [minus(b.uv, a.uv), minus(c.uv, a.uv)];
      const alongU = first.map((part, axis) => part * dv2 - second[axis] * dv1);
      const normal = vec3.add([], a.normal, vec3.add([], b.normal, c.normal));
      const checks = {
        anticlockwise: vec3.dot(facing, normal) > 0,
        unmirrored: du1 * dv2 - du2 * dv1 > 0,
        unitNormal: Math.abs(vec3.length(a.normal) - 1) < 1e-6,
        tangentInSurface: Math.abs(vec3.dot(a.normal, a.tangent)) < 1e-6,
        tangentAlongU: vec3.dot(alongU, a.tangent) > 0,
        inRange: [...a.uv, ...a.color, ...a.weights].every((part) => part >= 0 && part <= 1),
        wholeWeight: Math.abs(a.weights.reduce((sum, each) => sum + each) - 1) < 1e-6,
        knownJoints: a.joints.every((joint) => joint >= 0 && joint < BONES),
      };
      return Object.keys(checks).filter((name) => !checks[name]);
    });
    expect([...new Set(faults)]).toEqual([]);
  });

  test.each(PRIMITIVES)('has the same %s with and without indices', (primitive) => {
    const [indexed, plain] = [true, false].map((each) =>
      build(mesh, { segments: 5, primitive, indexed: each }),
    );
    expect(plain.indices).toBeNull();
    expect(cornersOf(plain)).toEqual(cornersOf(indexed));
  });
});

test.each([
  ['cube', 1],
  ['sphere', (4 / 3) * Math.PI * 0.5 ** 3],
  ['torus', 2 * Math.PI ** 2 * 0.5 * 0.2 ** 2],
  ['column', Math.PI * 0.2 ** 2 * 2],
])('%s encloses the volume of the true shape', (mesh, volume) => {
  const cones = trianglesOf(build(mesh)).map(
    ([a, b, c]) => vec3.dot(a.position, vec3.cross([], b.position, c.position)) / 6,
  );
  expect(Math.abs(cones.reduce((sum, each) => sum + each) / volume - 1)).toBeLessThan(0.01);
});

test('segments set the numbers of triangles, edges and points', () => {
  const counts = PRIMITIVES.map((primitive) => build('plane', { segments: 3, primitive }).count);
  expect(counts).toEqual([18 * 3, 24 * 2, 16]);
  expect(build('cube').attributes.position.data).toHaveLength(24 * 3);
});
