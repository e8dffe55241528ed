import { isBasic } from '../../core/types.ts';
import { fitValue } from '../../core/values.ts';
import type { AttributeEntry } from '../../document/schema.ts';
import { sourceOf } from '../flow/values.ts';
import type { Unit } from '../../glsl/syntax/tree.ts';
import type { Draft } from './draft.ts';
import { meshFor } from './usual-names.ts';

export function declareAttributes(draft: Draft, vertex: Unit): AttributeEntry[] {
  const inputs = vertex.globals.filter(({ storage }) => storage === 'in');
  const meshes = inputs.map(({ name, type }) => meshFor(name, type));
  // Whatever it is called, the first attribute is nearly always the position.
  const first = inputs.findIndex(({ type }, at) => !meshes[at] && /^vec/.test(type.name));
  if (!meshes.includes('position') && first >= 0) meshes[first] = 'position';

  return inputs.map((variable, at) => {
    const { type, token, location } = variable;
    const name = draft.exported(variable.name, token);
    const mesh = meshes[at];
    draft.tokens.set(name, token);
    draft.program.sources.set(variable, sourceOf('attribute.declared', { attribute: name }, 'value', type));
    if (mesh) draft.ties.push({ name, kind: 'mesh', to: mesh });
    const visible = /bitangent|binormal/i.test(name)
      ? [0, 1, 0, 0]
      : /size|scale|alpha|life/i.test(name)
        ? 1
        : undefined;
    const feed = mesh ? { mesh } : visible && isBasic(type) ? { value: fitValue(type, visible) } : {};
    return { name, type: type.name, ...(location !== undefined && { location }), ...feed };
  });
}
