import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { aType } from '../core/types.ts';
import { gesture } from './pointer.ts';
import { viewport } from './viewport.ts';
import { wiring } from './wiring.ts';

const TIP_WIDTH = 300;

/** Says, before the wire is let go, why it would be refused or what else it would change. */
export function WireTip(): ReactElement | null {
  const { held, pointer, target } = useStore(wiring);
  const verdict = target && held?.verdictFor(target);
  if (!verdict || (verdict.ok && !verdict.convert && !verdict.retype)) return null;
  const input = held?.anchor.side === 'input' ? held.anchor : target;
  const { x, y, k, width, height } = viewport.getState();
  const top = y + pointer.y * k;
  const place = {
    left: Math.max(8, Math.min(x + pointer.x * k + 12, width - TIP_WIDTH - 8)),
    ...(top > height - 110 ? { bottom: height - top + 16 } : { top: top + 20 }),
  };
  return (
    <div
      className="wire-tip"
      role="status"
      data-refused={!verdict.ok || undefined}
      style={{ ...place, maxWidth: TIP_WIDTH }}
    >
      {!verdict.ok
        ? verdict.reason
        : verdict.retype
          ? `Makes ${input?.port} ${aType(verdict.retype)}.`
          : `Adds a conversion to ${verdict.convert?.name}.`}
    </div>
  );
}

export function Marquee(): ReactElement | null {
  const box = useStore(gesture, ({ marquee }) => marquee);
  const { x, y, k } = viewport.getState();
  return (
    box && (
      <div
        className="marquee"
        style={{ left: x + box.x * k, top: y + box.y * k, width: box.width * k, height: box.height * k }}
      />
    )
  );
}
