/** A drag reports many `drag`s and then a `commit` or a `cancel`, and is one step in all. Any other edit is a `commit`. */
export type Phase = 'drag' | 'commit' | 'cancel';

export type OnChange<T> = (value: T, phase: Phase) => void;
