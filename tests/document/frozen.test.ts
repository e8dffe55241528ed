// Files as releases saved them. They are never edited: a new key or version gets a new file in the same folder.
import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { documentSchema, FORMAT_VERSION } from '../../src/document/schema.ts';
import { partOf } from '../../src/document/schema-tree.ts';
import { compile, parseDocument, serializeDocument, TARGET_IDS } from '../../src/index.ts';

const FOLDER = 'tests/fixtures/frozen';
const FILES = readdirSync(FOLDER).map((name) => [name, readFileSync(`${FOLDER}/${name}`, 'utf8')]);

/** The paths of the keys that a schema names, such as `.blocks.*.name`. */
function keysOf(schema, path = '') {
  if (schema.entries)
    return Object.keys(schema.entries).flatMap((key) => [
      `${path}.${key}`,
      ...keysOf(partOf(schema, key), `${path}.${key}`),
    ]);
  const part = schema.item ?? schema.value;
  return part ? keysOf(part, `${path}.*`) : [];
}

/** The same for the keys that some data has, known to the schema or not. */
function keysIn(data, schema, path = '') {
  if (!schema?.entries && !schema?.item && !schema?.value) return [];
  return Object.entries(data ?? {}).flatMap(([key, inner]) =>
    schema.entries
      ? [`${path}.${key}`, ...keysIn(inner, partOf(schema, key), `${path}.${key}`)]
      : keysIn(inner, schema.item ?? schema.value, `${path}.*`),
  );
}

test.each(FILES)('%s opens whole, and compiles for every target', (_, text) => {
  const { document, diagnostics } = parseDocument(text);
  expect(diagnostics).toEqual([]);
  expect(JSON.parse(serializeDocument(document))).toEqual(JSON.parse(text));
  for (const target of TARGET_IDS) {
    const { programs, diagnostics: found } = compile(document, { target });
    expect(
      found.filter(({ severity }) => severity !== 'note'),
      target,
    ).toEqual([]);
    expect(programs).not.toEqual([]);
  }
});

test('the frozen files use every key of the format, and no other', () => {
  const used = FILES.flatMap(([, text]) => keysIn(parseDocument(text).document, documentSchema));
  expect([...new Set(used)].sort()).toEqual(keysOf(documentSchema).sort());
});

test('every version has a frozen file', () => {
  expect(new Set(FILES.map(([, text]) => JSON.parse(text).version)).size).toBe(FORMAT_VERSION);
});
