import { useEffect, useEffectEvent } from 'react';
import { createStore } from 'zustand/vanilla';

/** Text that was typed and is not yet part of the document. */
export interface Draft {
  /** Does what leaving the field would do. Absent for text that the document cannot take. */
  readonly commit?: () => void;
}

/** The drafts in the page. Only the field with the focus has one that can be committed. */
export const drafts = createStore<{ readonly list: readonly Draft[] }>(() => ({ list: [] }));

/** Lists a field's text among the drafts, while it is not null. */
export function useDraft(text: string | null, onCommit?: (text: string) => unknown): void {
  const draftOf = useEffectEvent((typed: string): Draft => ({ commit: onCommit && (() => onCommit(typed)) }));
  useEffect(() => {
    if (text === null) return;
    const draft = draftOf(text);
    drafts.setState(({ list }) => ({ list: [...list, draft] }));
    return () => drafts.setState(({ list }) => ({ list: list.filter((other) => other !== draft) }));
  }, [text]);
}
