import type { GlslType } from '../../core/types.ts';
import type { Expr, FunctionBody, Global } from '../../ir/expr.ts';
import { isOperationName, OPERATIONS, type OperationName } from '../../ir/operations.ts';
import { needsOf, walk } from '../../ir/walk.ts';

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
  readonly derivatives: boolean;
  /** Whether it has a loop, or a Code node that may hold one. */
  readonly loops: boolean;
}

export function usageOf(roots: readonly Expr[]): Usage {
  const globals: { global: Global; expr: Expr }[] = [];
  const functions = new Set<FunctionBody>();
  const operations = new Map<OperationName, Expr>();
  const types = new Set<GlslType>();
  let loops = false;
  let size = 0;
  walk(roots, needsOf, (expr) => {
    size++;
    loops ||= expr.kind === 'loop';
    const { kind } = expr.type;
    if (kind === 'array' || kind === 'struct' || kind === 'opaque') types.add(expr.type);
    if (expr.kind === 'global') globals.push({ global: expr.global, expr });
    if (expr.kind !== 'call') return;
    if (typeof expr.callee !== 'string') functions.add(expr.callee);
    else if (isOperationName(expr.callee) && !operations.has(expr.callee)) operations.set(expr.callee, expr);
  });
  const derivatives =
    [...operations.keys()].some((name) => OPERATIONS[name].derivatives) ||
    [...functions].some(({ source }) => source?.derivatives);
  loops ||= [...functions].some(({ source }) => source);
  return { size, globals, functions: [...functions], operations, types, derivatives, loops };
}
