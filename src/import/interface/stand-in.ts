import { ATTRIBUTES, type AttributeId } from '../../core/scene.ts';
import { basicType, isScalarOrVector, MAT4, VEC4, vectorOf } from '../../core/types.ts';
import type { UniformEntry } from '../../document/schema.ts';
import type { Builder } from '../flow/builder.ts';
import { operate } from '../flow/operators.ts';
import { absent, literalOf, scalarOf, sourceOf, type Value } from '../flow/values.ts';
import { convert, join, range, shapeOf } from '../flow/vectors.ts';
import type { Variable } from '../../glsl/syntax/tree.ts';
import type { Draft } from './draft.ts';
import { meshFor, stemOf } from './usual-names.ts';

/** The vertex stage that a lone fragment shader gets. With no `position` it covers the picture. */
export interface StandIn {
  readonly valueOf: (varying: Variable) => Value;
  readonly position: Value | undefined;
  readonly uniforms: readonly UniformEntry[];
}

const attribute = (id: AttributeId): Value =>
  sourceOf(`attribute.${id}`, undefined, 'value', basicType(ATTRIBUTES[id].type) ?? VEC4);

function meshOf({ name, type }: Variable): AttributeId | undefined {
  const id = meshFor(name, type);
  return type.name === 'vec2' && (!id || stemOf(name).includes('coord')) ? 'uv' : id;
}

/** Feeds each varying with the mesh attribute that its name suggests. A shader that takes normals gets a mesh and a camera. */
export function standInFor(draft: Draft, builder: Builder, varyings: readonly Variable[]): StandIn {
  const valueOf = (varying: Variable): Value => {
    const { name, type } = varying;
    const id = meshOf(varying);
    if (!isScalarOrVector(type)) return absent(type);
    if (!id)
      return literalOf(
        type,
        range(0, type.size).map(() => (type.scalar === 'float' ? 0.5 : 0)),
      );
    draft.ties.push({ name, kind: 'mesh', to: id });
    const value = attribute(id);
    const { size, scalar } = shapeOf(value);
    const filling = range(size, Math.max(size, type.size)).map((at) => scalarOf(scalar, Number(at === 3)));
    return convert(builder, join(builder, [value, ...filling]), vectorOf(type.scalar, type.size));
  };
  if (!varyings.some((varying) => meshOf(varying) === 'normal'))
    return { valueOf, position: undefined, uniforms: [] };
  const name = draft.program.namer.claim('viewProjection');
  const camera = sourceOf('block.uniform', { uniform: name }, 'value', MAT4);
  const position = operate(
    builder,
    '*',
    camera,
    join(builder, [attribute('position'), scalarOf('float', 1)]),
    VEC4,
  );
  draft.ties.push({ name, kind: 'source', to: 'camera.view-projection' });
  return { valueOf, position, uniforms: [{ name, type: 'mat4', source: 'camera.view-projection' }] };
}
