import { ClipboardPaste, Plus } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Declarations } from '../../compiler/analysis/declared.ts';
import { Button, IconButton } from '../../controls/basics.tsx';
import { count, declarationNoun, type DeclarationKind } from '../../core/diagnostics.ts';
import { sameRef, select } from '../../editor/store.ts';
import { driverDecides } from '../../layout/tree.ts';
import { ACTIONS } from '../actions/table.ts';
import { SeverityIcon } from '../frame/Problems.tsx';
import { useEditor } from '../use-editor.ts';
import { selectedDeclaration } from '../workspace.ts';
import { declare } from './changes.ts';
import { KIND_TITLES } from './titles.ts';

const KINDS = ['blocks', 'interfaces', 'structs', 'attributes', 'uniforms', 'textures', 'functions'] as const;

function detailOf({ lists }: Declarations, kind: DeclarationKind, name: string): string {
  if (kind === 'attributes' || kind === 'uniforms' || kind === 'textures')
    return lists[kind].get(name)?.type.name ?? '';
  if (kind === 'functions')
    return (
      lists.functions
        .get(name)
        ?.outputs.map(({ type }) => type.name)
        .join(', ') ?? ''
    );
  if (kind !== 'blocks')
    return count(
      (kind === 'structs' ? lists.structs.get(name)?.type : lists.interfaces.get(name))?.members.length ?? 0,
      'member',
    );
  const { layout, layoutOnly } = lists.blocks.get(name) ?? {};
  if (!layout) return '';
  const { set, binding } = layout.block;
  const use = layoutOnly
    ? ['layout only']
    : [set !== undefined && `set ${set}`, binding !== null && `binding ${binding}`];
  return [...use, driverDecides(layout.block) ? layout.block.packing : `${layout.root.size} B`]
    .filter(Boolean)
    .join(' · ');
}

export default function DeclarationList(): ReactElement {
  const declarations = useEditor(({ analysis }) => analysis.declarations);
  const selected = useEditor(selectedDeclaration);
  return (
    <div className="scroll side-list">
      {KINDS.map((kind) => (
        <div key={kind}>
          <div className="line side-heading">
            <h2 className="grow">{KIND_TITLES[kind]}s</h2>
            <IconButton
              icon={Plus}
              label={`New ${kind === 'blocks' ? 'uniform block' : declarationNoun(kind)}`}
              onClick={() => declare(kind)}
            />
          </div>
          {[...declarations.lists[kind].values()].map(({ name, errors }) => (
            <button
              key={name}
              type="button"
              className="list-row"
              aria-current={sameRef(selected, { kind, name })}
              onClick={() => select({ kind: 'declaration', ref: { kind, name } })}
            >
              <span className="grow clip mono">{name}</span>
              {errors.length > 0 && <SeverityIcon severity="error" />}
              <span className="dim clip side-detail">{detailOf(declarations, kind, name)}</span>
            </button>
          ))}
        </div>
      ))}
      <Button icon={ClipboardPaste} onClick={() => ACTIONS.pasteGlsl.run()}>
        Paste blocks from GLSL
      </Button>
    </div>
  );
}
