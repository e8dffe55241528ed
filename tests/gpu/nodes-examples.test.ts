import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { CIRCUMSTANCES, PICTURE_CIRCUMSTANCES } from '../support/circumstances.ts';
import { NODES } from '../support/custom-node.ts';
import { exampleGraph } from '../support/example-graphs.ts';
import { graph, node } from '../support/graphs.ts';
import { isStructural } from '../support/inner-graphs.ts';
import { chunks } from '../support/node-sweep.ts';
import { probe, snapped, sourcesOf } from '../support/probe.ts';
import { launchRunner } from '../support/shader-runner.ts';

/** GLSL ES leaves the accuracy of sine and cosine open. Vulkan, beneath the software driver, allows 2⁻¹¹. */
const TOLERANCE = 2 ** -11;

let runner;
beforeAll(async () => void (runner = await launchRunner()));
afterAll(() => runner?.close());

const examples = NODES.flatMap((definition) =>
  definition.examples.map((example, at) => ({ definition, example, name: `${definition.id} ${at + 1}` })),
);

async function check(batch, circumstances, stage, throughUniforms) {
  const parts = batch.map(({ definition, example }, at) =>
    exampleGraph(`e${at}`, definition, example, circumstances, throughUniforms),
  );
  const uniforms = [...(circumstances.uniforms ?? []), ...parts.flatMap((part) => part.uniforms)];
  const nodes = Object.assign({}, ...parts.map((part) => part.nodes));
  const { nodes: merged, ...declared } = circumstances;
  const scene = { ...declared, uniforms, stage };
  const values = await probe(
    runner,
    nodes,
    parts.flatMap(({ wires }) => wires),
    scene,
  );
  for (const {
    name,
    example: { gives },
  } of batch) {
    const actual = Object.fromEntries(Object.keys(gives).map((port) => [port, values.shift()]));
    expect.soft(snapped(actual, gives, TOLERANCE), name).toEqual(gives);
  }
}

describe.each([
  ['fragment', 'literals'],
  ['fragment', 'uniforms'],
  ['vertex', 'literals'],
  ['vertex', 'uniforms'],
])('in the %s stage, with inputs as %s', (stage, feed) => {
  const allowed = examples.filter(
    ({ definition }) => stage === 'fragment' || definition.stage !== 'fragment',
  );

  test('every example that needs only its inputs gives its numbers', async () => {
    const plain = allowed.filter(({ example }) => example.when === undefined);
    expect(plain.length).toBeGreaterThan(150);
    for (const batch of chunks(plain, 40)) await check(batch, {}, stage, feed === 'uniforms');
  });

  test('every example gives its numbers in the circumstances that it states', async () => {
    for (const [when, circumstances] of CIRCUMSTANCES) {
      const batch = allowed.filter(({ example }) => example.when === when);
      const again = feed === 'uniforms' && !batch.some(({ example }) => example.given);
      if (batch.length > 0 && !again && (stage === 'fragment' || circumstances.anyStage))
        await check(batch, circumstances, stage, feed === 'uniforms');
    }
  });
});

test.each(examples.filter(({ example }) => PICTURE_CIRCUMSTANCES.has(example.when)))(
  '$name draws what it says',
  async ({ definition, example }) => {
    const { program, job, read } = PICTURE_CIRCUMSTANCES.get(example.when);
    const sources = sourcesOf(graph(program(node(definition.id, example.given, example.params))));
    expect(read(await runner.draw({ ...sources, ...job }))).toEqual(example.gives);
  },
);

test('every node that can do without wires gives finite numbers as it is added', async () => {
  const declaring = ({ params = {} }) => Object.values(params).some(({ kind }) => kind === 'declaration');
  const needsWire = ({ id }) =>
    analyze(graph({ alone: node(id) })).diagnostics.some(({ code }) => code === 'missing-wire');
  // gl_PointCoord is undefined on the triangle that is drawn here.
  const ready = NODES.filter(({ id }) => !id.startsWith('output.') && id !== 'builtin.point-coord').filter(
    (each) => !declaring(each) && !isStructural(each) && !needsWire(each),
  );
  expect(ready.length).toBeGreaterThan(170);
  for (const batch of chunks(ready, 40)) {
    const nodes = Object.fromEntries(batch.map(({ id }) => [id, node(id)]));
    const wires = [...analyze(graph(nodes)).nodes.values()].flatMap(({ id, outputs }) =>
      outputs.map(({ name }) => `${id}.${name}`),
    );
    const values = await probe(runner, nodes, wires);
    const finite = (value) => [value].flat(2).map(Number).every(Number.isFinite);
    expect(wires.filter((_, at) => !finite(values[at]))).toEqual([]);
  }
});
