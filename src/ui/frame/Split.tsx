import { useState, type ReactElement } from 'react';
import { Group, type GroupProps, type Layout } from 'react-resizable-panels';
import * as v from 'valibot';

const Shares = v.record(v.string(), v.pipe(v.number(), v.minValue(0), v.maxValue(100)));

// Sizes are a convenience, so storage that is blocked, full or garbled only means the usual ones.
function recall(key: string): Layout | undefined {
  try {
    return v.parse(Shares, JSON.parse(localStorage.getItem(key) ?? ''));
  } catch {
    return undefined;
  }
}

function keep(key: string, layout: Layout): void {
  try {
    localStorage.setItem(key, JSON.stringify(layout));
  } catch {
    // As above.
  }
}

/** A group of panels that opens with the sizes that the user last dragged them to. */
export function Split({ id, ...rest }: GroupProps & { id: string }): ReactElement {
  const key = `blockwire.panels.${id}`;
  const [kept] = useState(() => recall(key));
  return (
    <Group
      id={id}
      defaultLayout={kept}
      onLayoutChanged={(layout, { isUserInteraction }) => isUserInteraction && keep(key, layout)}
      {...rest}
    />
  );
}
