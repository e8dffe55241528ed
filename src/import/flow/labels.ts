import { isScalarOrVector } from '../../core/types.ts';
import type { Builder } from './builder.ts';
import { constantOf, madeBy, outputOf, type Output, type Value } from './values.ts';

/** Whether a value is all that a node of the running statement gives, and no variable has taken it yet. */
function isFresh({ region, statement }: Builder, { node, port }: Output): boolean {
  if ((node.kind !== 'plain' && node.kind !== 'call') || node.label !== undefined) return false;
  return port === 'result' && node.region === region && node.statement === statement;
}

/** A value as a variable holds it: from a node with that label, which is a new one unless the statement made one. */
export function labelled(builder: Builder, label: string, value: Value): Value {
  if (value.kind === 'literal') return { ...constantOf(value, label, builder.statement), name: label };
  if (value.kind !== 'output' || value.type.kind === 'opaque') return value;
  const { node, port, type, known } = value;
  // A call gives back a global under its own name.
  if (node.kind === 'call' && port === label && port !== 'result') return { ...value, name: label };
  if (isFresh(builder, value) && (node.kind === 'plain' || node.kind === 'call')) {
    node.label = label;
    return { ...value, name: label };
  }
  const { vector } = madeBy(value, 'vector.split')?.inputs ?? {};
  const copy =
    vector && isScalarOrVector(vector.type)
      ? outputOf(builder.node('vector.swizzle', { vector }, { components: port }), 'result', type)
      : outputOf(builder.node('flow.reroute', { value }), 'value', type);
  return { ...copy, node: Object.assign(copy.node, { label }), name: label, known };
}
