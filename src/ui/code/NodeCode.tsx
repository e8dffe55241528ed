import { useMemo, useRef, type ReactElement } from 'react';
import type { Analysis } from '../../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { own } from '../../core/values.ts';
import { setParam, updateNode } from '../../editor/commands/graph.ts';
import { withKey } from '../../editor/commands/records.ts';
import { problemsOf } from '../../editor/derived.ts';
import { edit, editor } from '../../editor/store.ts';
import { INSPECTOR } from '../focus.ts';
import { ProblemNotes } from '../frame/Problems.tsx';
import { useEditor } from '../use-editor.ts';
import { GlslArea } from './GlslArea.tsx';

/**
 * The text of a Code node. The graph follows each key, but a port that the text no longer has loses its wires only
 * when the editor is left, and the whole visit is one step to undo.
 */
export default function NodeCode({ info }: { info: NodeInfo }): ReactElement {
  const { id, entry, definition } = info;
  const { byNode } = useEditor(problemsOf);
  const problems = useMemo(
    () => (byNode.get(id) ?? []).map((each) => ({ ...each, place: { line: each.place.codeLine } })),
    [byNode, id],
  );
  const visit = useRef<{ before: Analysis; text: string }>(null);
  const type = (text: string): void => {
    visit.current = { before: visit.current?.before ?? editor.getState().analysis, text };
    edit(
      (document) =>
        updateNode(document, id, (old) => ({ ...old, params: withKey<unknown>(old.params, 'code', text) })),
      'drag',
    );
  };
  const leave = (): void => {
    const ended = visit.current;
    visit.current = null;
    if (ended) edit((document) => setParam(document, ended.before, id, 'code', ended.text));
  };
  return (
    <div className="node-code">
      <GlslArea
        label="GLSL of the Code node"
        value={String(own(entry.params, 'code') ?? definition?.params?.code?.default)}
        autoFocus={document.activeElement?.matches(INSPECTOR)}
        problems={problems}
        onChange={type}
        onBlur={leave}
      />
      <div className="scroll section code-missing">
        <ProblemNotes problems={problems} />
        {problems.length === 0 && (
          <p className="dim">
            The last function is called, and its signature gives the node its ports. What only some targets
            lack is checked once the node feeds a program.
          </p>
        )}
      </div>
    </div>
  );
}
