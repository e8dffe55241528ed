import type { GlslType } from '../../core/types.ts';
import { combined, PURE, UNSAFE, type Traits } from '../../ir/traits.ts';
import { labelOf, type Origin } from '../analysis/origins.ts';
import { isAtom, isNamedConstant, newBlock, type Block, type Operation, type Value } from './values.ts';

/** Where in the document a value comes from. */
export interface Provenance {
  readonly origin?: Origin;
  readonly owner?: Origin;
  readonly hint?: string;
}

function isCheap(operation: Operation, type: GlslType, args: readonly Value[]): boolean {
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

function isFoldable(operation: Operation): boolean {
  if (operation.kind === 'call') return typeof operation.callee === 'string';
  return ['construct', 'operator', 'field', 'index', 'copy'].includes(operation.kind);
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
  readonly #equals = new Map<string, Value>();
  readonly #numbers = new Map<object, number>();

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
    let key = isAuthored || traits.effects ? undefined : this.#keyOf(operation, type, args);
    if (key !== undefined && label !== undefined && (constant || isPlain || kind === 'copy'))
      key += ` ${statement} ${label}`;
    if (key !== undefined && traits !== PURE && !cheap) key += ` in ${this.#numberOf(this.block)}`;
    const equal = key === undefined ? undefined : this.#equals.get(key);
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
    if (key !== undefined && !equal) this.#equals.set(key, value);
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

  #numberOf(thing: object): number {
    const number = this.#numbers.get(thing) ?? this.#numbers.size;
    this.#numbers.set(thing, number);
    return number;
  }

  /** The same text for equal values. Undefined for an operation that is never merged. */
  #keyOf(operation: Operation, type: GlslType, args: readonly Value[]): string | undefined {
    const key = this.#nameOf(operation, type);
    return key === undefined ? undefined : args.reduce((text, { number }) => `${text} ${number}`, key);
  }

  #nameOf(operation: Operation, type: GlslType): string | undefined {
    switch (operation.kind) {
      case 'literal':
        return `${type.name}=${operation.value}`;
      case 'variable':
        return `$${operation.text}`;
      case 'operator':
        return operation.symbol;
      case 'field':
        return `.${operation.name}`;
      case 'construct':
        return type.name;
      case 'index':
      case 'copy':
        return `:${operation.kind}`;
      case 'out':
        return `:out ${operation.index}`;
      case 'call':
        return `${typeof operation.callee === 'string' ? operation.callee : this.#numberOf(operation.callee)}()`;
      case 'select':
        return `? ${operation.phis[0]?.inputs.map(({ number }) => number).join()}`;
      default:
        return undefined;
    }
  }
}

/** A line of the source map lists them all. */
const MOST_EQUAL_NODES = 32;

function deeperBound(deepest: Block, { bound }: Value): Block {
  return bound.depth > deepest.depth ? bound : deepest;
}
