import type { ReactElement } from 'react';
import type { NodeInfo } from '../compiler/analysis/analyze.ts';
import type { PortInfo } from '../compiler/analysis/evaluate.ts';
import { THUMBNAIL_HEIGHT } from '../arrange/geometry.ts';

/** The picture at the foot of a node whose entry asks for one. */
export function Thumbnail({ info }: { info: NodeInfo }): ReactElement {
  return <canvas className="thumbnail" aria-label={info.caption} style={{ height: THUMBNAIL_HEIGHT }} />;
}

/** What stands beside an output's socket while values are probed. */
export function OutputReadout({ info, port }: { info: NodeInfo; port: PortInfo }): ReactElement {
  return <span hidden data-readout={`${info.id}.${port.name}`} />;
}
