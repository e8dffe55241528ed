import { NONE } from '../../core/lists.ts';
import { elementOf } from '../../core/types.ts';
import { isAtom, type Block, type Choice, type Optimised, type Value } from '../optimise/values.ts';
import { hasOwnName } from './preferred-names.ts';

/** About how many characters of an expression fit on a line. A longer one is cut at the parts that have names of their own. */
const LINE = 72;
/** Past this it is cut anyway. */
const LONGEST = 3 * LINE;
/** A shorter part is not worth a variable. */
const SHORTEST_PART = 16;
/** An author's expression stays whole, as long as drivers take its nesting. */
const DEEPEST = 100;

/** About how many characters a variable's name and a number take. */
const [NAME, NUMBER] = [6, 3];

/** About how many characters an operation adds to its operands. */
function sizeOfOwn({ operation, type, args }: Value): number {
  switch (operation.kind) {
    case 'call':
      return (
        (typeof operation.callee === 'string' ? operation.callee : operation.callee.name).length +
        2 * args.length
      );
    case 'construct':
      return type.name.length + 2 * args.length;
    default:
      return 3;
  }
}

const partsOf = ({ operation, args }: Value): readonly Value[] =>
  operation.kind === 'select' ? [...args, ...operation.phis.flatMap(({ inputs }) => inputs)] : args;

/** The constructor of a matrix, an array or a struct, which reads well over many lines. */
const isListing = ({ operation, type }: Value): boolean =>
  operation.kind === 'construct' && type.kind !== 'scalar' && type.kind !== 'vector';

/** Whether it is the variable of a parameter, or one that a statement fills. */
const hasVariable = ({ operation: { kind } }: Value): boolean =>
  kind === 'result' || kind === 'out' || kind === 'parameter';

const STATEMENTS = new Set(['loop', 'branch', 'replace', 'write', 'break', 'discard']);

function isStatement({ operation, uses }: Value): boolean {
  if (operation.kind === 'call') return operation.outs.length > 0 || uses === 0;
  return STATEMENTS.has(operation.kind);
}

/** Such as `1.0 - t`, which says more than any name that could be made for it. */
function readsBetterTwice(value: Value): boolean {
  const { operation, args, uses, type } = value;
  const isSlight = operation.kind === 'operator' && type.kind === 'scalar' && args.every(isAtom);
  return isSlight && uses === 2 && args.some(({ constant }) => constant) && !hasOwnName(value);
}

/** Whether one side of a choice is the variable that takes the result, as in `if (x > limit) x = limit`. */
function keepsVariable(value: Value, { phis }: Choice): boolean {
  const loop = value.user?.operation;
  const carried = loop?.kind === 'loop' ? loop.phis.find(({ inputs }) => inputs[1] === value) : undefined;
  const isEarlier = (input: Value): boolean =>
    input === carried?.parameter || (value.label !== undefined && input.label === value.label);
  return value.statement === undefined && phis.some(({ inputs }) => inputs.some(isEarlier));
}

/** Decides which values are statements or variables, and which are inlined where they are used. */
export class Inlining {
  /** The values that are not inlined. */
  readonly standing = new Set<Value>();
  /** The Selects that are written as `if`. */
  readonly branching = new Set<Value>();
  /** By id, the size and the depth of each inlined value with all that is inlined in it. 0 for any other. */
  readonly #sizes: Uint32Array;
  readonly #depths: Uint32Array;
  readonly #busy = new Set<Block>();

