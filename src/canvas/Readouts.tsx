import { TriangleAlert } from 'lucide-react';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { headingOf, THUMBNAIL_HEIGHT } from '../arrange/geometry.ts';
import type { NodeInfo, PortInfo } from '../compiler/analysis/info.ts';
import { wireText } from '../document/wires.ts';
import { mount, mounted, readouts, type ThumbnailContent } from '../editor/readouts.ts';

/** The picture at the foot of a node whose entry asks for one. New pixels go straight to its canvas, past React. */
export function Thumbnail({ info }: { info: NodeInfo }): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [unavailable, setExcuse] = useState<string | null>(null);
  const [when, setWhen] = useState<string | null>(null);
  useEffect(() => {
    const paint = (content: ThumbnailContent, occasion: string | null): void => {
      setExcuse(typeof content === 'string' ? content : null);
      setWhen(occasion);
      if (typeof content === 'string' || !canvas.current) return;
      const { width, height } = content;
      if (canvas.current.width !== width || canvas.current.height !== height)
        Object.assign(canvas.current, { width, height });
      canvas.current.getContext('2d')?.putImageData(content, 0, 0);
    };
    return mount(mounted.thumbnails, info.id, paint);
  }, [info.id]);
  const label = [`Thumbnail of ${headingOf(info)}`, when].filter(Boolean).join(', ');
  return (
    <div className="thumbnail" style={{ height: THUMBNAIL_HEIGHT }} title={when ? label : undefined}>
      <canvas ref={canvas} role="img" aria-label={label} hidden={unavailable !== null} />
      {unavailable ? <p>{unavailable}</p> : when && <span className="thumbnail-note">{when}</span>}
    </div>
  );
}

/** What stands beside an output's socket while values are probed. */
export function OutputReadout({
  info: { id: node },
  port: { name: port },
}: {
  info: NodeInfo;
  port: PortInfo;
}): ReactElement | null {
  const key = wireText({ node, port });
  const probing = useStore(readouts, ({ probe }) => probe !== null);
  const readout = useStore(readouts, ({ values }) => values.get(key));
  useEffect(
    () => (probing ? mount(mounted.outputs, key, { node, port }) : undefined),
    [probing, key, node, port],
  );
  if (!readout) return null;
  const { brief, exact, flag, when } = readout;
  return (
    <span
      className="readout"
      data-readout={key}
      data-flag={flag ?? undefined}
      title={when ? `${exact}\n${when}` : exact}
    >
      {flag && <TriangleAlert size={10} role="img" aria-label={flag} />}
      {brief}
    </span>
  );
}
