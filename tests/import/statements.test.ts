// What an author wrote comes back as itself. That it also draws the same is for tests/native/import.test.ts to say.
import { expect, test } from 'vitest';
import { localsOf } from '../support/roundtrip/locals.ts';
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
  const locals = SAMPLES.flatMap(({ sources }) => localsOf(sources, imported(sources).document));
  expect(locals.length).toBeGreaterThan(150);
  expect(locals.filter(({ isAuthors }) => isAuthors).length / locals.length).toBeGreaterThanOrEqual(0.95);
});

test('mainImage may have an overload before it', () => {
  const text = `vec4 mainImage(vec2 p) { return vec4(p, 0.0, 1.0); }
    void mainImage(out vec4 color, vec2 pixel) { color = mainImage(pixel); }`;
  expect(exported(text).fragment).toContain('fragColor = mainImage_vec2(pixel);');
});
