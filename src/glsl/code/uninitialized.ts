import type { GlslType } from '../../core/types.ts';
import { indexable } from '../../ir/access.ts';
import { targetsOf } from '../syntax/effects.ts';
import type {
  Expression,
  LoopStatement,
  Statement,
  SwitchStatement,
  Unit,
  Variable,
} from '../syntax/tree.ts';
import { operand } from '../syntax/typing.ts';

/** A bit for each component, member or element of a variable. Where nothing runs, none is unset. */
type Parts = bigint;

/** A variable with more parts than this has one bit for all the rest, which only setting the whole clears. */
const MOST_PARTS = 32;

function partCount(type: GlslType): number {
  const count = type.kind === 'struct' ? type.members.length : (indexable(type)?.length ?? 1);
  return Math.min(count, MOST_PARTS + 1);
}

/** The parts of a variable that one step into it names, if that is known before the shader runs. */
function positionsAt(step: Expression): number[] | undefined {
  const { type } = operand(step, 0);
  if (step.kind === 'swizzle') return [...step.name].map((letter) => 'xyzwrgbastpq'.indexOf(letter) % 4);
  const index = step.args[1];
  let at = index?.kind === 'literal' ? index.value : -1;
  if (step.kind === 'field' && type.kind === 'struct')
    at = type.members.findIndex(({ name }) => name === step.name);
  return at >= 0 && at < Math.min(partCount(type), MOST_PARTS) ? [at] : undefined;
}

const isStep = ({ kind }: Expression): boolean => kind === 'swizzle' || kind === 'field' || kind === 'index';

/** Definite assignment: follows every path through a function, taking each condition to go either way. */
class Paths {
  readonly found = new Set<Variable>();
  readonly #firstBits = new Map<Variable, number>();
  #bitsTaken = 0;
  #unset: Parts = 0n;
  /** What may be unset at any of the jumps of each kind so far. */
  #jumps = { break: 0n, continue: 0n, return: 0n };

  /** Starts to follow a variable, and gives all its parts. */
  follow(variable: Variable): Parts {
    this.#firstBits.set(variable, this.#bitsTaken);
    this.#bitsTaken += partCount(variable.type);
    return this.#partsOf(variable, undefined);
  }

  /** The caller reads `outs` at each return. */
  function(body: readonly Statement[], unset: Parts, outs: readonly Variable[]): void {
    const taken = this.#bitsTaken;
    this.#unset = outs.reduce((parts, out) => parts | this.follow(out), unset);
    this.#jumps.return = 0n;
    this.#statements(body);
    this.#unset |= this.#jumps.return;
    for (const out of outs) if (this.#unset & this.#partsOf(out, undefined)) this.found.add(out);
    this.#bitsTaken = taken;
  }

  #partsOf(variable: Variable, positions: readonly number[] | undefined): Parts {
    const first = this.#firstBits.get(variable);
    if (first === undefined) return 0n;
    const own = positions?.reduce((bits, at) => bits | (1n << BigInt(at)), 0n);
    return (own ?? (1n << BigInt(partCount(variable.type))) - 1n) << BigInt(first);
  }

