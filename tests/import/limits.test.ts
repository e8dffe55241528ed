import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS } from '../../src/core/limits.ts';
import { FORMATS, formatBlocks } from '../../src/export/formats/index.ts';
import { readBlocks } from '../../src/import/blocks.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { seeded } from '../support/random-blocks.ts';
import { OVER_LIMITS } from './over-limits.ts';
import { layoutOf } from './reading.ts';

test.each(Object.entries(OVER_LIMITS))('%s is refused by its limit', (_, make) => {
  const { source, readInclude, says } = make();
  const { blocks, diagnostics } = readBlocks(source, { readInclude });
  expect(blocks).toEqual([]);
  expect(diagnostics.at(-1)).toMatchObject({
    severity: 'error',
    message: expect.stringMatching(/\blimit\b/),
  });
  expect(diagnostics.at(-1).message).toMatch(says);
});

test('what is just inside the limits is read', () => {
  const nested = Array.from(
    { length: LIMITS.structNesting },
    (_, index) => `struct S${index + 1} { S${index} a; };`,
  );
  expect(
    layoutOf(`#define S0 int\n${nested.join('')} uniform B { S${LIMITS.structNesting} a; };`).root.size,
  ).toBe(16);
  expect(layoutOf(`buffer B { float a[${LIMITS.blockBytes / 4}]; };`).root.size).toBe(LIMITS.blockBytes);
  expect(layoutOf(`uniform B { int a[${'('.repeat(150)}2${')'.repeat(150)}]; };`).root.size).toBe(32);
  expect(layoutOf(`uniform B { int a[${'1 + '.repeat(9999)}1]; };`).root.size).toBe(160_000);
});

const PIECES = [
  ...'{}()[];,#"\'`\\\n=*<>\0',
  ...`/* */ // \${ ... \`\`\` ## R"( """ <script> struct uniform buffer layout( const void mat3 Lamp -1 0 1e99 4294967295 [] defined`.split(
    ' ',
  ),
  ...['if ', 'else', 'endif', 'define A(x) ', 'define Lamp ', 'include "a"', 'version 450'].map(
    (text) => `\n#${text}`,
  ),
  'layout(offset = 4)',
  'layout(align = 64)',
];

test('mutated text gives blocks or diagnostics, and every block that it gives can be printed and read again', () => {
  const folder = new URL('../fixtures/as-typed/', import.meta.url);
  const samples = readdirSync(folder)
    .filter((name) => /\.(glsl|frag|js|md)$/.test(name))
    .map((name) => readFileSync(new URL(name, folder), 'latin1'));
  const random = seeded(11);
  const outcomes = { read: 0, refused: 0 };
  for (let round = 0; round < 5000; round++) {
    let text = random.pick(samples);
    for (let edits = random.int(1, 4); edits > 0; edits--) {
      const at = random.int(0, text.length);
      const from = random.int(0, text.length);
      const inserted = random.pick([
        '',
        random.pick(PIECES),
        ` ${random.pick(PIECES)} `,
        text.slice(from, from + 30),
      ]);
      text = text.slice(0, at) + inserted + text.slice(at + random.pick([0, 1, 8]));
    }
    const { blocks, diagnostics } = readBlocks(Buffer.from(text, 'latin1'), {
      readInclude: () => ({ file: 'a', content: 'float included;' }),
    });
    expect(
      diagnostics.every(({ place }) => place.line >= 1 && place.column >= 1),
      text,
    ).toBe(true);
    outcomes[blocks.length > 0 ? 'read' : 'refused']++;
    for (const { block } of blocks) {
      const layouts = [layoutBlock(block)];
      const printed = Object.fromEntries(FORMATS.map(({ id }) => [id, formatBlocks(layouts, id)]));
      expect(formatBlocks([layoutOf(printed.glsl)], 'json'), text).toBe(printed.json);
    }
  }
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(300);
});
