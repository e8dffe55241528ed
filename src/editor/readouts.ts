import { createStore } from 'zustand/vanilla';
import type { NodeInfo } from '../compiler/analysis/info.ts';
import type { Stage } from '../ir/expr.ts';

/** Where values are read: at a pixel, or for a vertex. Both places are kept while the other is in use. */
export interface Probe {
  readonly stage: Stage;
  /** From the bottom left, as gl_FragCoord counts. Null stands for the middle of the picture. */
  readonly pixel: readonly [number, number] | null;
  /** Its place among the draws that are made. */
  readonly draw: number;
  readonly vertex: number;
  readonly instance: number;
}

/** A probed value in words. */
export interface Readout {
  /** Rounded to fit beside a socket. */
  readonly brief: string;
  /** With every digit, a row or member to a line. */
  readonly exact: string;
  readonly flag: 'NaN' | 'infinite' | null;
  /** Which call or iteration it is from, for a node in an inner graph. */
  readonly when: string | null;
}

/** What a thumbnail gets: pixels, or the reason why there are none. */
export type ThumbnailContent = ImageData | string;

/** The ways of looking into the graph. None of it is part of the document or its history. */
interface Readouts {
  /** The output that the preview shows in place of the scene. `port` is null for a node that has none. */
  readonly alone: { readonly node: string; readonly port: string | null } | null;
  readonly probe: Probe | null;
  /** By `node.port`. */
  readonly values: ReadonlyMap<string, Readout>;
  /** Counts the changes to `mounted`. */
  readonly mountings: number;
}

export const readouts = createStore<Readouts>(() => ({
  alone: null,
  probe: null,
  values: new Map(),
  mountings: 0,
}));

/** What is visible, and so worth the GPU's time: thumbnails by node id, and readouts by `node.port`. */
export const mounted = {
  thumbnails: new Map<string, (content: ThumbnailContent, when: string | null) => void>(),
  outputs: new Map<string, { readonly node: string; readonly port: string }>(),
};

let announcing = false;

/** A pan mounts many nodes at once, and listeners hear of them together. */
function announce(): void {
  if (announcing) return;
  announcing = true;
  queueMicrotask(() => {
    announcing = false;
    readouts.setState(({ mountings }) => ({ mountings: mountings + 1 }));
  });
}

/** Enters something in one of `mounted`'s lists until the returned function is called. */
export function mount<T>(list: Map<string, T>, key: string, value: T): () => void {
  list.set(key, value);
  announce();
  return () => {
    if (list.get(key) === value) list.delete(key);
    announce();
  };
}

/** The output that stands for a node. */
export function mainPort({ outputs }: NodeInfo): string | null {
  return (outputs.find(({ name }) => name === 'result') ?? outputs[0])?.name ?? null;
}

export function toggleProbe(): void {
  readouts.setState(({ probe }) => ({
    probe: probe ? null : { stage: 'fragment', pixel: null, draw: 0, vertex: 0, instance: 0 },
    values: new Map(),
  }));
}

export function moveProbe(change: Partial<Probe>): void {
  readouts.setState(({ probe }) => ({ probe: probe && { ...probe, ...change } }));
}