  constructor({ values, count }: Optimised) {
    [this.#sizes, this.#depths] = [new Uint32Array(count), new Uint32Array(count)];
    for (const value of values) {
      const { operation } = value;
      if (hasVariable(value)) continue;
      for (const part of this.#neededApart(value)) this.stand(part);
      this.#shorten(value);
      const isIf = operation.kind === 'select' && this.#branches(value, operation);
      if (isIf) this.branching.add(value);
      if (isIf || this.#stands(value)) this.stand(value);
    }
  }

  stand(value: Value): void {
    this.standing.add(value);
    this.#sizes[value.id] = this.#depths[value.id] = 0;
    this.#busy.add(value.block);
  }

  #stands(value: Value): boolean {
    const { cheap, uses, label, hint, block, usedIn } = value;
    if (label !== undefined || isStatement(value)) return true;
    if (cheap) return uses > 1 && value.constant && value.args.length > 1 && hasOwnName(value);
    // An author wrote no variable for the zeros that an array starts as.
    if (value.constant && value.statement !== undefined && value.operation.kind === 'construct') return false;
    return hint !== undefined || block !== usedIn || (uses > 1 && !readsBetterTwice(value));
  }

  #branches(value: Value, choice: Choice): boolean {
    // WebGL2 has no ?: for structs and arrays.
    const isCompound = value.type.kind === 'struct' || value.type.kind === 'array';
    return isCompound || choice.arms.some((arm) => this.#busy.has(arm)) || keepsVariable(value, choice);
  }

  /** The operands that cannot be inlined in this operation. */
  #neededApart(value: Value): readonly Value[] {
    const { operation, statement } = value;
    const [first, second] = value.args;
    if (!first) return NONE;
    switch (operation.kind) {
      case 'field':
      case 'index':
        // `Rig(…).weights` is valid, but crashes Chromium's GPU process unless the struct goes through a variable.
        return elementOf(first.type).kind === 'struct' && this.#isConstantExpression(first) ? [first] : NONE;
      case 'operator': {
        // Only some pixels evaluate the right side of these.
        const isLazy = operation.symbol === '&&' || operation.symbol === '||';
        return isLazy && second && statement === undefined ? this.derivativesIn(second) : NONE;
      }
      case 'loop':
        // The count is read before each iteration.
        return this.#isInlined(first) && (statement === undefined ? !first.cheap : first.traits.effects)
          ? [first]
          : NONE;
      default:
        return NONE;
    }
  }

  /** The derivatives that are inlined in an expression. */
  derivativesIn(value: Value): readonly Value[] {
    if (!this.#isInlined(value)) return NONE;
    return value.traits.derivatives ? [value] : partsOf(value).flatMap((part) => this.derivativesIn(part));
  }

  #isConstantExpression(value: Value): boolean {
    return (
      value.constant && this.#isInlined(value) && value.args.every((arg) => this.#isConstantExpression(arg))
    );
  }

  #isInlined(value: Value): boolean {
    return !this.standing.has(value) && !hasVariable(value);
  }

  #sizeOf({ id }: Value): number {
    return this.#sizes[id] ?? 0;
  }

  #measure(value: Value, parts: readonly Value[]): void {
    let [size, depth] = [sizeOfOwn(value), 0];
    for (const part of parts) {
      size += this.#sizeOf(part) || (part.operation.kind === 'literal' ? NUMBER : NAME);
      depth = Math.max(depth, this.#depths[part.id] ?? 0);
    }
    this.#sizes[value.id] = size;
    this.#depths[value.id] = depth + 1;
  }

  /** Measures a value, after giving variables to as many of its parts as it takes to keep it short. */
  #shorten(value: Value): void {
    const parts = partsOf(value);
    if (parts.length === 0) return;
    for (const part of parts) if ((this.#depths[part.id] ?? 0) >= DEEPEST) this.stand(part);
    this.#measure(value, parts);
    let size = this.#sizeOf(value);
    if (size <= LINE || value.statement !== undefined || isStatement(value)) return;
    const least = isListing(value) ? LINE : SHORTEST_PART;
    const long = parts.filter(
      (part) => this.#sizeOf(part) >= least && part.statement === undefined && !part.cheap,
    );
    const cut = (part: Value): void => {
      size -= this.#sizeOf(part);
      this.stand(part);
    };
    long.filter(hasOwnName).forEach(cut);
    if (size > LONGEST)
      for (const part of long.sort((a, b) => this.#sizeOf(b) - this.#sizeOf(a)))
        if (size > LONGEST) cut(part);
    this.#measure(value, parts);
  }
}
