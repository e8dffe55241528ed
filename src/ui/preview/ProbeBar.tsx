import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { IconButton, Segments, Select } from '../../controls/basics.tsx';
import { NumberField } from '../../controls/NumberField.tsx';
import { moveProbe, readouts, toggleProbe, type Probe } from '../../editor/readouts.ts';
import { clampIndex, pixelIn } from '../../preview/views/probe-location.ts';
import './debug.css';
import { usePreview } from './state.ts';
import { useFinding } from './probing.ts';

const STAGES = [
  { value: 'fragment', text: 'Pixel' },
  { value: 'vertex', text: 'Vertex' },
] as const;

interface IndexProps {
  readonly caption: string;
  readonly label: string;
  readonly value: number;
  readonly count: number;
  readonly onChange: (value: number) => void;
}

function IndexField({ caption, label, value, count, onChange }: IndexProps): ReactElement {
  return (
    <>
      <span className="dim" aria-hidden>
        {caption}
      </span>
      <NumberField
        transient
        label={label}
        scalar="int"
        value={clampIndex(value, count)}
        bounds={[0, Math.max(0, count - 1)]}
        onChange={onChange}
      />
    </>
  );
}

function PixelFields({ probe }: { probe: Probe }): ReactElement {
  const [width, height] = usePreview(useShallow(({ report }) => report?.resolution ?? ([1, 1] as const)));
  const [x, y] = pixelIn([width, height], probe.pixel);
  return (
    <>
      <IndexField
        caption="x"
        label="Pixel x"
        value={x}
        count={width}
        onChange={(next) => moveProbe({ pixel: [next, y] })}
      />
      <IndexField
        caption="y"
        label="Pixel y"
        value={y}
        count={height}
        onChange={(next) => moveProbe({ pixel: [x, next] })}
      />
    </>
  );
}

function VertexFields({ probe }: { probe: Probe }): ReactElement | null {
  const finding = useFinding((state) => (state.stage === 'vertex' ? state.finding : null));
  if (!finding || finding === 'refused' || !finding.draw) return null;
  const { draws, draw, vertices } = finding;
  const { instances } = draw;
  return (
    <>
      {draws.length > 1 && (
        <Select
          label="Draw"
          value={String(clampIndex(probe.draw, draws.length))}
          options={draws.map(({ program, index }, at) => ({
            value: String(at),
            text: `${(index ?? at) + 1} ${program.name}`,
          }))}
          onChange={(at) => moveProbe({ draw: Number(at) })}
        />
      )}
      <IndexField
        caption="#"
        label="Vertex number"
        value={probe.vertex}
        count={vertices}
        onChange={(vertex) => moveProbe({ vertex })}
      />
      {instances > 1 && (
        <IndexField
          caption="instance"
          label="Instance"
          value={probe.instance}
          count={instances}
          onChange={(instance) => moveProbe({ instance })}
        />
      )}
    </>
  );
}

/** Where the probe reads. */
export function ProbeBar(): ReactElement | null {
  const probe = useStore(readouts, (state) => state.probe);
  if (!probe) return null;
  return (
    <div className="bar debug-bar" role="group" aria-label="Probe">
      <Segments
        label="What to probe"
        value={probe.stage}
        options={STAGES}
        onChange={(stage) => moveProbe({ stage })}
      />
      {probe.stage === 'fragment' ? <PixelFields probe={probe} /> : <VertexFields probe={probe} />}
      <span className="dim grow clip">{probe.stage === 'fragment' && !probe.pixel && 'Click a pixel'}</span>
      <IconButton icon={X} label="Stop probing" onClick={toggleProbe} />
    </div>
  );
}
