import { useEffect, useRef, type ReactElement } from 'react';
import { useStore } from 'zustand';
import { typeText, type Side } from '../arrange/geometry.ts';
import type { PortInfo } from '../compiler/analysis/info.ts';
import { describePort, portLabel } from '../compiler/define/ports.ts';
import { typeColor, typeShape } from '../controls/type-look.ts';
import type { RegisterSocket } from './scheme.ts';
import { wiring } from './wiring.ts';

export interface SocketProps {
  readonly node: string;
  readonly side: Side;
  readonly port: PortInfo;
  readonly register: RegisterSocket;
}

export function Socket({ node, side, port, register }: SocketProps): ReactElement {
  const element = useRef<HTMLSpanElement>(null);
  const { name, spec, type } = port;
  useEffect(
    () =>
      element.current ? register({ element: element.current, nodeId: node, side, key: name }) : undefined,
    [register, node, side, name],
  );

  const fit = useStore(wiring, ({ held }) => {
    if (!held) return undefined;
    const { anchor } = held;
    if (anchor.side === side) return anchor.node === node && anchor.port === name ? undefined : 'no';
    const verdict = held.verdictFor({ node, port: name });
    return verdict.ok ? (verdict.convert ? 'convert' : 'yes') : 'no';
  });

  const what = side === 'input' ? `takes ${describePort(spec)}` : typeText(type);
  return (
    <span
      ref={element}
      className={`socket ${side}`}
      data-port={name}
      data-side={side}
      data-shape={typeShape(type)}
      data-fit={fit}
      title={[`${portLabel(name, spec)}${what && `: ${what}`}`, spec.help].filter(Boolean).join('\n')}
      style={{ color: `var(${typeColor(type)})` }}
    />
  );
}
