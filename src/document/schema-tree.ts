import type { GenericSchema } from 'valibot';
import { own } from '../core/values.ts';

/** As much of a valibot schema as is needed to walk data beside it. */
export interface SchemaNode extends GenericSchema {
  /** Of an object. */
  readonly entries?: Readonly<Record<string, SchemaNode>>;
  /** Of a record. */
  readonly value?: SchemaNode;
  /** Of an array. */
  readonly item?: SchemaNode;
  /** Of an optional. */
  readonly wrapped?: SchemaNode;
}

/** The schema of what stands under a key or index; undefined where the schema does not say. */
export function partOf(schema: SchemaNode | undefined, key: string | number): SchemaNode | undefined {
  const part = typeof key === 'number' ? schema?.item : (schema?.value ?? own(schema?.entries, key));
  return part?.wrapped ?? part;
}
