import { useRef, useState, type ReactElement } from 'react';
import { useDraft } from '../../controls/drafts.ts';
import { formatDiagnostic, isError } from '../../core/diagnostics.ts';
import { structsIn } from '../../core/types.ts';
import type { GraphDocument } from '../../document/schema.ts';
import { rewriteBlock } from '../../editor/commands/blocks-from-glsl.ts';
import { addedProblem } from '../../editor/commands/declarations.ts';
import { commitEdit, edit, editor } from '../../editor/store.ts';
import { readBlocks } from '../../import/blocks.ts';
import { declareBlock, declareStruct } from '../../layout/declare.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import { GlslArea } from '../code/GlslArea.tsx';

function textOf(layout: BlockLayout): string {
  const structs = structsIn(layout.block.members.map(({ type }) => type)).flatMap((struct) => [
    ...declareStruct(struct),
    '',
  ]);
  // The table beside it has the offsets, and comments would go stale while the text is typed in.
  return [...structs, ...declareBlock(layout, { bindings: true })]
    .map((line) => line.replace(/\s*\/\/.*/, ''))
    .join('\n');
}

/**
 * A block as text. Each valid state is applied to the document as it was when typing began, so a half-typed name
 * costs no member its wires, and the whole visit is one step to undo.
 */
export default function BlockText({ layout }: { layout: BlockLayout }): ReactElement {
  const [draft, setDraft] = useState<{ text: string; problem?: string; of: BlockLayout | undefined }>();
  const start = useRef<{ document: GraphDocument; name: string }>(null);

  const apply = (text: string): string | undefined => {
    const { document, name } = (start.current ??= {
      document: editor.getState().document,
      name: layout.block.name,
    });
    const { blocks, diagnostics } = readBlocks(text);
    const mistake = diagnostics.find(isError);
    if (mistake) return `Line ${formatDiagnostic(mistake).replace(/^(\d+):\d+: error/, '$1')}`;
    if (!blocks[0] || blocks.length > 1)
      return 'This text has to declare one block. Add others with Paste GLSL.';
    const rewritten = rewriteBlock(document, name, blocks[0].block);
    return addedProblem(document, rewritten) ?? void edit(() => rewritten, 'drag');
  };
  const leave = (): void => {
    if (start.current) commitEdit();
    start.current = null;
    // Text with a mistake stays, until the block is changed some other way.
    setDraft((old) => (old?.problem ? { ...old, of: layout } : undefined));
  };
  const shown = draft && (!draft.of || draft.of === layout) ? draft : undefined;
  useDraft(shown?.problem ? shown.text : null);
  return (
    <div className="block-text">
      <GlslArea
        label={`GLSL of ${layout.block.name}`}
        value={shown?.text ?? textOf(layout)}
        onChange={(text) => setDraft({ text, problem: apply(text), of: undefined })}
        onBlur={leave}
      />
      {shown?.problem && (
        <p className="tone-error" role="alert">
          {shown.problem}
        </p>
      )}
    </div>
  );
}
