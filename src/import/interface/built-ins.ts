import { outputOf, sourceOf, type Value } from '../flow/values.ts';
import type { Variable } from '../../glsl/syntax/tree.ts';

/** `gl_FragCoord` has the node `builtin.frag-coord`. */
export function builtInSource({ name, type }: Pick<Variable, 'name' | 'type'>): Value {
  const words = name
    .slice('gl_'.length)
    .replace(/(?<=[a-z])[A-Z]/g, '-$&')
    .toLowerCase();
  const value = sourceOf(`builtin.${words}`, undefined, 'value', type);
  if (type.kind !== 'struct') return value;
  return {
    kind: 'bundle',
    type,
    parts: type.members.map((member) => outputOf(value.node, member.name, member.type)),
  };
}
