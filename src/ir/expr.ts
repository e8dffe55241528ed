import type { Source } from './source.ts';
import type { DeclarationRef } from '../core/diagnostics.ts';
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
  /** The document declares it, so its name is its own already. */
  readonly declared?: boolean;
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
  /** `args` are an array, matrix or vector, an index, and the element that a copy of it has there. */
  | { readonly kind: 'replace' }
  | { readonly kind: 'select' }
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
      readonly user?: { readonly endless: boolean };
    }
  /** `args` are the condition, the value of each parameter, then what the arms capture. */
  | { readonly kind: 'branch'; readonly arms: readonly [Region, Region]; readonly names: readonly string[] }
  /** One carried value of a loop, one result of a branch, or one `out` argument of a call. */
  | { readonly kind: 'result'; readonly index: number };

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
  /** A name for it, should the printer give it a variable. */
  readonly hint: string | undefined;
  /** Its key in an `ExprTable`, so an expression is never copied by spreading. No output depends on its value. */
  readonly serial: number;
};

/** Operands that GLSL has no operation for. The analysis turns it into a diagnostic on the node. */
export class OperandError extends Error {
  override name = 'OperandError';
}

const NO_ARGS: readonly Expr[] = [];

let made = 0;

type KeysOf<T> = T extends unknown ? keyof T : never;
type AnyForm = Partial<Record<KeysOf<Form>, unknown>>;

/**
 * V8 reads a property several times faster where it has seen at most four shapes of object. So the forms share four
 * shapes, and each has the keys of the others in its group.
 */
function completed(
  form: Form,
  type: GlslType,
  args: readonly Expr[],
  scope: Scope | null,
  constant: boolean,
  hint?: string,
): Expr {
  const { kind } = form;
  const serial = made++;
  if (kind === 'call') {
    const { callee, outs, returnsNothing } = form;
    return { kind, type, args, scope, constant, hint, serial, callee, outs, returnsNothing };
  }
  if (kind === 'operator') return { kind, type, args, scope, constant, hint, serial, symbol: form.symbol };
  if (kind === 'literal' || kind === 'construct' || kind === 'field') {
    const { value, broadcast, name }: AnyForm = form;
    return { kind, type, args, scope, constant, hint, serial, value, broadcast, name } as Expr;
  }
  const { global, text, name, index, body, until, user, arms, names }: AnyForm = form;
  return {
    kind,
    type,
    args,
    scope,
    constant,
    hint,
    serial,
    global,
    text,
    name,
    index,
    body,
    until,
    user,
    arms,
    names,
  } as Expr;
}

function innermostScope(args: readonly Expr[]): Scope | null {
  let innermost: Scope | null = null;
  for (const { scope } of args) if (scope && (!innermost || scope.order > innermost.order)) innermost = scope;
  return innermost;
}

const isConstant = ({ constant }: Expr): boolean => constant;

/** `scope` is given for a parameter. */
export function makeExpr(form: Form, type: GlslType, args: readonly Expr[] = NO_ARGS, scope?: Scope): Expr {
  const constant = args.length > 0 ? args.every(isConstant) : form.kind === 'literal';
  return completed(form, type, args, scope ?? innermostScope(args), constant);
}

/** `makeExpr` for the commonest form, with no object made on the way. */
export function operatorExpr(symbol: string, type: GlslType, args: readonly Expr[]): Expr {
  const scope = innermostScope(args);
  const constant = args.every(isConstant);
  return { kind: 'operator', type, args, scope, constant, hint: undefined, serial: made++, symbol };
}

/** An argument that the expression's kind guarantees. */
export function argOf(expr: Expr, index: number): Expr {
  const arg = expr.args[index];
  if (!arg) throw new RangeError(`A ${expr.kind} has no argument ${index}.`);
  return arg;
}

/** The same value with a name for its variable. */
export function named(hint: string, expr: Expr): Expr {
  return expr.kind === 'parameter'
    ? expr
    : completed(expr, expr.type, expr.args, expr.scope, expr.constant, hint);
}

export function globalExpr(global: Global, type: GlslType): Expr {
  return makeExpr({ kind: 'global', global }, type);
}

export function variable(text: string, type: GlslType): Expr {
  return makeExpr({ kind: 'variable', text }, type);
}
