import { ESLint } from 'eslint';
import { expect, test } from 'vitest';

const eslint = new ESLint();

const FORMS = {
  'a declaration': (path) => `export * from '${path}';`,
  'import()': (path) => `export const loading = import('${path}');`,
  'a type': (path) => `export type Loaded = typeof import('${path}');`,
};

test.each(Object.entries(FORMS))('the layers hold for %s', async (_, form) => {
  const refused = async (filePath, path) =>
    (await eslint.lintText(form(path), { filePath }))[0].messages.some(({ ruleId }) =>
      ruleId.startsWith('no-restricted-'),
    );
  expect(await refused('src/core/example.ts', '../editor/store.ts')).toBe(true);
  expect(await refused('src/editor/example.ts', 'rete')).toBe(true);
  expect(await refused('nodes/math/example.ts', '../../src/ir/expr.ts')).toBe(true);
  expect(await refused('src/editor/example.ts', '../core/types.ts')).toBe(false);
  expect(await refused('nodes/math/example.ts', '../../src/compiler/api.ts')).toBe(false);
});
