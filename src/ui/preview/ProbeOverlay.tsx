import { Fragment, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { headingOf } from '../../arrange/geometry.ts';
import { portLabel } from '../../compiler/define/ports.ts';
import { WRITTEN } from '../../compiler/views/probe.ts';
import { wireText } from '../../document/wires.ts';
import { readouts, type Probe } from '../../editor/readouts.ts';
import { selectedNodes } from '../../editor/store.ts';
import type { ProbeResult } from '../../preview/views/prober.ts';
import { pixelIn } from '../../preview/views/probe-location.ts';
import { useEditor } from '../use-editor.ts';
import './debug.css';
import { usePreview } from './state.ts';
import { useFinding } from './probing.ts';

type Pair = readonly [number, number];

/** The probed pixel, or where the probed vertex lands, in fractions of the picture from its bottom left. */
function placeOf(probe: Probe, finding: ProbeResult | null, [width, height]: Pair): Pair | null {
  if (probe.stage === 'fragment') {
    const [x, y] = pixelIn([width, height], probe.pixel);
    return [(x + 0.5) / width, (y + 0.5) / height];
  }
  const [x = 0, y = 0, , w = 0] = finding?.readings.get(WRITTEN)?.parts[0]?.numbers.map(Number) ?? [];
  return w > 0 && Math.abs(x) <= w && Math.abs(y) <= w ? [0.5 + x / w / 2, 0.5 + y / w / 2] : null;
}

/** What the program writes, and every digit of the selected node's outputs. */
function Values({
  draw,
  stage,
}: {
  draw: NonNullable<ProbeResult['draw']>;
  stage: Probe['stage'];
}): ReactElement {
  const values = useStore(readouts, (state) => state.values);
  const info = useEditor((state) => state.analysis.nodes.get([...selectedNodes(state)].at(-1) ?? ''));
  const outputs = (info?.outputs ?? []).map(({ name: port, spec }, _, { length }) => ({
    key: wireText({ node: info?.id ?? '', port }),
    name: info && length === 1 && !spec.member ? headingOf(info) : portLabel(port, spec),
  }));
  const rows = [{ key: WRITTEN, name: stage === 'vertex' ? 'gl_Position' : 'colour' }, ...outputs].flatMap(
    (row) => {
      const readout = values.get(row.key);
      return readout ? [{ ...row, ...readout }] : [];
    },
  );
  const when = [...values.values()].find((readout) => readout.when)?.when;
  return (
    <>
      <p>
        <strong>{draw.program.name}</strong>
        <span className="dim">
          {[draw.index !== null && `draw ${draw.index + 1}`, when && `nodes ${when}`]
            .filter(Boolean)
            .join(', ')}
        </span>
      </p>
      <dl>
        {rows.map(({ key, name, exact, flag }) => (
          <Fragment key={key}>
            <dt>{name}</dt>
            <dd data-flag={flag ?? undefined}>{exact}</dd>
          </Fragment>
        ))}
      </dl>
    </>
  );
}

/** A ring on what is probed, and a card with what was found there, in the half of the picture that the ring is not in. */
export function ProbeOverlay(): ReactElement | null {
  const probe = useStore(readouts, (state) => state.probe);
  const found = useFinding(({ finding, stage }) => (stage === probe?.stage ? finding : null));
  const [width, height] = usePreview(useShallow(({ report }) => report?.resolution ?? ([1, 1] as const)));
  const complete = usePreview(({ running }) => running?.compilation.complete);
  if (!probe) return null;
  const nothing = complete
    ? 'Nothing is drawn here.'
    : 'The graph has an error. View a node alone to probe it.';
  const finding = found === 'refused' ? null : found;
  const place = placeOf(probe, finding, [width, height]);
  return (
    <div className="probe-layer">
      <div
        className="probe-frame"
        style={{ aspectRatio: width / height, width: `min(100cqw, ${(100 * width) / height}cqh)` }}
      >
        {place && (
          <span className="probe-ring" style={{ left: `${100 * place[0]}%`, bottom: `${100 * place[1]}%` }} />
        )}
      </div>
      {found && (
        <section
          className="probe-card"
          aria-label="Probed values"
          tabIndex={0}
          data-top={(place && place[1] < 0.45) || undefined}
        >
          {finding?.draw ? (
            <Values draw={finding.draw} stage={probe.stage} />
          ) : (
            <p className="dim">
              {finding ? nothing : 'The driver refused the program that reads the values.'}
            </p>
          )}
        </section>
      )}
    </div>
  );
}
