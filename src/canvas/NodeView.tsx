import { CircleAlert, TriangleAlert } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import {
  headerNote,
  headingOf,
  kindBesideLabel,
  geometryOf,
  SPARE_PORT,
  typeText,
  type Row,
} from '../arrange/geometry.ts';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import { categoryOf } from '../compiler/define/categories.ts';
import { portLabel } from '../compiler/define/ports.ts';
import { memberColor } from '../controls/type-look.ts';
import { fullMessage } from '../core/diagnostics.ts';
import { problemsOf } from '../editor/derived.ts';
import { editor, hover, sameRef, selectedNodes } from '../editor/store.ts';
import { LiteralRow } from './LiteralRow.tsx';
import { ParamControl, paramLabel } from './ParamControl.tsx';
import { OutputReadout, Thumbnail } from './Readouts.tsx';
import type { RegisterSocket } from './scheme.ts';
import { Socket } from './Socket.tsx';

interface RowProps {
  readonly info: NodeInfo;
  readonly row: Row;
  readonly register: RegisterSocket;
}

function PortRow({ info, row, register }: RowProps): ReactElement | null {
  const { input, output, literal, top, height } = row;
  const port = input ?? output;
  const member = port?.spec.member;
  const lit = useStore(editor, ({ hovered }) => sameRef(hovered, member));
  if (!port) return null;
  const label = portLabel(port.name, port.spec);
  const type = <span className="port-type">{typeText(port.type)}</span>;
  return (
    <div
      className="row"
      data-side={input ? 'input' : 'output'}
      data-lit={lit || undefined}
      data-unset={literal?.unset || port.name === SPARE_PORT || undefined}
      style={{ top, height }}
      onPointerEnter={member && (() => hover(member))}
      onPointerLeave={member && (() => hover(null))}
    >
      {input && <Socket node={info.id} side="input" port={input} register={register} />}
      {member?.kind === 'blocks' && (
        <span className="member-mark" style={{ background: memberColor(info.outputs.indexOf(port)) }} />
      )}
      <span className="port-label" title={label}>
        {label}
      </span>
      {input && literal ? <LiteralRow node={info.id} input={input} literal={literal} /> : type}
      {output && <OutputReadout info={info} port={output} />}
      {output && <Socket node={info.id} side="output" port={output} register={register} />}
    </div>
  );
}

const Rows = memo(function Rows({ info, register }: Omit<RowProps, 'row'>): ReactElement[] {
  return geometryOf(info).rows.map((row) => {
    if (!row.param) return <PortRow key={row.key} info={info} row={row} register={register} />;
    const [name, spec] = row.param;
    return (
      <div
        key={row.key}
        className="row param"
        data-kind={spec.kind}
        title={spec.help}
        style={{ top: row.top, height: row.height }}
      >
        {spec.kind !== 'choice' && spec.kind !== 'ramp' && (
          <span className="port-label">{paramLabel(name)}</span>
        )}
        <ParamControl info={info} name={name} spec={spec} />
      </div>
    );
  });
});

/** Rete gives each node a React root of its own, where no context reaches, so it reads the store. */
export function NodeView({ id, register }: { id: string; register: RegisterSocket }): ReactElement | null {
  const { info, selected, severity, problem } = useStore(
    editor,
    useShallow((state) => {
      const [gravest] = problemsOf(state).byNode.get(id) ?? [];
      const shown = gravest?.severity === 'note' ? undefined : gravest;
      return {
        info: state.analysis.nodes.get(id),
        selected: selectedNodes(state).has(id),
        severity: shown?.severity,
        problem: shown && fullMessage(shown),
      };
    }),
  );
  if (!info) return null;
  const { width, height, headerInput, headerOutput, rows } = geometryOf(info);
  const Mark = severity === 'error' ? CircleAlert : TriangleAlert;
  return (
    <div
      className="node"
      role="group"
      aria-label={headingOf(info)}
      data-node-id={id}
      data-selected={selected || undefined}
      data-problem={severity}
      data-type={info.entry.type}
      data-bare={(rows.length === 0 && !info.entry.thumbnail) || undefined}
      style={{ width, height }}
    >
      <div
        className="node-header"
        title={info.definition && `${info.definition.title}: ${info.definition.summary}`}
        style={{ background: `var(--family-${categoryOf(info.entry.type)?.family ?? 'math'})` }}
      >
        <span className="node-title">
          {headingOf(info)} <small>{kindBesideLabel(info)}</small>
        </span>
        <span className="port-type">{headerNote(info, headerOutput)}</span>
        {headerInput && <Socket node={id} side="input" port={headerInput} register={register} />}
        {headerOutput && <OutputReadout info={info} port={headerOutput} />}
        {headerOutput && <Socket node={id} side="output" port={headerOutput} register={register} />}
      </div>
      <Rows info={info} register={register} />
      {info.entry.thumbnail && <Thumbnail info={info} />}
      {problem && (
        <span className="node-mark" role="img" aria-label={problem} title={problem}>
          <Mark size={14} aria-hidden />
        </span>
      )}
    </div>
  );
}
