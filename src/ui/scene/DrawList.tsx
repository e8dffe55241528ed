import { Eye, EyeOff, Plus, Video } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Analysis } from '../../compiler/analysis/analyze.ts';
import { fragmentOutputs, programName } from '../../compiler/compile.ts';
import { IconButton } from '../../controls/basics.tsx';
import { count } from '../../core/diagnostics.ts';
import type { DrawEntry } from '../../document/schema.ts';
import { drawsOf, updateDraw, updateScene } from '../../editor/commands/scene.ts';
import { settingsOf } from '../../editor/derived.ts';
import { edit, select } from '../../editor/store.ts';
import { useEditor } from '../use-editor.ts';

function summaryOf(analysis: Analysis, entry: DrawEntry): string {
  const { mesh, count: vertices, primitive, instances, fullScreen } = settingsOf(analysis, entry);
  if (fullScreen) return 'full screen';
  return [
    mesh === 'none' ? count(vertices, 'vertex', 'vertices') : mesh,
    primitive !== 'triangles' && primitive,
    instances > 1 && `× ${instances}`,
  ]
    .filter(Boolean)
    .join(' · ');
}

export default function DrawList(): ReactElement {
  const analysis = useEditor((state) => state.analysis);
  const selection = useEditor((state) => state.selection);
  const draws = drawsOf(analysis);
  const outputs = fragmentOutputs(analysis);
  const undrawn = outputs.find(({ id }) => !draws.some(({ program }) => program === id)) ?? outputs[0];
  const add = (): void =>
    undrawn &&
    edit((document) => updateScene(document, { draws: [...draws, { program: undrawn.id }] }), 'commit', {
      kind: 'draw',
      index: draws.length,
    });
  return (
    <div className="scroll side-list">
      <button
        type="button"
        className="list-row"
        aria-current={selection.kind === 'scene'}
        onClick={() => select({ kind: 'scene' })}
      >
        <Video size={14} className="dim" aria-hidden />
        Camera and picture
      </button>
      <div className="line side-heading">
        <h2 className="grow">Draws, in order</h2>
        <IconButton icon={Plus} label="New draw" disabled={!undrawn} onClick={add} />
      </div>
      {draws.map((draw, index) => {
        const output = analysis.nodes.get(draw.program);
        const name = output ? programName(output) : draw.program;
        return (
          <div key={index} className="icon-group">
            <button
              type="button"
              className="list-row grow"
              aria-current={selection.kind === 'draw' && selection.index === index}
              onClick={() => select({ kind: 'draw', index })}
            >
              <span className={`grow clip ${draw.hidden ? 'dim' : ''}`}>{name}</span>
              <span className="dim clip side-detail">{summaryOf(analysis, draw)}</span>
            </button>
            <IconButton
              icon={draw.hidden ? EyeOff : Eye}
              label={`${draw.hidden ? 'Show' : 'Hide'} the draw of ${name}`}
              onClick={() =>
                edit((document) =>
                  updateDraw(document, analysis, index, { hidden: !draw.hidden || undefined }),
                )
              }
            />
          </div>
        );
      })}
      {draws.length === 0 && (
        <p className="empty">
          {undrawn ? 'Nothing is drawn. Add a draw.' : 'A draw needs a program. Add a Fragment Output first.'}
        </p>
      )}
    </div>
  );
}
