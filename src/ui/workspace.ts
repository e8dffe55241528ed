import { create } from 'zustand';
import type { Point } from '../arrange/geometry.ts';
import type { Hit } from '../canvas/mount.ts';
import { DEFAULT_TARGET, type TargetId } from '../compiler/targets.ts';
import type { DeclarationRef } from '../core/diagnostics.ts';
import { FRAGMENT_OUTPUT, VERTEX_OUTPUT } from '../document/graphs.ts';
import { CODE } from '../editor/commands/graph.ts';
import { editor, loneNode, type EditorState } from '../editor/store.ts';
import type { LooseEnd } from '../editor/wiring.ts';
import type { Stage } from '../ir/expr.ts';

export interface NamedText {
  readonly text: string;
  readonly file?: string;
}

/** GLSL that the user brought. `main` is a fragment shader, or any text with blocks in it. */
export type GlslTexts = Readonly<Record<'main' | 'vertex', NamedText>>;

export const NO_GLSL: GlslTexts = { main: { text: '' }, vertex: { text: '' } };

export type OpenDialog =
  | { readonly kind: 'export' | 'gallery' | 'recent' | 'commands' | 'shortcuts' | 'find' | 'wires' }
  | { readonly kind: 'glsl'; readonly texts: GlslTexts };

/** What the panels are showing. None of it is part of the document or its history. */
interface Workspace {
  readonly side: 'nodes' | 'blocks' | 'scene';
  readonly bottom: 'bytes' | 'bindings' | 'problems' | 'code';
  readonly dialog: OpenDialog | null;
  /** What was typed into the GLSL dialog and not yet used, which closing it must not lose. */
  readonly glslDraft: GlslTexts;
  /** The search for a node to put at a point of the graph, or `anywhere` that is free. */
  readonly nodeSearch: { readonly at: Point; readonly end?: LooseEnd; readonly anywhere?: boolean } | null;
  readonly menu: Pick<Hit, 'at' | 'kind'> | null;
  /** By the key of a function's graph, the call through which it was last entered. */
  readonly callers: Readonly<Record<string, string>>;
  readonly target: TargetId;
  /** The id of the Fragment Output whose code is shown; the first program's if it has none. */
  readonly program: string | null;
  /** Null leaves the choice to the program: the stage that has more to read. */
  readonly stage: Stage | null;
  /** The place in the document's list of the block in the inspector, which a rename does not change. */
  readonly block: number;
  readonly hintShown: boolean;
}

export const useWorkspace = create<Workspace>(() => ({
  side: 'nodes',
  bottom: 'bytes',
  dialog: null,
  glslDraft: NO_GLSL,
  nodeSearch: null,
  menu: null,
  callers: {},
  target: DEFAULT_TARGET,
  program: null,
  stage: null,
  block: 0,
  hintShown: true,
}));

export const show = useWorkspace.setState;

/** The declaration that is selected, itself or through a node that shows it. */
export function selectedDeclaration(state: EditorState): DeclarationRef | undefined {
  return state.selection.kind === 'declaration' ? state.selection.ref : loneNode(state)?.declaration;
}

// The inspector and the code pane follow the selection.
editor.subscribe((state, before) => {
  if (state.opened !== before.opened)
    return show({ program: null, stage: null, block: 0, hintShown: true, nodeSearch: null, bottom: 'bytes' });
  if (state.selection === before.selection) return;
  const ref = selectedDeclaration(state);
  const block =
    ref?.kind === 'blocks' ? (state.document.blocks?.findIndex(({ name }) => name === ref.name) ?? -1) : -1;
  if (block >= 0) show({ block });
  const { id, entry } = loneNode(state) ?? {};
  if (entry?.type === FRAGMENT_OUTPUT) show({ program: id, stage: 'fragment' });
  if (entry?.type === CODE) show({ bottom: 'code' });
  if (entry?.type === VERTEX_OUTPUT) show({ stage: 'vertex' });
});
