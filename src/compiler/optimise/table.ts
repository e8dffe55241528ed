import type { GlslType } from '../../core/types.ts';
import { combined, PURE, UNSAFE, type Traits } from '../../ir/traits.ts';
import { labelOf, type Origin } from '../analysis/origins.ts';
import { detailOf, isCheap, isEqual, isFoldable } from './operations.ts';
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
  /** The first of each literal and global, by its type. */
  readonly #leaves = new Map<GlslType, Map<unknown, Value>>();
  /**
   * Two values are equal only if they have the same latest operand. By id, these are the last value of which one is the
   * latest operand, and the one before a value in that list.
   */
  readonly #lastUser: (Value | undefined)[] = [];
  readonly #earlierUser: (Value | undefined)[] = [];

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
    const isAuthored = statement !== undefined && !cheap && !isNamedConstant({ operation, args, label });
    const isFixed = isAuthored || (traits !== PURE && !cheap) || kind === 'parameter';
    const bound = isFixed ? this.#loop : needs.reduce(deeperBound, this.root);
    const { block } = this;
    const id = this.values.length;
    const value: Value = {
      operation,
      type,
      args,
      id,
      number: id,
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
    // An author's statements stay apart.
    const equal = isAuthored || traits.effects ? undefined : this.#equalTo(value, needs);
    if (equal && !cheap) return this.#merged(equal, value);
    if (equal) value.number = equal.number;
    this.values.push(value);
    if (traits.effects || kind === 'write' || kind === 'break' || kind === 'discard')
      block.effects.push(value);
    // What holds an author's statement is not moved out of a loop either.
    block.traits = combined(block.traits, isAuthored ? combined(traits, UNSAFE) : traits);
    return value;
  }

  #merged(value: Value, { origin, hint, label }: Value): Value {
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

  /** The earlier value that one equals. If there is none, it is noted for those that come later. */
  #equalTo(value: Value, operands: readonly Value[]): Value | undefined {
    if (operands.length === 0) {
      const { type, label, statement, operation } = value;
      const leaves = this.#leaves.get(type) ?? new Map<unknown, Value>();
      const isNamed = label !== undefined && operation.kind === 'literal';
      const key = isNamed ? `${statement} ${label} ${operation.value}` : detailOf(operation);
      const known = leaves.get(key);
      if (known && isEqual(known, value)) return known;
      this.#leaves.set(type, leaves.set(key, value));
      return undefined;
    }
    const latest = operands.reduce((most, { number }) => Math.max(most, number), 0);
    for (let other = this.#lastUser[latest]; other; other = this.#earlierUser[other.id])
      if (isEqual(other, value)) return other;
    this.#earlierUser[value.id] = this.#lastUser[latest];
    this.#lastUser[latest] = value;
    return undefined;
  }
}

/** A line of the source map lists them all. */
const MOST_EQUAL_NODES = 32;

function deeperBound(deepest: Block, { bound }: Value): Block {
  return bound.depth > deepest.depth ? bound : deepest;
}
