import { NONE } from '../../core/lists.ts';
import { componentCount, isBasic, isScalarOrVector, type BasicType } from '../../core/types.ts';
import { isOnDiagonal } from '../../core/values.ts';
import { argumentOf, type Value } from '../optimise/values.ts';
import { read, type Expression, type Variable } from './tree.ts';

/** `vec4(a, vec3(b, c))` as `vec4(a, b, c)`, and `mat2(vec2(c, -s), vec2(s, c))` as `mat2(c, -s, s, c)`. */
function flattened(type: BasicType, args: readonly Expression[]): readonly Expression[] {
  const partsOf = (arg: Expression): readonly Expression[] => {
    const [first] = arg.args;
    if (arg.kind !== 'construct' || arg.type.kind !== 'vector' || arg.type.scalar !== type.scalar)
      return [arg];
    const isShort = type.kind === 'matrix' || arg.type.size === 2;
    if (arg.args.length === 1)
      return first?.kind === 'literal' && isShort ? Array(arg.type.size).fill(first) : [arg];
    return arg.args.every((part) => isBasic(part.type) && part.type.scalar === type.scalar)
      ? arg.args
      : [arg];
  };
  const parts = args.flatMap(partsOf);
  if (type.kind !== 'matrix') return parts;
  const [first] = parts;
  if (!first || parts.length !== componentCount(type)) return args;
  const numberOf = (part: Expression): unknown => (part.kind === 'literal' ? part.value : part);
  const isDiagonal = parts.every(
    (part, at) => numberOf(part) === (isOnDiagonal(type, at) ? numberOf(first) : 0),
  );
  return isDiagonal ? [first] : parts;
}

/** Writes values as expressions over the variables that hold others. */
export class Expressions {
  /** By the id of the value that each holds. */
  readonly #variables: readonly (Variable | undefined)[];

  constructor(variables: readonly (Variable | undefined)[]) {
    this.#variables = variables;
  }

  /** A value where it is used. */
  of(value: Value): Expression {
    const variable = this.#variables[value.id];
    if (!variable) return this.computing(value);
    const { kind } = value.operation;
    return read(variable, kind === 'result' || kind === 'out' ? value.origin?.node.id : undefined);
  }

  /** The operation of a value, whether or not a variable holds its result. */
  computing(value: Value): Expression {
    const { operation, type } = value;
    const node = value.origin?.node.id;
    const args = value.args.length > 0 ? value.args.map((arg) => this.of(arg)) : NONE;
    switch (operation.kind) {
      case 'literal':
        return { kind: 'literal', value: operation.value, type, args, node };
      case 'variable':
        return { kind: 'global', name: operation.text, type, args, node };
      case 'operator':
        return { kind: 'operator', symbol: operation.symbol, type, args, node };
      case 'field':
        return { kind: 'field', name: operation.name, type, args, node };
      case 'index':
        return { kind: 'index', type, args, node };
      case 'construct': {
        const hasVectors =
          args.length > 1 && args.some((arg) => isScalarOrVector(arg.type) && arg.type.size > 1);
        return {
          kind: 'construct',
          type,
          args: hasVectors && isBasic(type) ? flattened(type, args) : args,
          node,
        };
      }
      case 'copy':
        return this.of(argumentOf(value, 0));
      case 'select': {
        const sides = operation.phis.flatMap(({ inputs }) => inputs.map((input) => this.of(input)));
        return { kind: 'select', type, args: [...args, ...sides], node };
      }
      case 'call':
        return { kind: 'call', callee: operation.callee, effects: value.traits.effects, type, args, node };
      default:
        throw new TypeError(`A ${operation.kind} is used before it has a variable.`);
    }
  }
}
