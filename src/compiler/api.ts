/** All that a node definition may use. */
export { ATTRIBUTES, SAMPLER_TYPES, type AttributeId } from '../core/scene.ts';
export { cached } from '../core/cached.ts';
export { LIMITS } from '../core/limits.ts';
export { samplerTraits } from '../core/samplers.ts';
export * from '../core/types.ts';
export type { Value } from '../core/values.ts';
export * from '../ir/access.ts';
export { call, determinant, inverse, matrixCompMult, modf, outerProduct, transpose } from '../ir/calls.ts';
export * from '../ir/construct.ts';
export { globalExpr, named, variable, type Expr, type FunctionBody, type Region } from '../ir/expr.ts';
export type { OperationName } from '../ir/operations.ts';
export * from '../ir/operators.ts';
export * from '../ir/regions.ts';
export type { DeclaredFunction } from './analysis/declared.ts';
export { colorOutputs } from './define/color-outputs.ts';
export * from './define/node.ts';
export {
  choice,
  code,
  portList,
  declaration,
  flag,
  integer,
  ramp,
  stylistic,
  text,
  type RampStop,
} from './define/params.ts';
export * from './define/ports.ts';
export * from './define/problem.ts';
export { closedBranch, closedLoop } from '../ir/closed.ts';
export { callCode } from './code/read.ts';
export type { Body, InnerGraph } from './define/inner.ts';
