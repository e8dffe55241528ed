import type { GenericSchema } from 'valibot';
import { own } from '../core/values.ts';

/** As much of a valibot schema as is needed to walk data beside it. */
export interface Shape extends GenericSchema {
  /** Of an object. */
  readonly entries?: Readonly<Record<string, Shape>>;
  /** Of a record. */
  readonly value?: Shape;
  /** Of an array. */
  readonly item?: Shape;
  /** Of an optional. */
  readonly wrapped?: Shape;
}

/** The shape of what stands under a key or index; undefined where the schema does not say. */
export function partOf(shape: Shape | undefined, key: string | number): Shape | undefined {
  const part = typeof key === 'number' ? shape?.item : (shape?.value ?? own(shape?.entries, key));
  return part?.wrapped ?? part;
}
