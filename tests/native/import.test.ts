import { afterAll, describe, expect, test } from 'vitest';
import { compile } from '../../src/index.ts';
import { exported, imported, sample, SAMPLES } from '../import/importing.ts';
import { BOUND_APART, INITIALIZERS, UNLIKE_STAGES, withInitializer } from '../import/interface-cases.ts';
import { AUTHORED, wrapped } from '../import/statement-cases.ts';
import { compileErrors, linkErrors } from '../support/glsl-validator.ts';
import { loadPreset, PRESET_IDS } from '../support/graphs.ts';
import { seeded } from '../support/random-blocks.ts';
import { randomShader } from '../support/random-shaders.ts';
import { openRoundtrip } from '../support/roundtrip/roundtrip.ts';

const roundtrip = openRoundtrip();
afterAll(roundtrip.close);

const WITH_CODE = ['grid.frag', 'table.frag', 'permuted.frag'];
const outcomeOf = (...args) => {
  const { document, ...outcome } = roundtrip.run(...args);
  return outcome;
};

test.each(SAMPLES)('$name draws the same picture from every export', ({ name, sources }) => {
  const outcome = outcomeOf(sources);
  expect(outcome).toMatchObject({ verdict: 'same', blank: false });
  expect(outcome.codeNodes > 0).toBe(WITH_CODE.includes(name));
});

test.each(Object.entries(UNLIKE_STAGES))('%s draws the same', (_, sources) => {
  expect(outcomeOf(sources, ['gl420'])).toMatchObject({ verdict: 'same', blank: false });
});

test.each(INITIALIZERS)('%s start = %s has the value that Mesa gives it', (type, initializer) => {
  const fragment = { text: withInitializer(type, initializer) };
  expect(outcomeOf({ fragment }, ['gl330'])).toMatchObject({ verdict: 'same' });
});

test.each(['gl420', 'vulkan'])('glslang links the %s export of resources that are bound apart', (target) => {
  expect(linkErrors(exported(BOUND_APART, target), target)).toBe('');
});

test('glslang takes the Vulkan export of each', () => {
  // Vulkan has no gl_DepthRange, which the compiler says.
  const programs = SAMPLES.filter(({ name }) => name !== 'depth.frag').map(({ sources }) =>
    exported(sources, 'vulkan'),
  );
  expect(compileErrors(programs, 'vulkan')).toEqual(programs.map(() => ''));
});

test.each(PRESET_IDS)('the preset %s draws the same after an export, an import and an export', (id) => {
  const [{ vertex, fragment }] = compile(loadPreset(id)).programs;
  expect(outcomeOf({ vertex: { text: vertex }, fragment: { text: fragment } }, ['gl330'])).toMatchObject({
    verdict: 'same',
    codeNodes: 0,
  });
});

test.each(Array.from({ length: 24 }, (_, seed) => seed))(
  'random program %i draws the same, pixel for pixel',
  (seed) => {
    const text = randomShader(seed, { functions: 1, depth: 1 });
    expect(outcomeOf({ fragment: { text } }, ['webgl2'])).toMatchObject({
      verdict: 'same',
      worst: 0,
      codeNodes: 0,
    });
  },
);

test.each(Object.entries(AUTHORED))('%s draws the same', (_, code) => {
  expect(outcomeOf({ fragment: { text: wrapped(code) } }, ['gl330'])).toMatchObject({
    verdict: 'same',
    blank: false,
  });
});

describe('labels, statement numbers and settings of style change no picture', () => {
  const edits = {
    'without them': ({ label, statement, ...entry }) =>
      entry.params?.ifStatement || entry.params?.guardClause
        ? {
            ...entry,
            params: {
              ...entry.params,
              ...(entry.params.ifStatement ? { ifStatement: false } : { guardClause: false }),
            },
          }
        : entry,
    'with others at random': (entry, random) => ({
      ...entry,
      statement: [entry.statement, entry.statement, undefined, random.int(0, 60)][random.int(0, 3)],
      label: [entry.label, entry.label, entry.label, undefined, 'a', 'done'][random.int(0, 5)],
    }),
  };

  test.each(Object.keys(edits).flatMap((name) => Array.from({ length: 12 }, (_, at) => [name, 100 + at])))(
    '%s, in random program %i',
    (name, seed) => {
      const sources = { fragment: { text: randomShader(seed, { functions: 1, depth: 1 }) } };
      const [result, random] = [imported(sources), seeded(seed)];
      const entries = Object.entries(result.document.nodes).map(([id, entry]) => [
        id,
        edits[name](entry, random),
      ]);
      const document = { ...result.document, nodes: Object.fromEntries(entries) };
      expect(roundtrip.compare(sources, { ...result, document }, ['webgl2'])).toMatchObject({
        verdict: 'same',
        worst: 0,
      });
    },
  );
});

describe('the comparison notices a graph that is wrong', () => {
  const tampered = (name, from, to) => {
    const { document } = imported(sample(name));
    return roundtrip.compare(
      sample(name),
      { ...imported(sample(name)), document: JSON.parse(JSON.stringify(document).replaceAll(from, to)) },
      ['gl330'],
    );
  };

  test.each([
    ['golf', 'math.subtract', 'math.add', /% of the pixels/],
    ['kernel', '"location":1', '"location":4', /location of aTexCoords/],
    ['lamps', 'viewPos', 'eye', /viewPos is missing/],
  ])('%s with %s as %s', (name, from, to, detail) => {
    expect(tampered(name, from, to)).toMatchObject({
      verdict: 'different',
      detail: expect.stringMatching(detail),
    });
  });
});
