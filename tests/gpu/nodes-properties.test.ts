import { mat4, vec3 } from 'gl-matrix';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { graph, node } from '../support/graphs.ts';
import { NOISE_REFERENCE } from '../support/noise-reference.ts';
import { probe, snapped, sourcesOf } from '../support/probe.ts';
import { seeded } from '../support/random-blocks.ts';
import { launchRunner } from '../support/shader-runner.ts';

let runner;
beforeAll(async () => void (runner = await launchRunner()));
afterAll(() => runner?.close());

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** The first components of `out.result` for each of many points, which the nodes read as `point.result`. */
async function over(points, nodes, components = 1) {
  const document = graph(
    {
      points: node('block.uniform', undefined, { uniform: 'points' }),
      pick: node('block.uniform', undefined, { uniform: 'pick' }),
      point: node('data.index', { array: 'points.value', index: 'pick.value' }),
      ...nodes,
      program: node('output.fragment', { color: 'out.result' }),
    },
    {
      uniforms: [
        { name: 'points', type: `vec${points[0].length}[${points.length}]` },
        { name: 'pick', type: 'int' },
      ],
    },
  );
  const floats = await runner.draw({ ...sourcesOf(document), uniforms: { points }, picks: points.length });
  return points.map((_, at) =>
    components === 1 ? floats[4 * at] : floats.slice(4 * at, 4 * at + components),
  );
}

/** Multiples of 1/256, which a float holds exactly. */
function randomPoints(count, size, low, high) {
  const random = seeded(size);
  return times(count, () => times(size, () => random.int(low * 256, high * 256) / 256));
}

describe.each(
  ['noise.value', 'noise.gradient', 'noise.cellular', 'noise.fbm'].flatMap((id) => [
    [id, 2],
    [id, 3],
  ]),
)('%s in %iD', (id, size) => {
  const noiseAt = (points) => over(points, { out: node(id, { position: 'point.result', scale: 1 }) });

  test('equals the reference, stays in range and varies', async () => {
    const points = randomPoints(200, size, -50, 50);
    const values = await noiseAt(points);
    const expected = points.map((position) => NOISE_REFERENCE[id]({ position, scale: 1 }).result);
    expect(snapped(values, expected, 1e-5)).toEqual(expected);
    expect(Math.min(...values)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...values)).toBeLessThanOrEqual(id === 'noise.cellular' ? Math.sqrt(size) : 1);
    expect(Math.max(...values) - Math.min(...values)).toBeGreaterThan(0.2);
  });

  test('has no seam between cells', async () => {
    const step = 2 ** -12;
    const borders = randomPoints(60, size, -3, 3).map((point, at) => ({ point, axis: at % size }));
    const side = (sign) =>
      borders.map(({ point, axis }) => point.with(axis, Math.round(point[axis]) + sign * step));
    const values = await noiseAt([...side(-1), ...side(1)]);
    const jumps = borders.map((_, at) => Math.abs(values[at] - values[at + borders.length]));
    expect(Math.max(...jumps)).toBeLessThan(8 * step);
  });
});

test.each([
  ['color.rgb-to-hsv', 'color.hsv-to-rgb'],
  ['color.srgb-to-linear', 'color.linear-to-srgb'],
  ['color.linear-to-oklab', 'color.oklab-to-linear'],
])('%s is undone by %s, at the corners of the colour cube too', async (there, back) => {
  const colors = [...times(8, (at) => [at & 1, (at >> 1) & 1, at >> 2]), ...randomPoints(100, 3, 0, 1)];
  const values = await over(
    colors,
    { there: node(there, { color: 'point.result' }), out: node(back, { color: 'there.result' }) },
    3,
  );
  expect(snapped(values, colors, 1e-4)).toEqual(colors);
});

test.each([3, 4, 5, 8])('a polygon of %i sides gives the distance to its nearest side', async (sides) => {
  const corners = times(sides, (at) => ((2 * at + 1) * Math.PI) / sides).map((angle) => [
    Math.sin(angle),
    -Math.cos(angle),
  ]);
  const distance = ([x, y]) => {
    const edges = corners.map(([ax, ay], at) => {
      const [dx, dy] = [corners[(at + 1) % sides][0] - ax, corners[(at + 1) % sides][1] - ay];
      const t = Math.min(Math.max(((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy), 0), 1);
      return { away: Math.hypot(x - ax - t * dx, y - ay - t * dy), left: dx * (y - ay) > dy * (x - ax) };
    });
    return Math.min(...edges.map(({ away }) => away)) * (edges.every(({ left }) => left) ? -1 : 1);
  };
  const points = randomPoints(100, 2, -1.5, 1.5);
  const values = await over(points, {
    out: node('shape.polygon', { position: 'point.result', radius: 1, sides }),
  });
  // The software driver's sine is good to 2⁻¹¹, and four of them meet here.
  expect(snapped(values, points.map(distance), 2e-3)).toEqual(points.map(distance));
});

test('the transforms are those of gl-matrix', async () => {
  const [a, b, c] = [
    [1.5, -2, 3],
    [0.25, 1, -4],
    [0.1, 1, 0.2],
  ];
  const made = (make, ...args) => [...make(mat4.create(), ...args)];
  const cases = [
    [node('matrix.rotate', { axis: a, angle: 2.2 }), made(mat4.fromRotation, 2.2, a)],
    [node('matrix.look-at', { eye: a, target: b, up: c }), made(mat4.lookAt, a, b, c)],
    [
      node('matrix.perspective', { fov: 1.1, aspect: 1.6, near: 0.3, far: 40 }),
      made(mat4.perspective, 1.1, 1.6, 0.3, 40),
    ],
    [
      node('matrix.orthographic', { height: 6, aspect: 1.5, near: 0.3, far: 40 }),
      made(mat4.ortho, -4.5, 4.5, -3, 3, 0.3, 40),
    ],
    [
      node('vector.rotate', { vector: c, axis: a, angle: 2.2 }),
      vec3.transformMat4([], c, made(mat4.fromRotation, 2.2, a)),
    ],
  ];
  const values = await probe(
    runner,
    { ...cases.map(([entry]) => entry) },
    cases.map((_, at) => `${at}.result`),
  );
  const expected = cases.map(([, value]) => value);
  expect(snapped(values, expected, 2 ** -11)).toEqual(expected);
});

test('GGX is finite and never negative, at grazing angles and with no roughness too', async () => {
  const lights = [[0, 0, 1], [0, 0, -1], [1, 0, 0], ...randomPoints(60, 3, -1, 1)];
  for (const view of [
    [0, 0, 1],
    [1, 0, 0],
  ]) {
    const values = await over(
      lights,
      { out: node('light.ggx', { normal: [0, 0, 1], light: 'point.result', view, roughness: 0 }) },
      3,
    );
    expect(values.flat().filter((value) => !(value >= 0 && value < Infinity))).toEqual([]);
  }
});
