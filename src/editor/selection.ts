import type { NodeInfo } from '../compiler/analysis/info.ts';
import { listOf, type DeclarationRef } from '../core/diagnostics.ts';
import { TOP } from '../document/graphs.ts';
import { updateAnnotation } from './commands/annotations.ts';
import { removeDeclaration, usersOfStruct } from './commands/declarations.ts';
import { removeNodes, setInput } from './commands/graph.ts';
import { collapse, isBoundary } from './commands/inner-graphs.ts';
import { drawsOf, updateScene } from './commands/scene.ts';
import { notify } from './notices.ts';
import { dissolve } from './splicing.ts';
import { edit, editor, nodeSelection, NOTHING, selectedNodes, type EditorState } from './store.ts';

/** The selected nodes that can be copied or removed, which a graph's own Inputs and Outputs cannot. */
export function removableSelection(state: EditorState): Set<string> {
  const kept = (info: NodeInfo | undefined): boolean =>
    info !== undefined &&
    isBoundary(info.entry) &&
    info.graph !== TOP &&
    !state.analysis.graphs.surplus.has(info.id);
  return new Set([...selectedNodes(state)].filter((id) => !kept(state.analysis.nodes.get(id))));
}

export function deleteDeclaration(ref: DeclarationRef): void {
  const users = ref.kind === 'structs' ? usersOfStruct(editor.getState().document, ref.name) : [];
  if (users.length > 0)
    notify(
      'error',
      `${ref.name} is still used by ${listOf(users, 'and')}. Give those members another type first.`,
    );
  else edit((document) => removeDeclaration(document, ref));
}

export function deleteSelection(): void {
  const state = editor.getState();
  const { selection } = state;
  if (selection.kind === 'nodes') edit((document) => removeNodes(document, removableSelection(state)));
  if (selection.kind === 'wire') edit((document) => setInput(document, selection.to, undefined));
  if (selection.kind === 'declaration') deleteDeclaration(selection.ref);
  if (selection.kind === 'annotation')
    edit((document) => updateAnnotation(document, selection.ref, undefined), 'commit', NOTHING);
  if (selection.kind === 'draw')
    edit(
      (document, analysis) =>
        updateScene(document, { draws: drawsOf(analysis).toSpliced(selection.index, 1) }),
      'commit',
      NOTHING,
    );
}

export function dissolveSelection(): void {
  edit((document, analysis) => dissolve({ document, analysis }, removableSelection(editor.getState())));
}

export function collapseSelection(): void {
  const state = editor.getState();
  const result = collapse(state.document, state.analysis, selectedNodes(state));
  if (typeof result === 'string') notify('error', result);
  else edit(() => result.document, 'commit', nodeSelection([result.id]));
}
