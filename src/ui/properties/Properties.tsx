import { lazy, Suspense, useState, type ReactElement } from 'react';
import { typeText } from '../../arrange/geometry.ts';
import { carriedType } from '../../canvas/curves.ts';
import { useDraft } from '../../controls/drafts.ts';
import { TextField } from '../../controls/TextField.tsx';
import { count } from '../../core/diagnostics.ts';
import type { Phase } from '../../core/phase.ts';
import { wireText } from '../../document/wires.ts';
import { updateAnnotation, type AnnotationRef } from '../../editor/commands/annotations.ts';
import { commitEdit, edit, loneNode, type EditorState } from '../../editor/store.ts';
import { DeclarationEditor } from '../declarations/DeclarationEditor.tsx';
import { GestureList, Section, type Gesture } from '../frame/Form.tsx';
import { ActionButton } from '../frame/Menu.tsx';
import { keyLabel } from '../keys.ts';
import { useEditor } from '../use-editor.ts';
import { NodeProperties } from './NodeProperties.tsx';

const DrawEditor = lazy(() => import('../scene/DrawEditor.tsx'));
const SceneEditor = lazy(() => import('../scene/SceneEditor.tsx'));

const GESTURES: readonly Gesture[] = [
  ['Add a node', 'Double-click, or Space'],
  ['Wire', 'Drag from a socket'],
  ['Rewire', 'Drag off an input'],
  ['Numbers', 'Drag, or click to type'],
  ['Pan and zoom', 'Drag, and scroll'],
  ['Select many', 'Shift-drag'],
  ['Any command', keyLabel('Mod+K')],
  ['All keys', '?'],
];

function GraphProperties(): ReactElement {
  const description = useEditor(({ document }) => document.description ?? '');
  const describe = (text: string): void => {
    if (text !== description) edit((document) => ({ ...document, description: text.trim() || undefined }));
  };
  const [draft, setDraft] = useState<string | null>(null);
  useDraft(draft, describe);
  return (
    <>
      <Section title="Nothing is selected">
        <p className="dim">Select a node, a block or a draw to edit it here.</p>
        <GestureList gestures={GESTURES} />
      </Section>
      <Section title="Description of the graph">
        <textarea
          className="text-area"
          aria-label="Description of the graph"
          rows={5}
          placeholder="What it shows, for whoever opens it"
          value={draft ?? description}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={() => {
            if (draft !== null) describe(draft);
            setDraft(null);
          }}
        />
      </Section>
    </>
  );
}

function AnnotationProperties({ of }: { of: AnnotationRef }): ReactElement {
  const title = useEditor(({ document }) =>
    of.list === 'frames' ? document.frames?.[of.index]?.title : undefined,
  );
  const text = useEditor(({ document }) => document.notes?.[of.index]?.text ?? '');
  const change = (fields: { title: string } | { text: string }, phase?: Phase): undefined =>
    void edit((document) => updateAnnotation(document, of, fields), phase);
  return (
    <Section title={title === undefined ? 'Note' : 'Frame'} tools={<ActionButton id="delete" />}>
      {title === undefined ? (
        <textarea
          data-rename
          className="text-area"
          aria-label="Text of the note"
          rows={6}
          value={text}
          onChange={({ target }) => change({ text: target.value }, 'drag')}
          onBlur={commitEdit}
        />
      ) : (
        <TextField
          data-rename
          label="Title of the frame"
          value={title}
          onCommit={(typed) => change({ title: typed })}
        />
      )}
      <p className="dim">
        {title === undefined ? 'Drag it to move it' : 'Drag its title to move it with its nodes'}, and its
        corner to resize it.
      </p>
    </Section>
  );
}

function viewOf({ selection, analysis }: Pick<EditorState, 'selection' | 'analysis'>): ReactElement | null {
  switch (selection.kind) {
    case 'nodes': {
      const [id = '', other] = selection.ids;
      const info = analysis.nodes.get(id);
      if (other === undefined) return info ? <NodeProperties key={id} info={info} /> : null;
      const tools = (['collapse', 'addFrame', 'arrange', 'duplicate', 'delete'] as const).map((action) => (
        <ActionButton key={action} id={action} />
      ));
      return (
        <Section title={count(selection.ids.size, 'node')} tools={tools}>
          <p className="dim">Drag any of them to move them all.</p>
        </Section>
      );
    }
    case 'wire': {
      const inlet = analysis.nodes
        .get(selection.to.node)
        ?.inlets.find(({ port }) => port === selection.to.port);
      const type = inlet && carriedType(inlet);
      return (
        <Section
          title={`Wire ${typeText(type) && `of ${typeText(type)}`}`}
          tools={<ActionButton id="delete" />}
        >
          <code>
            {inlet && wireText(inlet.from)} → {wireText(selection.to)}
          </code>
        </Section>
      );
    }
    case 'declaration':
      return <DeclarationEditor of={selection.ref} />;
    case 'draw':
      return <DrawEditor key={selection.index} index={selection.index} />;
    case 'annotation':
      return <AnnotationProperties key={selection.ref.list + selection.ref.index} of={selection.ref} />;
    case 'scene':
      return <SceneEditor />;
    case 'none':
      return <GraphProperties />;
  }
}

export function Properties(): ReactElement {
  const selection = useEditor((state) => state.selection);
  const analysis = useEditor((state) => state.analysis);
  return (
    <div
      className="scroll properties"
      data-testid="properties"
      data-properties-of={loneNode({ selection, analysis })?.id}
      tabIndex={-1}
    >
      <Suspense>{viewOf({ selection, analysis })}</Suspense>
    </div>
  );
}
