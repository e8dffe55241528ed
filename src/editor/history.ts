import type { Phase } from '../core/phase.ts';
import type { GraphDocument } from '../document/schema.ts';

/** Earlier documents are kept by reference, and share all that the edits left alone. */
export interface History {
  readonly document: GraphDocument;
  readonly past: readonly GraphDocument[];
  readonly future: readonly GraphDocument[];
  /** The document when the gesture under way began. */
  readonly base: GraphDocument | null;
}

const MOST_STEPS = 200;

export function startHistory(document: GraphDocument): History {
  return { document, past: [], future: [], base: null };
}

export function record(
  { document, past, future, base }: History,
  next: GraphDocument,
  phase: Phase,
): History {
  const before = base ?? document;
  if (phase === 'drag') return { document: next, past, future, base: before };
  if (phase === 'cancel' || next === before) return { document: before, past, future, base: null };
  return { document: next, past: [...past.slice(1 - MOST_STEPS), before], future: [], base: null };
}

export function stepBack(history: History): History {
  const { document, past, future, base } = history;
  const previous = past.at(-1);
  if (base || !previous) return record(history, document, 'cancel');
  return { document: previous, past: past.slice(0, -1), future: [...future, document], base: null };
}

export function stepForward(history: History): History {
  const { document, past, future, base } = history;
  const next = future.at(-1);
  if (base || !next) return record(history, document, 'cancel');
  return { document: next, past: [...past, document], future: future.slice(0, -1), base: null };
}
