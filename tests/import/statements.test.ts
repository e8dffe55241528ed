// What an author wrote comes back as itself. That it also draws the same is for tests/native/import.test.ts to say.
import { expect, test } from 'vitest';
import { exported, imported, sample, SAMPLES } from './importing.ts';
import { AUTHORED, wrapped } from './statement-cases.ts';

const squeezed = (text) => text.replace(/\s+/g, ' ').trim();
const functionsIn = (text) => text.slice(text.search(/^\w+ \w+\(.*\) \{$/m));

test.each(Object.entries(AUTHORED))('%s', (_, code) => {
  const text = wrapped(code);
  expect(squeezed(functionsIn(exported(text).fragment))).toBe(squeezed(functionsIn(text)));
});

test('a raymarcher comes back as its author would know it', async () => {
  await expect(exported(sample('rings')).fragment).toMatchFileSnapshot('__snapshots__/rings.frag');
});

test("the local variables of the samples are their authors'", () => {
  const locals = SAMPLES.filter(({ sources }) => imported(sources).report.codeNodes.length === 0).flatMap(
    ({ sources }) => {
      const words = new Set(Object.values(sources).flatMap(({ text }) => text.match(/\w+/g)));
      const { vertex, fragment } = exported(sources, 'gl420');
      const declared = `${sources.vertex ? functionsIn(vertex) : ''}${functionsIn(fragment)}`.matchAll(
        /^ +(?:for \(|const )?(?!return)\w+ (\w+)(?:\[\d+\])?(?: =|;)/gm,
      );
      return [...declared].map(([, name]) => words.has(name));
    },
  );
  expect(locals.length).toBeGreaterThan(150);
  expect(locals.filter(Boolean).length / locals.length).toBeGreaterThanOrEqual(0.95);
});
