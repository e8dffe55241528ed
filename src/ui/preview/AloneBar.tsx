import { Eye, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { headingOf, typeText } from '../../arrange/geometry.ts';
import { portLabel } from '../../compiler/define/ports.ts';
import { occasionOf } from '../../compiler/views/lift.ts';
import { IconButton, Select } from '../../controls/basics.tsx';
import { readouts } from '../../editor/readouts.ts';
import { useEditor } from '../use-editor.ts';
import './debug.css';
import { useAloneProblem } from './inspection.ts';

/** Says which output stands in for the scene. */
export function AloneBar(): ReactElement | null {
  const alone = useStore(readouts, (state) => state.alone);
  const info = useEditor(({ analysis }) => analysis.nodes.get(alone?.node ?? ''));
  const when = useEditor(({ analysis }) => info && occasionOf(analysis, info.graph));
  const unavailable = useAloneProblem();
  if (!alone || !info) return null;
  const port = info.outputs.find(({ name }) => name === alone.port) ?? info.outputs[0];
  const note = unavailable ?? [typeText(port?.type), when].filter(Boolean).join(', ');
  return (
    <div className="bar debug-bar" role="group" aria-label="Viewed alone">
      <Eye size={14} aria-hidden />
      <strong className="clip">{headingOf(info)}</strong>
      {port && info.outputs.length > 1 && (
        <Select
          label="Output to view"
          value={port.name}
          options={info.outputs.map(({ name, spec }) => ({ value: name, text: portLabel(name, spec) }))}
          onChange={(name) => readouts.setState({ alone: { node: info.id, port: name } })}
        />
      )}
      <span className="dim grow clip" title={note}>
        {note}
      </span>
      <IconButton icon={X} label="Back to the scene" onClick={() => readouts.setState({ alone: null })} />
    </div>
  );
}
