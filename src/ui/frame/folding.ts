import { createRef } from 'react';
import type { PanelImperativeHandle } from 'react-resizable-panels';

/** The panels that keys and menus fold and unfold. */
export const PANELS = {
  left: createRef<PanelImperativeHandle>(),
  properties: createRef<PanelImperativeHandle>(),
  inspector: createRef<PanelImperativeHandle>(),
  right: createRef<PanelImperativeHandle>(),
  code: createRef<PanelImperativeHandle>(),
};

type PanelId = keyof typeof PANELS;

export function unfold(...ids: PanelId[]): void {
  for (const id of ids) PANELS[id].current?.expand();
}

export function toggleFold(id: PanelId): void {
  const panel = PANELS[id].current;
  if (panel?.isCollapsed()) panel.expand();
  else panel?.collapse();
}
