import {
  ATTRIBUTES,
  basicType,
  globalExpr,
  optional,
  port,
  VEC2,
  VEC3,
  VEC4,
  type AttributeId,
  type Expr,
  type PortSpec,
} from '../../src/compiler/api.ts';

export function attributeValue(id: AttributeId): Expr {
  return globalExpr({ kind: 'attribute', id }, basicType(ATTRIBUTES[id].type) ?? VEC4);
}

/** An input for which `build` finds a value of its own while it is left alone, so that a new node shows something. */
export function fallingBackTo(fallback: string, spec: PortSpec): PortSpec & { readonly optional: true } {
  return optional({ ...spec, fallback });
}

export const uvInput = fallingBackTo('UV', port(VEC2, [0.5, 0.5]));
export const positionInput = fallingBackTo('Position', port(VEC3, [0, 0, 0]));
export const normalInput = fallingBackTo('Normal', port(VEC3, [0, 0, 1]));

export const MESH_UV = attributeValue('uv');
export const MESH_POSITION = attributeValue('position');
export const MESH_NORMAL = attributeValue('normal');
