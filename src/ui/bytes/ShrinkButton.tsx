import { Shrink } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button } from '../../controls/basics.tsx';
import { rewriteBlock } from '../../editor/commands/blocks-from-glsl.ts';
import { notifyUndoable } from '../../editor/undo-notice.ts';
import { edit } from '../../editor/store.ts';
import { blockIdentity } from '../../import/identity.ts';
import { optimizeBlock, type Optimized } from '../../layout/optimize.ts';
import type { BlockLayout } from '../../layout/tree.ts';

let last: { identity: string; optimized: Optimized } | undefined;

/** Dragging a value makes a new block every frame, and none of them needs a new search. */
function smallest({ block }: BlockLayout): Optimized {
  const identity = blockIdentity(block);
  if (last?.identity !== identity) last = { identity, optimized: optimizeBlock(block) };
  return last.optimized;
}

/** There only when another order of the members takes fewer bytes. */
export function ShrinkButton({ layout }: { layout: BlockLayout }): ReactElement | null {
  const { block, before, after } = smallest(layout);
  if (after >= before) return null;
  const shrink = (): void => {
    edit((document) =>
      rewriteBlock(document, layout.block.name, { ...layout.block, members: block.members }),
    );
    notifyUndoable(`${block.name} went from ${before} to ${after} bytes. Its wires and values followed.`);
  };
  return (
    <Button
      icon={Shrink}
      title={`Reorder the members: ${block.members
        .slice(0, 12)
        .map(({ name }) => name)
        .join(', ')}`}
      onClick={shrink}
    >
      Shrink {before} → {after} B
    </Button>
  );
}
