import { CornerDownRight, SquarePlus, Trash2 } from 'lucide-react';
import { lazy, Suspense, type ReactElement } from 'react';
import { placementArea } from '../../canvas/viewport.ts';
import { Checkbox, IconButton } from '../../controls/basics.tsx';
import { TextField } from '../../controls/TextField.tsx';
import { declarationNoun, type DeclarationRef } from '../../core/diagnostics.ts';
import { FUNCTION_PART, graphKey } from '../../document/graphs.ts';
import { entryOf, updateDeclaration } from '../../editor/commands/declarations.ts';
import { problemsOf } from '../../editor/derived.ts';
import { viewOf } from '../../editor/palette.ts';
import { place } from '../../editor/placing.ts';
import { deleteDeclaration } from '../../editor/selection.ts';
import { edit, showGraph } from '../../editor/store.ts';
import { Section } from '../frame/Form.tsx';
import { ProblemNotes } from '../frame/Problems.tsx';
import { useEditor } from '../use-editor.ts';
import { tryRename } from './changes.ts';
import { KIND_TITLES } from './titles.ts';

const DeclarationBody = lazy(() => import('./DeclarationBody.tsx'));

export function DeclarationEditor({ of }: { of: DeclarationRef }): ReactElement {
  const { kind, name } = of;
  const analysis = useEditor((state) => state.analysis);
  const problems = useEditor(problemsOf).all.filter(
    ({ place: { declaration } }) => declaration?.kind === kind && declaration.name === name,
  );
  const layoutOnly = analysis.declarations.lists[kind].get(name)?.layoutOnly;
  const tools = (
    <>
      {kind === 'functions' && (
        <IconButton
          icon={CornerDownRight}
          label={`Go into ${name}`}
          onClick={() => showGraph(graphKey(name, FUNCTION_PART))}
        />
      )}
      <IconButton
        icon={SquarePlus}
        label={`Put ${name} on the canvas`}
        disabled={Boolean(layoutOnly)}
        onClick={() => place(viewOf(of), placementArea())}
      />
      <IconButton
        icon={Trash2}
        label={`Delete the ${declarationNoun(kind)} ${name}`}
        onClick={() => deleteDeclaration(of)}
      />
    </>
  );
  return (
    <>
      <Section title={KIND_TITLES[kind]} tools={tools}>
        <TextField
          className="code"
          label={`Name of the ${declarationNoun(kind)}`}
          data-rename
          value={name}
          onCommit={(text) => tryRename(of, text)}
        />
        {layoutOnly && <p className="dim">Layout only: {layoutOnly}, so it has no node.</p>}
        <ProblemNotes problems={problems} />
      </Section>
      <Suspense>
        <DeclarationBody analysis={analysis} of={of} />
      </Suspense>
      {kind !== 'structs' && kind !== 'functions' && !layoutOnly && (
        <Section>
          <label className="line" title="For a host that expects to find it.">
            <Checkbox
              label="Declare it even if unused"
              value={entryOf(analysis.document, kind, name)?.keep ?? false}
              onChange={(keep) =>
                edit((document) => updateDeclaration(document, kind, name, { keep: keep || undefined }))
              }
            />
            Declare it even if unused
          </label>
        </Section>
      )}
    </>
  );
}