  /** Reads or writes a variable or a part of one, after the indices that lead there. */
  #access(path: Expression, writes: boolean): void {
    const steps: Expression[] = [];
    let root = path;
    for (; isStep(root); root = operand(root, 0)) steps.unshift(root);
    if (root.kind !== 'variable') this.#expression(root);
    for (const index of steps.flatMap(({ args }) => args.slice(1))) this.#expression(index);
    if (root.kind !== 'variable') return;
    const positions = steps[0] && positionsAt(steps[0]);
    const unset = this.#unset & this.#partsOf(root.variable, positions);
    if (!writes && unset) this.found.add(root.variable);
    if (writes && steps.length === (positions ? 1 : 0)) this.#unset ^= unset;
  }

  #either(first: () => void, second: () => void): void {
    const before = this.#unset;
    first();
    const afterFirst = this.#unset;
    this.#unset = before;
    second();
    this.#unset |= afterFirst;
  }

  #expression(expression: Expression | undefined): void {
    if (!expression) return;
    if (expression.kind === 'variable' || isStep(expression)) return this.#access(expression, false);
    const { args } = expression;
    if (
      expression.kind === 'conditional' ||
      (expression.kind === 'binary' && /&&|\|\|/.test(expression.operator))
    ) {
      this.#expression(args[0]);
      return this.#either(
        () => this.#expression(args[1]),
        () => this.#expression(args[2]),
      );
    }
    const targets = targetsOf(expression);
    const isAlsoRead = (at: number): boolean =>
      expression.kind === 'call'
        ? expression.callee.parameters[at]?.direction === 'inout'
        : expression.kind === 'assign' && expression.operator !== '';
    for (const [at, arg] of args.entries())
      if (!targets.includes(arg) || isAlsoRead(at)) this.#expression(arg);
    for (const target of targets) this.#access(target, true);
  }

  #loop({ start, condition, step, body, testsLast }: LoopStatement): void {
    const jumps = this.#jumps;
    const outer = { break: jumps.break, continue: jumps.continue };
    Object.assign(jumps, { break: 0n, continue: 0n });
    const test = (): void => {
      this.#expression(condition);
      if (condition && !(condition.kind === 'literal' && condition.value)) jumps.break |= this.#unset;
    };
    this.#statements(start);
    if (!testsLast) test();
    // No later iteration has fewer variables set than the first.
    this.#statements(body);
    this.#unset |= jumps.continue;
    this.#expression(step);
    if (testsLast) test();
    this.#unset = jumps.break;
    Object.assign(jumps, outer);
  }

  #switch({ selector, body, labels }: SwitchStatement): void {
    this.#expression(selector);
    const [outer, before] = [this.#jumps.break, this.#unset];
    this.#jumps.break = labels.some(({ value }) => value === null) ? 0n : before;
    const entries = new Set(labels.map(({ at }) => at));
    for (let at = 0; at <= body.length; at++) {
      if (entries.has(at)) this.#unset |= before;
      this.#statements(body.slice(at, at + 1));
    }
    this.#unset |= this.#jumps.break;
    this.#jumps.break = outer;
  }

  #statements(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === 'declare') {
        const { variable } = statement;
        if (variable.initial) this.#expression(variable.initial);
        else this.#unset |= this.follow(variable);
      } else if (statement.kind === 'expression') this.#expression(statement.expression);
      else if (statement.kind === 'loop') this.#loop(statement);
      else if (statement.kind === 'switch') this.#switch(statement);
      else if (statement.kind === 'if') {
        const { condition, arms } = statement;
        this.#expression(condition);
        this.#either(
          () => this.#statements(arms[0]),
          () => this.#statements(arms[1]),
        );
      } else {
        if (statement.kind === 'return') this.#expression(statement.value);
        if (statement.kind !== 'discard') this.#jumps[statement.kind] |= this.#unset;
        this.#unset = 0n;
      }
    }
  }
}

/**
 * The locals, globals and `out` parameters that may be read before they are set. WebGL makes those zero; other drivers
 * do not. A global counts as unset at the start of every function.
 */
export function uninitializedIn({ globals, routines }: Unit): Set<Variable> {
  const paths = new Paths();
  const own = globals.filter(({ storage }) => storage === 'global');
  const unset = own.reduce(
    (parts, variable) => (variable.initial ? parts : parts | paths.follow(variable)),
    0n,
  );
  const initializers = own.flatMap((variable) =>
    variable.initial ? ({ kind: 'declare', variable } as const) : [],
  );
  paths.function(initializers, unset, []);
  for (const { definition, parameters } of routines) {
    const outs = parameters.filter(({ direction }) => direction === 'out').map(({ variable }) => variable);
    if (definition) paths.function(definition.body, unset, outs);
  }
  return paths.found;
}
