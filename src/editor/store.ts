import { createStore } from 'zustand/vanilla';
import { nodesByGraph } from '../arrange/geometry.ts';
import { analyze, sameDeclarations, type Analysis } from '../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import type { DeclarationRef, Diagnostic } from '../core/diagnostics.ts';
import type { Phase } from '../core/phase.ts';
import { own } from '../core/values.ts';
import { countPassed } from '../document/counts.ts';
import { TOP } from '../document/graphs.ts';
import { emptyDocument, type GraphDocument } from '../document/schema.ts';
import type { PortRef } from '../document/wires.ts';
import { annotationOf, type AnnotationRef } from './commands/annotations.ts';
import { entryOf } from './commands/declarations.ts';
import { drawsOf } from './commands/scene.ts';
import { record, startHistory, stepBack, stepForward, type History } from './history.ts';
import { notify } from './notices.ts';

/** What the properties panel is about. A wire goes by the input that it ends at. */
export type Selection =
  | { readonly kind: 'nodes'; readonly ids: ReadonlySet<string> }
  | { readonly kind: 'wire'; readonly to: PortRef }
  | { readonly kind: 'declaration'; readonly ref: DeclarationRef }
  | { readonly kind: 'draw'; readonly index: number }
  | { readonly kind: 'annotation'; readonly ref: AnnotationRef }
  | { readonly kind: 'scene' }
  | { readonly kind: 'none' };

export interface EditorState extends History {
  /** Of the document's meaning. It stays the same object while only positions or the title change. */
  readonly analysis: Analysis;
  /** The key of the graph that the canvas shows. */
  readonly graph: string;
  readonly selection: Selection;
  /** The member under the pointer in any panel, which all the others light up. */
  readonly hovered: DeclarationRef | null;
  /** What the preview's driver has against the current programs. */
  readonly driverDiagnostics: readonly Diagnostic[];
  /** Counts the documents opened, so that views know when to start afresh. */
  readonly opened: number;
}

export const NOTHING: Selection = { kind: 'none' };
const NO_NODES: ReadonlySet<string> = new Set();

function stateFor(document: GraphDocument, opened: number, analysis = analyze(document)): EditorState {
  return {
    ...startHistory(document),
    analysis,
    graph: TOP,
    selection: NOTHING,
    hovered: null,
    driverDiagnostics: [],
    opened,
  };
}

export const editor = createStore<EditorState>(() => stateFor(emptyDocument(), 0));

/** What is left of a selection in another document. */
function surviving(
  selection: Selection,
  { document, analysis, graph }: Pick<EditorState, 'document' | 'analysis' | 'graph'>,
): Selection {
  const { nodes } = document;
  switch (selection.kind) {
    case 'nodes': {
      const ids = [...selection.ids].filter((id) => analysis.nodes.get(id)?.graph === graph);
      return ids.length === selection.ids.size ? selection : nodeSelection(ids);
    }
    case 'wire':
      return typeof own(own(nodes, selection.to.node)?.inputs, selection.to.port) === 'string'
        ? selection
        : NOTHING;
    case 'declaration':
      return entryOf(analysis.document, selection.ref.kind, selection.ref.name) ? selection : NOTHING;
    case 'annotation':
      return annotationOf(document, selection.ref) ? selection : NOTHING;
    case 'draw':
      return selection.index < drawsOf(analysis).length ? selection : NOTHING;
    default:
      return selection;
  }
}

/** The graph in which each document was made, so that undo and redo show what they change. */
const madeIn = new WeakMap<GraphDocument, string>();

function sameMeaning(a: GraphDocument, b: GraphDocument): boolean {
  return a.nodes === b.nodes && a.scene === b.scene && sameDeclarations(a, b);
}

