import { createStore } from 'zustand/vanilla';

export interface Notice {
  readonly id: number;
  readonly tone: 'error' | 'info';
  readonly text: string;
  readonly action?: { readonly label: string; readonly run: () => void };
}

const MOST_SHOWN = 3;
let issued = 0;

/** Short messages about what the user just did. Problems of the graph itself are diagnostics. */
export const notices = createStore<{ readonly list: readonly Notice[] }>(() => ({ list: [] }));

export function notify(tone: Notice['tone'], text: string, action?: Notice['action']): void {
  const others = notices.getState().list.filter((notice) => notice.text !== text);
  notices.setState({ list: [...others.slice(1 - MOST_SHOWN), { id: ++issued, tone, text, action }] });
}

export function dismiss(id: number): void {
  notices.setState(({ list }) => ({ list: list.filter((notice) => notice.id !== id) }));
}
