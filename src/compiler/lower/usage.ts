import type { GlslType } from '../../core/types.ts';
import type { Expr, FunctionBody, Global } from '../../ir/expr.ts';
import { isOperationName, type OperationName } from '../../ir/operations.ts';
import { needsOf, postOrder } from '../../ir/walk.ts';

/** What some values need around them in a shader. */
export interface Usage {
  /** How many values there are. */
  readonly size: number;
  /** Each read of a global, in the order of first use. */
  readonly globals: readonly { readonly global: Global; readonly expr: Expr }[];
  /** Each after those it calls. */
  readonly functions: readonly FunctionBody[];
  /** The first call of each built-in function. */
  readonly operations: ReadonlyMap<OperationName, Expr>;
  /** The arrays, structs and samplers among the values. */
  readonly types: ReadonlySet<GlslType>;
  /** Whether it has a loop, or a Code node that holds one. */
  readonly loops: boolean;
  /** Whether it has a loop or a branch. */
  readonly regions: boolean;
}

export function usageOf(roots: readonly Expr[]): Usage {
  const globals: { global: Global; expr: Expr }[] = [];
  const functions = new Set<FunctionBody>();
  const operations = new Map<OperationName, Expr>();
  const types = new Set<GlslType>();
  let loops = false;
  const exprs = postOrder(roots, needsOf);
  for (const expr of exprs) {
    loops ||= expr.kind === 'loop';
    const { kind } = expr.type;
    if (kind === 'array' || kind === 'struct' || kind === 'opaque') types.add(expr.type);
    if (expr.kind === 'global') globals.push({ global: expr.global, expr });
    if (expr.kind !== 'call') continue;
    if (typeof expr.callee !== 'string') functions.add(expr.callee);
    else if (isOperationName(expr.callee) && !operations.has(expr.callee)) operations.set(expr.callee, expr);
  }
  loops ||= [...functions].some(({ source }) => source?.loops);
  const regions = exprs.some(({ kind }) => kind === 'loop' || kind === 'branch');
  return { size: exprs.length, globals, functions: [...functions], operations, types, loops, regions };
}
