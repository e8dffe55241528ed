import type { GlslType } from '../../core/types.ts';
import { PURE } from '../../ir/traits.ts';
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

const FOLDABLE = new Set(['construct', 'operator', 'field', 'index', 'copy']);

/** Whether a driver works it out while compiling, if it can do so for its operands. */
export function isFoldable(operation: Operation): boolean {
  return operation.kind === 'call' ? typeof operation.callee === 'string' : FOLDABLE.has(operation.kind);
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

/** Whether one value can stand for another. */
export function isEqual(a: Value, b: Value): boolean {
  const isSame =
    a.operation.kind === b.operation.kind &&
    a.args.length === b.args.length &&
    a.args.every(({ number }, at) => number === b.args[at]?.number) &&
    detailOf(a.operation) === detailOf(b.operation) &&
    a.type.name === b.type.name;
  if (!isSame || (b.traits !== PURE && !b.cheap && a.home !== b.home)) return false;
  // A name for a constant, a copy or a part is only itself, whatever else has the same value today.
  const isAlias = b.constant || b.operation.kind === 'copy' || isCheap(b.operation, b.type, b.args);
  return !isAlias || (a.label === b.label && (b.label === undefined || a.statement === b.statement));
}
