import { quote } from '../../core/diagnostics.ts';
import { didYouMean } from '../../core/suggest.ts';
import { OPERATIONS } from '../../ir/operations.ts';
import { problemAt, type Token } from '../tokens.ts';
import { convertedBuiltIn, exactBuiltIn, isBuiltInFunction, modernName } from './built-ins.ts';
import type { Expression, Routine } from './tree.ts';
import { converted, convertsTo, markWritten, operand } from './typing.ts';

/** For each argument, whether it has to be converted. Undefined if the function cannot take them. */
function conversions({ parameters }: Routine, args: readonly Expression[]): boolean[] | undefined {
  if (parameters.length !== args.length) return undefined;
  const needed: boolean[] = [];
  for (const [at, { variable, direction }] of parameters.entries()) {
    const type = args[at]?.type ?? variable.type;
    const differs = type.name !== variable.type.name;
    if (differs && (direction !== 'in' || !convertsTo(type, variable.type))) return undefined;
    needed.push(differs);
  }
  return needed;
}

function callOf(callee: Routine, given: readonly Expression[], token: Token): Expression {
  const args = given.map((arg, at) => {
    const parameter = callee.parameters[at];
    if (parameter?.direction !== 'in') markWritten(arg);
    return converted(arg, parameter?.variable.type ?? arg.type);
  });
  return { kind: 'call', callee, type: callee.returns, args, token };
}

/** Chooses among the shader's own overloads and the built-in ones, an exact match before one that converts. */
export function resolveCall(
  token: Token,
  args: readonly Expression[],
  routines: readonly Routine[],
): Expression {
  const overloads = routines.filter(({ name }) => name === token.text);
  const fitting = overloads.flatMap((callee) => {
    const needed = conversions(callee, args);
    return needed ? [{ callee, needed }] : [];
  });
  const exact = fitting.find(({ needed }) => !needed.includes(true));
  if (exact) return callOf(exact.callee, args, token);

  const name = modernName(token.text);
  const isBuiltIn = isBuiltInFunction(name);
  let builtIn = isBuiltIn ? exactBuiltIn(name, args, token) : undefined;
  const signature = `${token.text}(${args.map(({ type }) => type.name).join(', ')})`;
  if (!builtIn && fitting.length > 0) {
    const best = fitting.filter(({ needed }) =>
      fitting.every((other) => needed.every((converts, at) => !converts || other.needed[at])),
    );
    if (best[0] && best.length === 1) return callOf(best[0].callee, args, token);
    throw problemAt(
      token,
      'ambiguous-call',
      `Several overloads fit ${signature} equally well.`,
      'Convert the arguments.',
    );
  }
  builtIn ??= isBuiltIn ? convertedBuiltIn(name, args, token) : undefined;
  if (builtIn) {
    if (name === 'modf') markWritten(operand(builtIn, 1));
    return builtIn;
  }
  if (isBuiltIn || overloads.length > 0) throw problemAt(token, 'no-overload', `There is no ${signature}.`);
  const hint = didYouMean(token.text, [...routines.map((each) => each.name), ...Object.keys(OPERATIONS)]);
  const message = `The function ${quote(token.text)} is neither declared before this line nor one that a graph has.`;
  throw problemAt(token, 'undeclared', message, hint);
}
