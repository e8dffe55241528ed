import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { PREVIEW_TARGET, TARGETS } from '../../src/compiler/targets.ts';
import { probe } from '../support/probe.ts';
import { interpret, randomStructure } from '../support/random-structures.ts';
import { launchRunner } from '../support/shader-runner.ts';
import {
  add,
  call,
  code,
  compare,
  declared,
  inside,
  loop,
  partsOf,
  STRUCTURES,
} from '../support/structures.ts';

const SEEDS = Number(process.env.SEEDS ?? 50);

let runner;
beforeAll(async () => void (runner = await launchRunner()));
afterAll(() => runner?.close());

async function valuesOf(structure, options) {
  const { nodes, declarations } = partsOf(structure);
  const wires = Object.keys(structure.gives);
  const values = await probe(runner, nodes, wires, { ...declarations, ...options });
  return Object.fromEntries(wires.map((wire, at) => [wire, values[at]]));
}

test.each(Object.entries(STRUCTURES))('%s', async (_, structure) => {
  expect(await valuesOf(structure)).toEqual(structure.gives);
  expect(await valuesOf(structure, { target: PREVIEW_TARGET })).toEqual(structure.gives);
  if (!structure.fragmentOnly)
    expect(await valuesOf(structure, { stage: 'vertex' })).toEqual(structure.gives);
});

test('seeded random nests compute what an interpreter does', async () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const { nodes, wires, ...declarations } = randomStructure(seed);
    expect(await probe(runner, nodes, wires, declarations), `seed ${seed}`).toEqual(interpret(nodes, wires));
  }
});

describe("the preview's bound of 10,000 rounds", () => {
  const counting = (id, count, params) => ({
    [id]: loop('int sum', '', count === undefined ? {} : { count }, params),
    ...inside(
      `${id}.body`,
      { [`${id}Next`]: add('@sum', 1), [`${id}Never`]: compare('@sum', '<', 0) },
      { sum: `${id}Next.result`, break: `${id}Never.result` },
    ),
  });
  const bounded = async (nodes, wire, rest = {}, target = PREVIEW_TARGET) =>
    (await valuesOf({ nodes, gives: { [wire]: 0 }, ...rest }, { target }))[wire];

  test('stops a long loop, which runs to its end when exported', async () => {
    expect(await bounded(counting('long', 10_000), 'long.sum')).toBe(10_000);
    expect(await bounded(counting('long', 12_000), 'long.sum')).toBe(10_000);
    expect(await bounded(counting('long', 12_000), 'long.sum', {}, TARGETS.webgl2)).toBe(12_000);
  });

  test('stops a loop whose break never comes', async () => {
    expect(await bounded(counting('ever', undefined, { endless: true }), 'ever.sum')).toBe(10_000);
  });

  test('is shared by all calls of a function, whatever its ports are named', async () => {
    const { rounds, ...body } = counting('rounds', 6000);
    const nodes = {
      ...body,
      ...inside('work.function', { rounds }, { result: 'rounds.sum' }),
      first: call('work', { previewIterations: 1 }),
      second: call('work', { previewIterations: 2 }),
      both: add('first.result', 'second.result'),
    };
    expect(
      await bounded(nodes, 'both.result', {
        functions: [declared('work', 'int previewIterations', 'int result')],
      }),
    ).toBe(10_000);
  });

  test.each([
    ['for (;;) sum++;', 10_000],
    ['while (true) sum++;', 10_000],
    ['do sum++; while (sum > 0);', 10_001],
    ['int previewIterations = 0; for (int i = 0; i >= 0; i++) { previewIterations = 0; sum++; }', 10_000],
  ])('stops %s in a Code node', async (text, rounds) => {
    expect(await bounded({ spin: code(`int spin(int sum) { ${text} return sum; }`) }, 'spin.result')).toBe(
      rounds,
    );
  });
});