function advance(
  history: History,
  selection = editor.getState().selection,
  wanted = editor.getState().graph,
): void {
  const { analysis: before, document: old } = editor.getState();
  const { document } = history;
  const analysis = sameMeaning(before.document, document) ? before : analyze(document, before);
  // A function that was renamed is found again through a node of its body.
  const bodyNode =
    analysis.graphs.byKey.has(wanted) || wanted === TOP
      ? undefined
      : Object.keys(old.nodes).find((id) => own(old.nodes, id)?.in === wanted);
  const graph = analysis.graphs.byKey.has(wanted)
    ? wanted
    : (analysis.nodes.get(bodyNode ?? '')?.graph ?? TOP);
  if (!madeIn.has(document)) madeIn.set(document, graph);
  editor.setState({
    ...history,
    analysis,
    graph,
    selection: surviving(selection, { document, analysis, graph }),
  });
}

export type Command = (document: GraphDocument, analysis: Analysis) => GraphDocument;

let dryRunResult: GraphDocument | undefined;

/** The document that the edit made by `action` would give. The open document and its history stay as they are. */
export function dryRun(action: () => void): GraphDocument {
  dryRunResult = editor.getState().document;
  try {
    action();
    return dryRunResult;
  } finally {
    dryRunResult = undefined;
  }
}

/** The one way to change the open document. A `selection` takes effect in the same step. */
export function edit(command: Command, phase: Phase = 'commit', selection?: Selection): void {
  const state = editor.getState();
  const next = phase === 'cancel' ? state.document : command(state.document, state.analysis);
  // Such a graph could be saved, but never opened again.
  const limit = sameMeaning(state.document, next) ? undefined : countPassed(next);
  if (dryRunResult) return void (dryRunResult = limit ? state.document : next);
  if (!limit) return advance(record(state, next, phase), selection);
  notify('error', `That would take the graph over the limit of ${limit}, so it was not done.`);
  advance(record(state, state.document, phase));
}

/** Ends a gesture, and makes its `drag` edits one step to undo. */
export function commitEdit(): void {
  edit((document) => document);
}

/** Ends a gesture, and takes its `drag` edits back. */
export function cancelEdit(): void {
  edit((document) => document, 'cancel');
}

export function undo(): void {
  const state = editor.getState();
  advance(stepBack(state), undefined, madeIn.get(state.document));
}

export function redo(): void {
  const next = stepForward(editor.getState());
  advance(next, undefined, madeIn.get(next.document));
}

/** Replaces the document and its history. `session.ts` sees to it that the old one is kept. */
export function replaceDocument(document: GraphDocument, analysis?: Analysis): void {
  editor.setState(stateFor(document, editor.getState().opened + 1, analysis));
}

export function nodeSelection(ids: Iterable<string>): Selection {
  const set = new Set(ids);
  return set.size > 0 ? { kind: 'nodes', ids: set } : NOTHING;
}

/** Selecting a node of another graph shows that graph. */
export function select(selection: Selection): void {
  const { analysis, graph } = editor.getState();
  const [first] = selectedNodes({ selection });
  editor.setState({
    selection,
    graph: (first === undefined ? undefined : analysis.nodes.get(first)?.graph) ?? graph,
  });
}

export function showGraph(graph: string): void {
  editor.setState({ graph, selection: NOTHING });
}

export function selectedNodes({ selection }: Pick<EditorState, 'selection'>): ReadonlySet<string> {
  return selection.kind === 'nodes' ? selection.ids : NO_NODES;
}

export function sameRef(a: DeclarationRef | null | undefined, b: DeclarationRef | null | undefined): boolean {
  return Boolean(a && b && a.kind === b.kind && a.name === b.name && a.member === b.member);
}

export function hover(hovered: DeclarationRef | null): void {
  if (hovered !== editor.getState().hovered && !sameRef(hovered, editor.getState().hovered))
    editor.setState({ hovered });
}

/** The nodes of the graph that the canvas shows. */
export function shownNodes({
  analysis,
  graph,
}: Pick<EditorState, 'analysis' | 'graph'>): readonly NodeInfo[] {
  return nodesByGraph(analysis).get(graph) ?? [];
}

export function loneNode(state: Pick<EditorState, 'selection' | 'analysis'>): NodeInfo | undefined {
  const [id, other] = selectedNodes(state);
  return id !== undefined && other === undefined ? state.analysis.nodes.get(id) : undefined;
}
