import type { GlslType } from '../../core/types.ts';
import type { Expr, FunctionBody, Global, Out } from '../../ir/expr.ts';
import { outsOf } from '../../ir/regions.ts';
import type { Origins } from '../analysis/origins.ts';

/** A variable that a stage writes. `label` is what the document calls it, and `name` how this target reaches it. */
export interface StageOutput {
  readonly name: string;
  readonly label: string;
}

/** One effect of `main`: it writes `value` to an output, or with none it discards the pixel where `value` is true. */
export interface Effect {
  readonly output: StageOutput | null;
  readonly value: Expr;
  readonly node: string;
}

/** A function or the `main` of a stage, as values. */
export interface Procedure {
  readonly parameters: readonly Expr[];
  readonly effects: readonly Effect[];
  readonly outs: readonly Out[];
  /** The value of each of `outs`, and then the one that it returns, if it does. */
  readonly results: readonly Expr[];
}

/** What the procedures of one stage share. */
export interface Environment {
  readonly origins: Origins;
  /** How this stage reads a global. */
  readonly resolve: (global: Global, type: GlslType) => Expr;
}

export function mainProcedure(effects: readonly Effect[]): Procedure {
  return { parameters: [], effects, outs: [], results: [] };
}

export function procedureOf(callee: FunctionBody): Procedure {
  const { parameters, results, returnsNothing } = callee;
  const ordered = returnsNothing ? results : [...results.slice(1), ...results.slice(0, 1)];
  return { parameters, effects: [], outs: outsOf(callee), results: ordered };
}

export function write(name: string, value: Expr | undefined, node: string, label = name): Effect[] {
  return value ? [{ output: { name, label }, value, node }] : [];
}
