import { quote } from '../../core/diagnostics.ts';
import { DESKTOP, NOWHERE } from '../../core/dialect.ts';
import { didYouMean } from '../../core/suggest.ts';
import { isBasic, isScalarOrVector, vectorOf, type GlslType } from '../../core/types.ts';
import { problemAt, type Token } from '../tokens.ts';
import { looseOverload, modernName } from './built-ins.ts';
import { declarationIn } from './names.ts';
import { builtInNames, builtInOverloads } from './overloads.ts';
import type { Reader } from './reader.ts';
import type { Expression, Overload, Parameter, Routine } from './tree.ts';
import { converted, convertsTo, markWritten } from './typing.ts';

interface Slot extends Pick<Parameter, 'direction'> {
  readonly type: GlslType;
}

/** GLSL 4.00 prefers a float to a double. It leaves the choice between a float and a uint open, which 3.30 does not have. */
function conversionCost(from: GlslType, to: GlslType, isBuiltIn: boolean): number | undefined {
  if (from.name === to.name) return 0;
  if (!convertsTo(from, to) || !isBasic(from) || !isBasic(to)) return undefined;
  if (to.scalar === 'double') return from.scalar === 'float' ? 1 : 3;
  return (to.scalar === 'uint') === isBuiltIn ? 1 : 2;
}

/** The candidates that take the arguments, less those that another takes with cheaper conversions. */
function bestOf<T>(
  candidates: readonly T[],
  slotsOf: (candidate: T) => readonly Slot[],
  args: readonly Expression[],
  isBuiltIn: boolean,
): { candidate: T; isExact: boolean }[] {
  const fitting: { candidate: T; costs: number[] }[] = [];
  for (const candidate of candidates) {
    const slots = slotsOf(candidate);
    if (slots.length !== args.length) continue;
    const costs = slots.map(({ type, direction }, at) => {
      const given = args[at]?.type ?? type;
      if (direction === 'inout') return given.name === type.name ? 0 : undefined;
      return direction === 'in'
        ? conversionCost(given, type, isBuiltIn)
        : conversionCost(type, given, isBuiltIn);
    });
    if (!costs.every((cost) => cost !== undefined)) continue;
    if (!costs.some(Boolean)) return [{ candidate, isExact: true }];
    fitting.push({ candidate, costs });
  }
  const beats = (a: readonly number[], b: readonly number[]): boolean =>
    a.every((cost, at) => cost <= (b[at] ?? 0)) && a.some((cost, at) => cost !== b[at]);
  return fitting
    .filter(({ costs }) => !fitting.some((other) => beats(other.costs, costs)))
    .map(({ candidate }) => ({ candidate, isExact: false }));
}

function passed(reader: Reader, slots: readonly Slot[], args: readonly Expression[]): Expression[] {
  return args.map((arg, at) => {
    const { type = arg.type, direction = 'in' } = slots[at] ?? {};
    if (direction === 'in') return converted(arg, type);
    markWritten(arg);
    if (type.name !== arg.type.name) reader.beyondGraphs(arg.token, 'conversion of an out argument', DESKTOP);
    return arg;
  });
}

const slotsOf = ({ parameters }: Routine): Slot[] =>
  parameters.map(({ variable, direction }) => ({ type: variable.type, direction }));

/** The overloads with a scalar wherever the call has one for a vector. No GLSL has those, but nodes spread the scalar. */
function withScalars(overloads: readonly Overload[], args: readonly Expression[]): Overload[] {
  return overloads.map((overload) => ({
    ...overload,
    availability: NOWHERE,
    parameters: overload.parameters.map((slot, at) =>
      slot.isGeneric &&
      slot.direction === 'in' &&
      isScalarOrVector(slot.type) &&
      args[at]?.type.kind === 'scalar'
        ? { ...slot, type: vectorOf(slot.type.scalar, 1) }
        : slot,
    ),
  }));
}

function bestBuiltIn(
  { purpose }: Reader,
  name: string,
  args: readonly Expression[],
): { candidate: Overload; isExact: boolean } | undefined {
  const all = builtInOverloads(name);
  const overloads = purpose === 'graph' ? all.filter(({ inGraphs }) => inGraphs) : all;
  const among = (candidates: readonly Overload[]): ReturnType<typeof bestBuiltIn> =>
    bestOf(candidates, ({ parameters }) => parameters, args, true)[0];
  const others = (): Overload[] =>
    purpose === 'code' ? looseOverload(name, args) : withScalars(overloads, args);
  return among(overloads) ?? among(others());
}

/** Chooses among the shader's own overloads and the built-in ones, an exact match before one that converts. */
export function resolveCall(reader: Reader, token: Token, args: readonly Expression[]): Expression {
  const routines = reader.names.routinesNamed(token.text);
  const [own, rival] = bestOf(routines, slotsOf, args, false);
  const name = modernName(token.text);
  const builtIn = own?.isExact ? undefined : bestBuiltIn(reader, name, args);
  const signature = (): string => `${token.text}(${args.map(({ type }) => type.name).join(', ')})`;

  if (builtIn && (builtIn.isExact || !own)) {
    const overload = builtIn.candidate;
    const given = passed(reader, overload.parameters, args);
    reader.names.refer(token, { kind: 'builtin', name, isHidden: reader.names.lookUp(name) !== undefined });
    return { kind: 'builtin', name, overload, type: overload.returns, args: given, token };
  }
  if (rival) {
    const message = `Several overloads fit ${signature()} equally well.`;
    throw problemAt(token, 'ambiguous-call', message, 'Convert the arguments.');
  }
  if (own) {
    const callee = own.candidate;
    // A global of the graph's does not hide it, as the function gives way to that name.
    if (declarationIn(reader.names.scope, token.text))
      reader.tolerate(token, `${quote(token.text)} is a variable here, which hides the function.`);
    reader.names.refer(token, { kind: 'function' });
    return { kind: 'call', callee, type: callee.returns, args: passed(reader, slotsOf(callee), args), token };
  }
  const isBuiltIn = builtInOverloads(name).some(({ inGraphs }) => inGraphs || reader.purpose !== 'graph');
  if (isBuiltIn || routines.length > 0) throw problemAt(token, 'no-overload', `There is no ${signature()}.`);
  const names = [...reader.unit.routines.map((each) => each.name), ...builtInNames()];
  const others = reader.purpose === 'graph' ? 'one that a graph has' : 'built in';
  const message = `The function ${quote(token.text)} is neither declared before this line nor ${others}.`;
  throw problemAt(token, 'undeclared', message, didYouMean(token.text, names));
}
