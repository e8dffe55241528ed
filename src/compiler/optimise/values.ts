import { NONE } from '../../core/lists.ts';
import type { GlslType } from '../../core/types.ts';
import type { Form, Out } from '../../ir/expr.ts';
import { PURE, type Traits } from '../../ir/traits.ts';
import type { Origin } from '../analysis/origins.ts';
import type { StageOutput } from '../lower/procedure.ts';

/** A place where values are computed. An `operand` is one side of a Select, which may or may not become an arm. */
export interface Block {
  readonly kind: 'function' | 'loop' | 'arm' | 'operand';
  /** What runs here whether or not anything reads it, in order. */
  readonly effects: Value[];
  /** Those of all that stands in it. */
  traits: Traits;
  /** The loop, branch or select that it is a part of, and where that is placed. */
  owner: Value | undefined;
  parent: Block | undefined;
  depth: number;
}

/** Where two paths meet: the two arms of a branch, or the start of a loop and the end of its body. */
export interface Phi {
  readonly name: string;
  readonly inputs: readonly [Value, Value];
  /** It is a flag that ends the loop as soon as it is true. */
  readonly breaks?: boolean;
  /** In a loop, its value as an iteration begins. */
  readonly parameter?: Value;
  /** Its value afterwards. */
  result?: Value;
}

export interface Choice {
  readonly kind: 'select' | 'branch';
  readonly arms: readonly [Block, Block];
  phis: Phi[];
  readonly guard: boolean;
}

export interface Loop {
  readonly kind: 'loop';
  readonly body: Block;
  readonly index: Value | undefined;
  /** Its one argument is its count. An endless loop has none. */
  readonly isCounted: boolean;
  phis: Phi[];
  /** A user made it, so nothing is known of how long it runs. */
  readonly byUser: boolean;
}

export type Operation =
  | Extract<
      Form,
      {
        kind:
          | 'literal'
          | 'variable'
          | 'parameter'
          | 'construct'
          | 'operator'
          | 'field'
          | 'index'
          | 'copy'
          | 'call';
      }
    >
  /** `args` are the whole, the new part, and an index for each step of the path that is no field's name. */
  | { readonly kind: 'replace'; readonly path: readonly (string | null)[] }
  | Choice
  | Loop
  | { readonly kind: 'result'; readonly phi: Phi }
  | { readonly kind: 'out'; readonly index: number }
  | { readonly kind: 'write'; readonly output: StageOutput; readonly node: string }
  /** It jumps where its one argument is true. */
  | { readonly kind: 'break' | 'discard'; readonly node: string | undefined };

/** A value of one procedure, which is computed once. */
export interface Value {
  readonly operation: Operation;
  readonly type: GlslType;
  readonly args: readonly Value[];
  /** Its place among the values of its procedure, by which later steps keep their tables. */
  readonly id: number;
  /** The id of the first value that is known to equal it. */
  number: number;
  readonly traits: Traits;
  /** A driver can work it out while compiling. */
  readonly constant: boolean;
  /** As good to repeat as to name, so it stands wherever it is used. */
  readonly cheap: boolean;

  /** The output that it is, and the one that it is or is a part of. */
  origin: Origin | undefined;
  readonly owner: Origin | undefined;
  label: string | undefined;
  hint: string | undefined;
  /** The number of the statement in which an author wrote it. */
  readonly statement: number | undefined;

  /** Where the graph has it, and the innermost loop or function that it cannot leave. */
  readonly home: Block;
  readonly bound: Block;
  /** Where it is computed. */
  block: Block;
  /** The innermost block around all its uses, how many those are, and the first. */
  usedIn: Block | undefined;
  uses: number;
  user: Value | undefined;
}

/** A procedure with no dead or repeated value, and each value in its block. */
export interface Optimised {
  readonly root: Block;
  readonly parameters: readonly Value[];
  readonly outs: readonly Out[];
  readonly results: readonly Value[];
  /** Each after all that it needs. */
  readonly values: readonly Value[];
  /** More than any id. */
  readonly count: number;
  /** For a node, the others that compute the same value. */
  readonly equalNodes: ReadonlyMap<string, readonly string[]>;
}

export function newBlock(kind: Block['kind'], parent?: Block): Block {
  return { kind, effects: [], traits: PURE, owner: undefined, parent, depth: parent ? parent.depth + 1 : 0 };
}

export function hasPhis(operation: Operation): operation is Choice | Loop {
  return operation.kind === 'select' || operation.kind === 'branch' || operation.kind === 'loop';
}

export function blocksOf({ operation }: Value): readonly Block[] {
  return operation.kind === 'loop' ? [operation.body] : hasPhis(operation) ? operation.arms : NONE;
}

/** All that a value needs, in the order in which it does, with what its blocks compute. */
export function operandsOf(value: Value): readonly Value[] {
  const { operation, args } = value;
  if (!hasPhis(operation)) return args;
  const [first, second] = [0, 1].map((side) => operation.phis.flatMap(({ inputs }) => inputs[side] ?? []));
  const [one, other] = blocksOf(value).map(({ effects }) => effects);
  const parts = operation.kind === 'loop' ? [args, first, one, second] : [args, one, first, other, second];
  return parts.flatMap((part) => part ?? []);
}

export function argumentOf({ args, operation }: Value, at: number): Value {
  const arg = args[at];
  if (!arg) throw new RangeError(`A ${operation.kind} has no argument ${at}.`);
  return arg;
}

/** Whether it is written-out numbers with a name. Each graph that uses it has a node for it, and the code has it once. */
export function isNamedConstant({
  operation,
  args,
  label,
}: Pick<Value, 'operation' | 'args' | 'label'>): boolean {
  const isWritten = (value: Value): boolean => value.cheap && value.constant;
  return (
    label !== undefined && ['literal', 'construct', 'copy'].includes(operation.kind) && args.every(isWritten)
  );
}

/** Whether it reads as one word: a literal, or a variable that exists anyway. */
export function isAtom({ operation: { kind }, label }: Value): boolean {
  return label !== undefined || ['literal', 'variable', 'parameter', 'result', 'out'].includes(kind);
}
