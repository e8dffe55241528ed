import type { GlslType } from '../../core/types.ts';
import { combined, PURE, UNSAFE, type Traits } from '../../ir/traits.ts';
import { labelOf, type Origin } from '../analysis/origins.ts';
import { detailOf, isCheap, isFoldable, isSameOperation } from './operations.ts';
import { isNamedConstant, newBlock, type Block, type Operation, type Value } from './values.ts';

/** Where in the document a value comes from. */
export interface Provenance {
  readonly origin?: Origin;
  readonly owner?: Origin;
  readonly hint?: string;
}

/** Value numbering: makes the values of one procedure, and gives the earlier one for a value that equals it. */
export class ValueTable {
  readonly root = newBlock('function');
  readonly values: Value[] = [];
  readonly equalNodes = new Map<string, string[]>();
  /** The block that is being filled. */
  block = this.root;
  /** The innermost loop around it, or else the root. */
  #loop = this.root;
  /** The literals and globals, by their type and then by what they are. */
  readonly #leaves = new Map<GlslType, Map<unknown, Value[]>>();
  /** By a value's number, those of which it is the latest operand. An equal value can only be among them. */
  readonly #users = new Map<number, Value[]>();

  inside<T>(block: Block, fill: () => T): T {
    const [outer, loop] = [this.block, this.#loop];
    this.block = block;
    if (block.kind === 'loop') this.#loop = block;
    const result = fill();
    [this.block, this.#loop] = [outer, loop];
    return result;
  }

  /** `needs` are all the values from outside that it depends on, where that is more than `args`. */
  add(
    operation: Operation,
    type: GlslType,
    args: readonly Value[],
    { origin, owner, hint }: Provenance = {},
    traits: Traits = PURE,
    needs = args,
  ): Value {
    const { kind } = operation;
    const isNameable = kind !== 'variable' && kind !== 'parameter' && type.kind !== 'opaque';
    const label = isNameable ? labelOf(origin) : undefined;
    const statement = owner?.node.entry.statement;
    const isPlain = isCheap(operation, type, args);
    const cheap = isPlain && (label === undefined || kind === 'result' || kind === 'out');
    const constant = kind === 'literal' || (isFoldable(operation) && args.every((arg) => arg.constant));
    const isConstant = isNamedConstant({ operation, args, label });
    const isAuthored = statement !== undefined && !cheap && !isConstant;

    // An author's statements stay apart. A named constant is only itself, whatever number it has today.
    const candidates = isAuthored || traits.effects ? undefined : this.#candidates(operation, type, needs);
    const isItself = (other: Value): boolean =>
      !(constant || isPlain || kind === 'copy') ||
      (other.label === label && (label === undefined || other.statement === statement));
    const equal = candidates?.find(
      (other) =>
        isSameOperation(other, operation, type, args) &&
        isItself(other) &&
        (traits === PURE || cheap || other.home === this.block),
    );
    if (equal && !cheap) return this.#merged(equal, { origin, hint }, label);

    const isFixed = isAuthored || (traits !== PURE && !cheap) || kind === 'parameter';
    const bound = isFixed ? this.#loop : needs.reduce(deeperBound, this.root);
    const { block } = this;
    const number = equal?.number ?? this.values.length;
    const value: Value = {
      operation,
      type,
      args,
      number,
      traits,
      constant,
      cheap,
      origin,
      owner,
      label,
      hint,
      statement,
      home: block,
      bound,
      block,
      usedIn: undefined,
      uses: 0,
      user: undefined,
    };
    this.values.push(value);
    if (!equal) candidates?.push(value);
    if (traits.effects || kind === 'write' || kind === 'break' || kind === 'discard')
      block.effects.push(value);
    // What holds an author's statement is not moved out of a loop either.
    block.traits = combined(block.traits, isAuthored ? combined(traits, UNSAFE) : traits);
    return value;
  }

  #merged(value: Value, { origin, hint }: Provenance, label: string | undefined): Value {
    const first = value.origin?.node.id;
    if (origin && first !== undefined)
      this.equalNodes.set(
        first,
        [...(this.equalNodes.get(first) ?? []), origin.node.id].slice(0, MOST_EQUAL_NODES),
      );
    value.origin ??= origin;
    value.label ??= label;
    value.hint ??= hint;
    return value;
  }

  /** The earlier values that one may equal, as a list to add it to. */
  #candidates(operation: Operation, type: GlslType, operands: readonly Value[]): Value[] {
    if (operands.length > 0)
      return listAt(
        this.#users,
        operands.reduce((latest, { number }) => Math.max(latest, number), 0),
      );
    const ofType = this.#leaves.get(type) ?? new Map<unknown, Value[]>();
    this.#leaves.set(type, ofType);
    return listAt(ofType, detailOf(operation));
  }
}

function listAt<K>(lists: Map<K, Value[]>, key: K): Value[] {
  let list = lists.get(key);
  if (!list) lists.set(key, (list = []));
  return list;
}

/** A line of the source map lists them all. */
const MOST_EQUAL_NODES = 32;

function deeperBound(deepest: Block, { bound }: Value): Block {
  return bound.depth > deepest.depth ? bound : deepest;
}
