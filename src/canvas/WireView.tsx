import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/react/shallow';
import { socketPoint } from '../arrange/geometry.ts';
import { typeColor } from '../controls/type-look.ts';
import { wireText, type PortRef } from '../document/wires.ts';
import { editor, select, selectedNodes } from '../editor/store.ts';
import { typeAt } from '../editor/wiring.ts';
import { carriedType, curveOf, curvePath, isFaulty } from './curves.ts';
import { gesture } from './pointer.ts';
import { wiring } from './wiring.ts';

/** The wire that ends at an input. */
export function WireView({ to }: { to: PortRef }): ReactElement | null {
  const id = wireText(to);
  const pulled = useStore(
    wiring,
    ({ held }) => held?.pulledFrom !== undefined && wireText(held.pulledFrom) === id,
  );
  const aimedAt = useStore(gesture, ({ onWire }) => onWire === id);
  const wire = useStore(
    editor,
    useShallow((state) => {
      const info = state.analysis.nodes.get(to.node);
      const inlet = info?.inlets.find(({ port }) => port === to.port);
      const curve = inlet && info && curveOf(state, info, inlet);
      if (!info || !inlet || !curve) return null;
      const chosen = selectedNodes(state);
      const selected = state.selection.kind === 'wire' && wireText(state.selection.to) === id;
      return {
        path: curvePath(curve),
        from: wireText(inlet.from),
        color: typeColor(carriedType(inlet)),
        faulty: isFaulty(info, to.port),
        emphasis: selected
          ? 'selected'
          : chosen.has(to.node) || chosen.has(inlet.from.node)
            ? 'near'
            : undefined,
      };
    }),
  );
  if (!wire || pulled) return null;
  return (
    <svg
      className="wire"
      aria-hidden
      data-from={wire.from}
      data-to={id}
      data-faulty={wire.faulty || undefined}
      data-emphasis={aimedAt ? 'selected' : wire.emphasis}
      style={{ color: `var(${wire.color})` }}
    >
      <path
        className="wire-hit"
        d={wire.path}
        onPointerDown={({ button }) => button === 0 && select({ kind: 'wire', to })}
      />
      <path className="wire-line" d={wire.path} />
    </svg>
  );
}

/** The wire in the user's hand, which snaps to the port that it would reach. */
export function DraggedWireView(): ReactElement | null {
  const { held, pointer, target } = useStore(wiring);
  const state = editor.getState();
  const fixed = held && socketPoint(state, held.anchor.side, held.anchor);
  if (!held || !fixed) return null;
  const { side } = held.anchor;
  const loose = (target && socketPoint(state, side === 'output' ? 'input' : 'output', target)) ?? pointer;
  const type = typeAt(state.analysis, side, held.anchor);
  const refused = target && !held.verdictFor(target).ok;
  return (
    <svg
      className="wire held"
      aria-hidden
      data-faulty={refused || undefined}
      style={{ color: `var(${typeColor(type)})` }}
    >
      <path
        className="wire-line"
        d={curvePath(side === 'output' ? { from: fixed, to: loose } : { from: loose, to: fixed })}
      />
    </svg>
  );
}
