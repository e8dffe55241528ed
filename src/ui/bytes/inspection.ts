import { create } from 'zustand';
import type { DeclaredBlock } from '../../compiler/analysis/declared.ts';
import type { BlockEntry } from '../../document/schema.ts';
import { editor, hover } from '../../editor/store.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import { useEditor } from '../use-editor.ts';
import { useWorkspace } from '../workspace.ts';

/** Bytes that the user brought, shown in place of the uploaded ones. */
export interface Dump {
  readonly bytes: Uint8Array;
  readonly name: string;
  /** Where the block starts in it. */
  readonly start: number;
}

interface Inspection {
  readonly mode: 'values' | 'hex' | 'compare' | 'glsl';
  readonly dump: Dump | null;
  /** The bytes under the pointer in the inspector, and what there is to say about them. */
  readonly pointed: { readonly from: number; readonly to: number; readonly text: string } | null;
}

export const useInspection = create<Inspection>(() => ({ mode: 'values', dump: null, pointed: null }));

editor.subscribe(
  (state, before) => state.opened !== before.opened && useInspection.setState({ dump: null, pointed: null }),
);
useWorkspace.subscribe(
  (state, before) => state.block !== before.block && useInspection.setState({ pointed: null }),
);

export function useInspectedBlock():
  { index: number; entry: BlockEntry; declared: DeclaredBlock } | undefined {
  const analysis = useEditor((state) => state.analysis);
  const blocks = analysis.document.blocks ?? [];
  const index = Math.min(
    useWorkspace(({ block }) => block),
    blocks.length - 1,
  );
  const entry = blocks[index];
  const declared = entry && analysis.declarations.lists.blocks.get(entry.name);
  return declared && { index, entry, declared };
}

/** The place in the block of the member that is under the pointer in any panel, or -1. */
export function useHoveredMember({ block }: BlockLayout): number {
  return useEditor(({ hovered }) =>
    hovered?.kind === 'blocks' && hovered.name === block.name
      ? block.members.findIndex(({ name }) => name === hovered.member)
      : -1,
  );
}

export function pointAt(
  { block }: BlockLayout,
  member: string | undefined,
  from: number,
  to: number,
  text: string,
): void {
  hover(member === undefined ? null : { kind: 'blocks', name: block.name, member });
  useInspection.setState({ pointed: { from, to, text } });
}

export function pointAway(): void {
  hover(null);
  useInspection.setState({ pointed: null });
}
