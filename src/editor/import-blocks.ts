import type { Rect } from '../arrange/geometry.ts';
import { resolveDeclarations } from '../compiler/analysis/declarations.ts';
import type { Block } from '../core/blocks.ts';
import { mergeBlocks } from './commands/blocks-from-glsl.ts';
import { nodesShowing } from './commands/declarations.ts';
import { notify } from './notices.ts';
import { viewOf } from './palette.ts';
import { place } from './placing.ts';
import { edit, editor } from './store.ts';

/** More nodes than this would bury the canvas. The other blocks are in the palette. */
const MOST_NODES = 8;

/** Declares blocks and gives each that can run a node in `area`, all in one step. False, after a notice, if one cannot be held. */
export function importBlocks(blocks: readonly Block[], area: Rect): boolean {
  const { document, names, changes } = mergeBlocks(editor.getState().document, blocks);
  const declared = resolveDeclarations(document).lists.blocks;
  const unfit = names.map((name) => declared.get(name)).find((block) => !block?.layout);
  if (unfit) {
    notify('error', `${unfit.errors[0]?.message} The command blockwire layout can still print it.`);
    return false;
  }
  edit(() => document, 'drag');
  const unseen = names.filter(
    (name) =>
      !declared.get(name)?.layoutOnly && nodesShowing(document, { kind: 'blocks', name }).length === 0,
  );
  for (const name of unseen.slice(0, MOST_NODES))
    place(viewOf({ kind: 'blocks', name }), area, { phase: 'drag' });
  edit((current) => current, 'commit', {
    kind: 'declaration',
    ref: { kind: 'blocks', name: names[0] ?? '' },
  });
  if (changes.length > 0) notify('info', changes.slice(0, 3).join(' '));
  return true;
}
