import type { GlslType } from '../../core/types.ts';
import { isAtom, type Operation, type Value } from './values.ts';

/** Whether it is as good to repeat as to name. */
export function isCheap(operation: Operation, type: GlslType, args: readonly Value[]): boolean {
  switch (operation.kind) {
    case 'literal':
    case 'variable':
    case 'parameter':
    case 'result':
    case 'out':
    case 'field':
      return true;
    case 'index':
      return args.slice(1).every(isAtom);
    case 'operator':
      return args.length === 1 && args.every(isAtom);
    case 'construct':
      if (operation.broadcast) return true;
      if (type.kind === 'matrix')
        return args.length === 1 && args.every((arg) => isAtom(arg) && !arg.constant);
      if (type.kind !== 'scalar' && type.kind !== 'vector') return false;
      // A texel offset depends on this: in a variable it would no longer be a constant.
      return (
        args.every((arg) => arg.operation.kind === 'literal') || (args.length === 1 && args.every(isAtom))
      );
    default:
      return false;
  }
}

/** Whether a driver works it out while compiling, if it can do so for its operands. */
export function isFoldable(operation: Operation): boolean {
  if (operation.kind === 'call') return typeof operation.callee === 'string';
  return ['construct', 'operator', 'field', 'index', 'copy'].includes(operation.kind);
}

/** What tells an operation from others of its kind. One that is never merged is its own. */
export function detailOf(operation: Operation): unknown {
  switch (operation.kind) {
    case 'literal':
      return operation.value;
    case 'variable':
      return operation.text;
    case 'operator':
      return operation.symbol;
    case 'field':
      return operation.name;
    case 'out':
      return operation.index;
    case 'call':
      return operation.callee;
    case 'select':
      return operation.phis[0]?.inputs.map(({ number }) => number).join();
    case 'construct':
    case 'index':
    case 'copy':
      return null;
    default:
      return operation;
  }
}

export function isSameOperation(
  value: Value,
  operation: Operation,
  type: GlslType,
  args: readonly Value[],
): boolean {
  return (
    value.operation.kind === operation.kind &&
    value.type.name === type.name &&
    value.args.length === args.length &&
    value.args.every(({ number }, at) => number === args[at]?.number) &&
    detailOf(value.operation) === detailOf(operation)
  );
}
