import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { nodeReference } from '../../scripts/node-reference.js';
import { NODES } from '../support/custom-node.ts';

const written = readFileSync('docs/nodes.md', 'utf8');

test('docs/nodes.md is current: `npm run docs` writes it', () => {
  expect(written.split(/\r?\n/)).toEqual(nodeReference().split('\n'));
});

test('it has one section for every node, and no gap in any', () => {
  const headed = [...written.matchAll(/^### .* `(.*)`/gm)].map(([, id]) => id);
  expect(headed.toSorted()).toEqual(NODES.map(({ id }) => id).toSorted());
  expect(written).not.toMatch(/= undefined|\| undefined|\[object/);
});
