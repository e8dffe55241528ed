import { describe, expect, test } from 'vitest';
import { categoryOf } from '../../src/compiler/define/categories.ts';
import { CIRCUMSTANCES, PICTURE_CIRCUMSTANCES } from '../support/circumstances.ts';
import { NODES } from '../support/custom-node.ts';
import { NOISE_REFERENCE } from '../support/noise-reference.ts';
import { snapped } from '../support/probe.ts';

const files = Object.entries(import.meta.glob('../../nodes/*/*.ts', { eager: true }));
const defined = files.flatMap(([path, module]) =>
  [module.default ?? []].flat().map(({ id }) => ({ id, folder: path.split('/').at(-2) })),
);
const repeats = (list) => list.filter((item, at) => list.indexOf(item) !== at);

test('ids and titles are distinct', () => {
  expect(repeats(defined.map(({ id }) => id))).toEqual([]);
  expect(repeats(NODES.map(({ title }) => title.toLowerCase()))).toEqual([]);
  expect(NODES).toHaveLength(defined.length);
});

test('an id is in kebab case, and starts with the category of its folder', () => {
  const misplaced = defined.filter(
    ({ id, folder }) => categoryOf(id)?.id !== folder || !/^[a-z]+\.[a-z\d]+(-[a-z\d]+)*$/.test(id),
  );
  expect(misplaced).toEqual([]);
});

test.each(NODES)('$id has a short title, a summary, help, keywords and an example', (definition) => {
  const { title, summary, help, keywords, examples } = definition;
  expect(title.length).toBeLessThanOrEqual(20);
  expect(summary).toMatch(/^\S.{8,140}\.$/);
  expect(help).toMatch(/^\S.{8,}\.$/);
  expect(keywords.length).toBeGreaterThan(0);
  expect(examples.length).toBeGreaterThan(0);
  for (const { gives } of examples) expect(Object.keys(gives)).not.toEqual([]);
});

test('the tests know how to set up the circumstances of every example, and no others', () => {
  const stated = NODES.flatMap(({ examples }) => examples.flatMap(({ when }) => when ?? []));
  expect(new Set(stated)).toEqual(new Set([...CIRCUMSTANCES.keys(), ...PICTURE_CIRCUMSTANCES.keys()]));
});

describe('noise', () => {
  test.each(NODES.filter(({ id }) => id.startsWith('noise.')))(
    'the examples of $id are those of the reference',
    ({ id, examples }) => {
      for (const example of examples)
        expect(snapped(NOISE_REFERENCE[id](example.given, example), example.gives, 1e-5)).toMatchObject(
          example.gives,
        );
    },
  );

  test("white noise's colour does not follow from its result", () => {
    const samples = Array.from({ length: 10_000 }, (_, seed) =>
      NOISE_REFERENCE['noise.white']({ seed }, { types: { seed: 'int' } }),
    );
    for (const scale of [1, 4, 4096]) {
      for (const channel of [0, 1, 2]) {
        const sum = samples.reduce(
          (total, { result, color }) => total + (((result * scale) % 1) - 0.5) * (color[channel] - 0.5),
          0,
        );
        expect(Math.abs((12 * sum) / samples.length)).toBeLessThan(0.04);
      }
    }
  });

  test('the hash spreads neighbouring cells evenly and with no likeness between them', () => {
    const at = (x, y) =>
      NOISE_REFERENCE['noise.white']({ seed: [x, y] }, { types: { seed: 'ivec2' } }).result;
    const cells = Array.from({ length: 10_000 }, (_, index) => [
      (index % 100) - 50,
      Math.floor(index / 100) - 50,
    ]);
    const tenths = Array(10).fill(0);
    for (const [x, y] of cells) tenths[Math.floor(10 * at(x, y))]++;
    // Four standard deviations, of a count of 1,000 and of a correlation.
    for (const count of tenths) expect(Math.abs(count - 1000)).toBeLessThan(120);
    for (const other of [(x, y) => at(x + 1, y), (x, y) => at(x, y + 1), (x, y) => at(y + 100, x)]) {
      const correlation =
        (12 * cells.reduce((sum, [x, y]) => sum + (at(x, y) - 0.5) * (other(x, y) - 0.5), 0)) / cells.length;
      expect(Math.abs(correlation)).toBeLessThan(0.04);
    }
  });
});
