import { expect, test } from 'vitest';
import { parseDocument, serializeDocument } from '../../src/index.ts';
import { duplicateSelection } from '../../src/editor/clipboard.ts';
import { notices } from '../../src/editor/notices.ts';
import { editor, nodeSelection, replaceDocument, select } from '../../src/editor/store.ts';
import { graph, node } from '../support/graphs.ts';
import { outputs } from '../support/oversized.ts';

const code = node('custom.code', {}, { code: `/*${' '.repeat(600_000)}*/ float f() { return 1.0; }` });

test.each([
  ['1,000 programs', outputs(501, 1)],
  ['2,000,000 Code node characters', { a: code, b: code }],
])('an edit that would pass the limit of %s is refused, so that the graph still opens', (limit, nodes) => {
  const document = graph(nodes);
  replaceDocument(document);
  select(nodeSelection(Object.keys(nodes)));
  duplicateSelection();
  expect(notices.getState().list.at(-1).text).toContain(`over the limit of ${limit}`);
  expect(editor.getState()).toMatchObject({ past: [], base: null });
  expect(parseDocument(serializeDocument(editor.getState().document)).document).toEqual(document);
});
