import { cached } from '../core/cached.ts';
import { BOOL, INT, isBasic } from '../core/types.ts';
import { resultOf } from './calls.ts';
import { toExpr, type Operand } from './construct.ts';
import {
  makeExpr,
  OperandError,
  type Expr,
  type FunctionBody,
  type Out,
  type Region,
  type Scope,
} from './expr.ts';
import { capturesOf } from './walk.ts';

type Named<K extends string> = Readonly<Record<K, Expr>>;

// Only ever compared, so no output depends on its value.
let scopesOpened = 0;

export function openScope(): Scope {
  return { order: ++scopesOpened };
}

function mapRecord<K extends string, A>(
  record: Readonly<Record<K, A>>,
  map: (value: A, key: K, at: number) => Expr,
): Named<K> {
  const keys = Object.keys(record) as K[];
  return Object.fromEntries(keys.map((key, at) => [key, map(record[key], key, at)])) as Record<K, Expr>;
}

function parameter(name: string, like: Expr, scope: Scope): Expr {
  return makeExpr({ kind: 'parameter', name }, like.type, [], scope);
}

function expectType(what: string, expr: Expr, type: Expr['type']): Expr {
  if (expr.type.name !== type.name)
    throw new OperandError(`${what} must be ${type.name}, not ${expr.type.name}.`);
  return expr;
}

export interface LoopStep<K extends string> {
  readonly next: Named<K>;
  /** When true, the loop ends with the values that this iteration began with. */
  readonly until?: Expr;
}

/** A `for` loop that carries named values from each iteration to the next, and gives their last values. */
export function loop<K extends string>(
  count: Operand,
  start: Readonly<Record<K, Operand>>,
  step: (carried: Named<K>, index: Expr) => LoopStep<NoInfer<K>>,
): Named<K> {
  const scope = openScope();
  const iterations = expectType('The count of a loop', toExpr(count, 'int'), INT);
  const initial = mapRecord(start, (value) => toExpr(value));
  const index = parameter('i', iterations, scope);
  const carried = mapRecord(initial, (value, name) => parameter(name, value, scope));
  const { next, until } = step(carried, index);
  const results = Object.values<Expr>(
    mapRecord(initial, (value, name) => expectType(`The next ${name}`, next[name], value.type)),
  );
  const body: Region = { scope, parameters: [index, ...Object.values<Expr>(carried)], results };
  const captures = capturesOf(
    body,
    until ? [expectType('The end of a loop', until, BOOL), ...results] : results,
  );
  const args = [iterations, ...Object.values<Expr>(initial), ...captures];
  const statement = makeExpr({ kind: 'loop', body, until: until ?? null }, BOOL, args);
  return mapRecord(initial, (value, _, at) => resultOf(statement, at, value.type));
}

/** The results that a function gives through parameters. In a declared function, one named as an input is `inout`. */
export const outsOf = cached((callee: FunctionBody): readonly Out[] => {
  const { parameters, results, resultNames, declared, returnsNothing } = callee;
  const keyOf = (name: string, { type }: Expr): string => `${type.name} ${name}`;
  const inputs = new Map(
    parameters.map((each, at) => [keyOf(each.kind === 'parameter' ? each.name : '', each), at]),
  );
  const outs = results.map((result, at) => {
    const name = resultNames[at] ?? '';
    const from = declared === undefined ? undefined : inputs.get(keyOf(name, result));
    return { name, type: result.type, from };
  });
  return returnsNothing ? outs : outs.slice(1);
});

/** The results of one call. */
export function callFunction(callee: FunctionBody, args: readonly Expr[]): Expr[] {
  const { results, returnsNothing } = callee;
  if (!results[0]) return [];
  const outs = outsOf(callee);
  const called = makeExpr({ kind: 'call', callee, outs, returnsNothing }, results[0].type, args);
  const given = outs.map(({ type }, at) => resultOf(called, at, type));
  return returnsNothing ? given : [called, ...given];
}

/** A GLSL function with several results. It is written once for each list of argument types that it is called with. */
export function defineProcedure<K extends string>(
  name: string,
  parameterNames: readonly string[],
  build: (...parameters: Expr[]) => Named<K>,
): (...operands: readonly Operand[]) => Named<K> {
  const overloads = new Map<string, { callee: FunctionBody; results: Named<K> }>();
  return (...operands) => {
    const args = operands.map((operand) => toExpr(operand));
    if (
      args.length !== parameterNames.length ||
      !args.every(({ type }) => isBasic(type) || type.kind === 'opaque')
    ) {
      throw new OperandError(
        `${name}() takes ${parameterNames.length} scalars, vectors, matrices or samplers.`,
      );
    }
    const key = args.map((arg) => arg.type.name).join();
    let overload = overloads.get(key);
    if (!overload) {
      const scope = openScope();
      const parameters = args.map((arg, at) => parameter(parameterNames[at] ?? '', arg, scope));
      const results = build(...parameters);
      const callee = {
        name,
        scope,
        parameters,
        results: Object.values<Expr>(results),
        resultNames: Object.keys(results),
      };
      overloads.set(key, (overload = { callee, results }));
    }
    const { callee, results } = overload;
    const called = callFunction(callee, args);
    return mapRecord(results, (value, _, at) => called[at] ?? value);
  };
}

/** A GLSL function with one result. */
export function defineFunction(
  name: string,
  parameterNames: readonly string[],
  build: (...parameters: Expr[]) => Expr,
): (...operands: readonly Operand[]) => Expr {
  const procedure = defineProcedure(name, parameterNames, (...parameters) => ({
    result: build(...parameters),
  }));
  return (...operands) => procedure(...operands).result;
}
