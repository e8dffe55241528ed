import { arrangeDocument } from '../arrange/document.ts';
import { boundsOf, boxOf, nodesByGraph, type Point } from '../arrange/geometry.ts';
import { analyze } from '../compiler/analysis/analyze.ts';
import { formatDiagnostic } from '../core/diagnostics.ts';
import { TOP } from '../document/graphs.ts';
import { parseDocument } from '../document/load.ts';
import { serializeDocument } from '../document/save.ts';
import { excerpt, insert, withoutLooseWires } from './commands/excerpts.ts';
import { notify } from './notices.ts';
import { removableSelection } from './selection.ts';
import { edit, editor, nodeSelection } from './store.ts';

/** The selected nodes as the text of a graph file, so that they can be pasted into any tab, or into a file. */
export function selectionText(): string | undefined {
  const state = editor.getState();
  const ids = removableSelection(state);
  return ids.size > 0
    ? serializeDocument(withoutLooseWires(excerpt(state.document, state.analysis, ids)))
    : undefined;
}

export function looksLikeGraph(text: string): boolean {
  return /^\s*\{\s*"/.test(text);
}

/** Adds the nodes of a graph file's text to the shown graph, around a point. */
export function pasteGraph(text: string, at: Point): void {
  const { document: parsed, diagnostics } = parseDocument(text);
  if (!parsed)
    return notify(
      'error',
      diagnostics
        .slice(0, 1)
        .map((each) => formatDiagnostic(each, 'The clipboard'))
        .join(),
    );
  const analysis = analyze(parsed);
  const incoming = arrangeDocument(withoutLooseWires(parsed), analysis);
  const bounds = boundsOf(
    (nodesByGraph(analysis).get(TOP) ?? []).map((info) => boxOf({ document: incoming }, info)),
  );
  if (!bounds) return;
  const state = editor.getState();
  const { document, ids } = insert(state.document, incoming, state.graph, [
    at.x - bounds.x - bounds.width / 2,
    at.y - bounds.y - bounds.height / 2,
  ]);
  edit(() => document, 'commit', nodeSelection(ids));
}

/** Copies the selected nodes beside themselves. Wires among them join the copies; wires from outside feed both. */
export function duplicateSelection(): void {
  const state = editor.getState();
  const { document, ids } = insert(
    state.document,
    excerpt(state.document, state.analysis, removableSelection(state)),
    state.graph,
    [32, 32],
  );
  if (ids.length > 0) edit(() => document, 'commit', nodeSelection(ids));
}
