import type { Source } from './source.ts';
import type { DeclarationRef } from '../core/diagnostics.ts';
import { NONE } from '../core/lists.ts';
import type { AttributeId } from '../core/scene.ts';
import type { GlslType } from '../core/types.ts';

export type Stage = 'vertex' | 'fragment';

/** The inside of a loop, a branch arm or a function. Of two nested scopes the inner has the higher `order`. */
export interface Scope {
  readonly order: number;
}

/** Code with parameters and results. What depends on its parameters is inside; the rest is computed before it. */
export interface Region {
  readonly scope: Scope;
  readonly parameters: readonly Expr[];
  readonly results: readonly Expr[];
}

/** A GLSL function. It returns its first result and gives the others through `out` parameters. */
export interface FunctionBody extends Region {
  readonly name: string;
  readonly resultNames: readonly string[];
  /** Its place among the functions that the document declares. The name of such a function is its own already. */
  readonly declared?: number;
  /** It gives all its results through parameters. */
  readonly returnsNothing?: boolean;
  /** The text of a Code node, which stands in for the region. `results` are then the globals that it reads. */
  readonly source?: Source;
}

/** The vertex-stage values that one Interface Block node passes on, in the order of the block's members. */
export interface Crossing {
  readonly block: string;
  readonly values: readonly Expr[];
}

/** A value that comes from outside the shader. Lowering decides how a target and stage reach it. */
export type Global =
  | { readonly kind: 'builtin'; readonly name: string; readonly stage?: Stage }
  | { readonly kind: 'attribute'; readonly id: AttributeId }
  | { readonly kind: 'declared'; readonly ref: DeclarationRef }
  | { readonly kind: 'varying'; readonly crossing: Crossing; readonly member: number };

export type Form =
  | { readonly kind: 'literal'; readonly value: number | boolean }
  | { readonly kind: 'global'; readonly global: Global }
  /** Text that names a variable: what lowering turns a global into. */
  | { readonly kind: 'variable'; readonly text: string }
  | { readonly kind: 'parameter'; readonly name: string }
  /** A `broadcast` was put in to match sizes, and is taken out again wherever GLSL accepts the scalar. */
  | { readonly kind: 'construct'; readonly broadcast: boolean }
  | { readonly kind: 'operator'; readonly symbol: string }
  /** A swizzle or a struct's member. */
  | { readonly kind: 'field'; readonly name: string }
  | { readonly kind: 'index' }
  /** A copy of the first of `args` with the second in one place: the field `name`, or else the index that is the third. */
  | { readonly kind: 'replace'; readonly name?: string }
  /** The same value in a variable of its own, which makes it no constant expression. */
  | { readonly kind: 'copy' }
  | { readonly kind: 'select'; readonly ifStatement?: boolean }
  | {
      readonly kind: 'call';
      readonly callee: string | FunctionBody;
      readonly outs: readonly Out[];
      readonly returnsNothing?: boolean;
    }
  /**
   * `args` are the count, each carried value's start, then what the body captures. The body's parameters are the
   * index and the carried values; its results are their next values. A loop that a `user` made captures nothing, and has
   * further parameters for the rest of `args`.
   */
  | {
      readonly kind: 'loop';
      readonly body: Region;
      readonly until: Expr | null;
      readonly user?: LoopSettings;
    }
  /** `args` are the condition and the value of each parameter. The first arm of a `guard` clause ends in a jump. */
  | {
      readonly kind: 'branch';
      readonly arms: readonly [Region, Region];
      readonly names: readonly string[];
      readonly guard: boolean;
    }
  /** One carried value of a loop, one result of a branch, or one `out` argument of a call. */
  | { readonly kind: 'result'; readonly index: number };

export interface LoopSettings {
  readonly endless: boolean;
  /** The preferred name of the index, or empty for none. */
  readonly counter: string;
}

export interface Out {
  readonly name: string;
  readonly type: GlslType;
  /** Its place among the arguments, where that is not after all the others. */
  readonly at?: number;
  /** For `inout`: which of the call's `args` it starts as. */
  readonly from?: number;
}

/** A pure, typed value. An expression refers only to ones made before it, so expressions never form a cycle. */
export type Expr = Form & {
  readonly type: GlslType;
  readonly args: readonly Expr[];
  /** The innermost scope whose parameters it depends on. */
  readonly scope: Scope | null;
  /** Whether a GLSL compiler may work it out while compiling. */
  readonly constant: boolean;
  /** A name for it, should it get a variable. */
  readonly hint?: string;
};

/** Operands that GLSL has no operation for. The analysis turns it into a diagnostic on the node. */
export class OperandError extends Error {
  override name = 'OperandError';
}

function innermostScope(args: readonly Expr[]): Scope | null {
  let innermost: Scope | null = null;
  for (const { scope } of args) if (scope && (!innermost || scope.order > innermost.order)) innermost = scope;
  return innermost;
}

/** `scope` is given for a parameter. */
export function makeExpr(form: Form, type: GlslType, args: readonly Expr[] = NONE, scope?: Scope): Expr {
  const constant =
    args.length > 0 ? form.kind !== 'copy' && args.every((arg) => arg.constant) : form.kind === 'literal';
  return { type, args, scope: scope ?? innermostScope(args), constant, ...form };
}

/** An argument that the expression's kind guarantees. */
export function argOf(expr: Expr, index: number): Expr {
  const arg = expr.args[index];
  if (!arg) throw new RangeError(`A ${expr.kind} has no argument ${index}.`);
  return arg;
}

/** The same value with a name for its variable. */
export function named(hint: string, expr: Expr): Expr {
  return expr.kind === 'parameter' ? expr : { ...expr, hint };
}

export function copyOf(expr: Expr): Expr {
  return makeExpr({ kind: 'copy' }, expr.type, [expr]);
}

export function globalExpr(global: Global, type: GlslType): Expr {
  return makeExpr({ kind: 'global', global }, type);
}

export function variable(text: string, type: GlslType): Expr {
  return makeExpr({ kind: 'variable', text }, type);
}
