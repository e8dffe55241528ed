import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { TARGET_IDS } from '../../src/compiler/targets.ts';
import { serializeDocument } from '../../src/document/save.ts';
import { compilationOf, loadPreset, PRESET_IDS } from '../support/graphs.ts';

describe.each(PRESET_IDS)('%s', (id) => {
  const document = loadPreset(id);

  test('is in the form that is saved, with a title, a description and a thumbnail', () => {
    expect(readFileSync(`presets/${id}.blockwire.json`, 'utf8')).toBe(serializeDocument(document));
    expect(document).toMatchObject({
      title: expect.stringMatching(/\w/),
      description: expect.stringMatching(/\.$/),
    });
    expect(readFileSync(`presets/thumbnails/${id}.webp`).toString('latin1', 8, 12)).toBe('WEBP');
  });

  test.each(TARGET_IDS)('has no error or warning on %s', (target) => {
    const { complete, diagnostics } = compilationOf(document, target);
    expect([complete, diagnostics.filter(({ severity }) => severity !== 'note')]).toEqual([true, []]);
  });
});
