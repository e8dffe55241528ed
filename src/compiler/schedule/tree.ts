// The statement tree: what a writer spells out. It knows variables and jumps, and no language's syntax.
import { NONE } from '../../core/lists.ts';
import { BOOL, isBasic, type GlslType } from '../../core/types.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import { OPPOSITES } from '../../ir/operators.ts';
import type { Value } from '../optimise/values.ts';

export interface Variable {
  readonly type: GlslType;
  /** A parameter and an output exist before the first statement. */
  readonly role: 'local' | 'parameter' | 'output';
  /** The name that a user gave it. Variables with different labels stay apart. */
  label?: string;
  /** The port of a loop, a branch or a function that it stands for. */
  port?: string;
  /** The node that writes it, if it is an output. */
  readonly node?: string;
  /** The first value that it holds, from which a name can be made. */
  readonly value?: Value;
  /** A variable whose next value it is, and so best the same variable. */
  follows?: Variable;
  /** It only takes a value from one statement to the next, and is not needed where those can be one. */
  readonly temporary?: boolean;
  /** It is no variable of an author's, so the label of a value that enters it would be the wrong name for it. */
  readonly keepsName?: boolean;
  /** It is the index of a loop, or the old value that `i++` gives. Neither is joined with another. */
  readonly apart?: 'index' | 'old value';
  /** Empty until the last step, except for an output. */
  name: string;
}

export type Direction = 'in' | 'out' | 'inout';

export type Expression = {
  readonly type: GlslType;
  readonly args: readonly Expression[];
  /** The node whose output it is. */
  readonly node?: string;
} & (
  | { readonly kind: 'literal'; readonly value: number | boolean }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | { readonly kind: 'global' | 'field'; readonly name: string }
  | { readonly kind: 'construct' | 'index' | 'select' }
  | { readonly kind: 'operator'; readonly symbol: string }
  /** It adds one to a variable, or takes one from it, and gives the new value, or the old one if it is `postfix`. */
  | { readonly kind: 'increment'; readonly symbol: '++' | '--'; readonly postfix: boolean }
  | {
      readonly kind: 'call';
      readonly callee: string | FunctionBody;
      /** Given when some argument is written. */
      readonly directions?: readonly Direction[];
      /** It must run even if nothing reads what it gives. */
      readonly effects: boolean;
    }
);

export interface Source {
  readonly node?: string;
  /** The number of the author's statement that it comes from. */
  readonly number?: number;
}

export interface Declaration extends Source {
  readonly kind: 'declare';
  readonly variable: Variable;
  readonly value?: Expression;
  readonly isConstant?: boolean;
}

export interface Assignment extends Source {
  readonly kind: 'assign';
  /** A variable, or a part of one. */
  readonly target: Expression;
  /** As in `+=`. */
  readonly operator?: string;
  readonly value: Expression;
}

export interface If extends Source {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly arms: readonly [Statements, Statements];
  /** Where nothing follows it, its first arm ends in any jump that fits, or in a `return` of a value. */
  readonly guard?: 'always' | 'return';
}

export interface Loop extends Source {
  readonly kind: 'loop';
  readonly start: Statements;
  readonly condition: Expression | undefined;
  /** The condition comes after the body. */
  readonly testsLast: boolean;
  readonly step: Statements;
  readonly body: Statements;
  /** The preview counts its iterations. */
  readonly byUser: boolean;
}

export type Statement =
  | Assignment
  | If
  | Loop
  | Declaration
  | (Source & { readonly kind: 'call'; readonly value: Expression })
  | (Source & { readonly kind: 'return'; readonly value?: Expression })
  | (Source & { readonly kind: 'break' | 'continue' | 'discard' });

export type Statements = readonly Statement[];

/** A function, or the `main` of a stage. */
export interface Routine {
  readonly parameters: readonly { readonly variable: Variable; readonly direction: Direction }[];
  /** What is read after it ends: its outputs, or its `out` and `inout` parameters. */
  readonly outputs: readonly Variable[];
  readonly body: Statements;
  /** For a node, the others whose value is the same and is computed with it. */
  readonly equalNodes: ReadonlyMap<string, readonly string[]>;
}

export function read(variable: Variable, node?: string): Expression {
  return { kind: 'variable', variable, type: variable.type, args: NONE, node };
}

export function assign(variable: Variable, value: Expression, source?: Source): Assignment {
  return { kind: 'assign', target: read(variable), value, node: source?.node, number: source?.number };
}

export function truth(value: boolean): Expression {
  return { kind: 'literal', value, type: BOOL, args: NONE };
}

export function jumpIf(condition: Expression, jump: Statements, { node, number }: Source): If {
  return { kind: 'if', condition, arms: [jump, NONE], node, number };
}

export function variableOf(expression: Expression | undefined): Variable | undefined {
  return expression?.kind === 'variable' ? expression.variable : undefined;
}

/** The variable of which an assignment's target is a part. */
export function rootOf(target: Expression): Variable | undefined {
  return target.args[0] ? rootOf(target.args[0]) : variableOf(target);
}

export function negated(condition: Expression): Expression {
  const [first] = condition.args;
  if (condition.kind === 'operator' && first) {
    if (condition.symbol === '!') return first;
    const symbol = OPPOSITES[condition.symbol];
    // With a NaN, `a < b` and `a >= b` are both false.
    const isOrdered = isBasic(first.type) && first.type.scalar !== 'float';
    if (symbol && (isOrdered || symbol === '==' || symbol === '!=')) return { ...condition, symbol };
  }
  return { kind: 'operator', symbol: '!', type: BOOL, args: [condition] };
}
