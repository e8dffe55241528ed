import { NONE } from '../../core/lists.ts';
import { BOOL } from '../../core/types.ts';
import type { Expr, Region } from '../../ir/expr.ts';
import { combined, PURE, traitsOf, UNSAFE } from '../../ir/traits.ts';
import { labelOf, type Origin } from '../analysis/origins.ts';
import type { Environment } from '../lower/procedure.ts';
import { exitsOf, groupChoices } from './exits.ts';
import { constructed, replacement } from './simplify.ts';
import { ValueTable, type Provenance } from './table.ts';
import { newBlock, type Block, type Choice, type Loop, type Phi, type Value } from './values.ts';

type Of<K extends Expr['kind']> = Extract<Expr, { kind: K }>;

/** An expression that waits for the values of its arguments. */
interface Pending extends Provenance {
  readonly expr: Expr;
  /** How many of them have a value. */
  done: number;
}

const isFalse = ({ operation, label }: Value): boolean =>
  operation.kind === 'literal' && operation.value === false && label === undefined;

/** Turns the expressions of one procedure into values. The parameters of inner graphs become what is passed to them. */
export class Numbering {
  readonly table = new ValueTable();
  /** Whether several Selects were made one branch, which may have put a value before its operands. */
  hasGroups = false;
  readonly #environment: Environment;
  readonly #groupsSelects: boolean;
  readonly #known = new Map<Expr, Value>();
  /** The expressions first met in the innermost region, whose values do not outlive it. */
  #local: Expr[] | undefined;
  readonly #grouped = new Set<Expr>();
  #groups = new Map<string, { branch: Value; choice: Choice }>();
  /** The phis of each loop and branch, in the order of its results. */
  readonly #phis = new Map<Value, readonly Phi[]>();

  constructor(environment: Environment, groupsSelects: boolean) {
    this.#environment = environment;
    this.#groupsSelects = groupsSelects;
  }

  /** It keeps its own stack, because a chain of nodes can be longer than the call stack is deep. */
  valueOf(root: Expr, owner?: Origin): Value {
    const stack = this.#known.has(root) ? [] : [this.#pending(root, owner)];
    for (let top; (top = stack.at(-1));) {
      const arg = top.expr.args[top.done++];
      if (arg && !this.#known.has(arg)) stack.push(this.#pending(arg, top.owner));
      if (arg) continue;
      this.#remember(top.expr, this.#make(top));
      stack.pop();
    }
    return this.#knownValue(root);
  }

  #knownValue(expr: Expr): Value {
    const value = this.#known.get(expr);
    if (!value) throw new TypeError(`A ${expr.kind} has no value yet.`);
    return value;
  }

  /** A parameter of the procedure, or of the loop that is being filled. */
  parameter(expr: Expr, name = expr.kind === 'parameter' ? expr.name : ''): Value {
    const value = this.table.add({ kind: 'parameter', name }, expr.type, []);
    this.#remember(expr, value);
    return value;
  }

  #pending(expr: Expr, outer: Origin | undefined): Pending {
    const origin = this.#environment.origins.get(expr);
    return { expr, origin, owner: origin ?? outer, hint: expr.hint, done: 0 };
  }

  #remember(expr: Expr, value: Value): void {
    this.#known.set(expr, value);
    this.#local?.push(expr);
  }

  #make(from: Pending): Value {
    const { expr } = from;
    const args = expr.args.length > 0 ? expr.args.map((arg) => this.#knownValue(arg)) : NONE;
    const { table } = this;
    const [first, second] = args;
    switch (expr.kind) {
      case 'global': {
        const read = this.#environment.resolve(expr.global, expr.type);
        return read.kind === 'variable'
          ? table.add(read, read.type, args, from)
          : this.valueOf(read, from.owner);
      }
      case 'parameter':
        throw new TypeError(`The parameter ${expr.name} is used outside its region.`);
      case 'construct':
        return expr.broadcast
          ? table.add(expr, expr.type, args, from)
          : constructed(table, expr.type, args, from);
      case 'replace':
        return replacement(table, expr.name ?? null, args, from, traitsOf(expr));
      case 'select':
        return this.#select(expr, args, from);
      case 'branch':
        return this.#branch(expr, args, from);
      case 'loop':
        return this.#loop(expr, args, from);
      case 'result': {
        const phi = first && this.#phis.get(first)?.[expr.index];
        if (!phi) return table.add({ kind: 'out', index: expr.index }, expr.type, args, from);
        const [a, b] = phi.inputs;
        // Where both paths give one value from outside, there is nothing to choose.
        if (a === b && !phi.parameter && a.home.depth <= table.block.depth && !labelOf(from.origin)) return a;
        return (phi.result ??= table.add({ kind: 'result', phi }, expr.type, args, from));
      }
      default:
        // The flag that ends a loop is false inside it.
        if (expr.kind === 'operator' && expr.symbol === '||' && first && second && args.some(isFalse))
          return isFalse(first) ? second : first;
        return table.add(expr, expr.type, args, from, traitsOf(expr));
    }
  }

  #inside<T>(block: Block, fill: () => T): T {
    const [local, groups] = [this.#local, this.#groups];
    [this.#local, this.#groups] = [[], new Map()];
    const result = this.table.inside(block, fill);
    for (const expr of this.#local) this.#known.delete(expr);
    [this.#local, this.#groups] = [local, groups];
    return result;
  }

  #select(expr: Of<'select'>, args: readonly Value[], from: Provenance): Value {
    const { table } = this;
    const [condition, a, b] = args;
    if (!condition || !a || !b) throw new RangeError('A select lacks an operand.');
    const phi: Phi = { name: '', inputs: [a, b] };
    const arms = [newBlock('operand', table.block), newBlock('operand', table.block)] as const;
    const isGrouped = this.#groupsSelects && this.#grouped.has(expr);
    if (!expr.ifStatement && !isGrouped)
      return table.add(
        { kind: 'select', arms, phis: [phi], guard: false },
        expr.type,
        [condition],
        from,
        PURE,
        args,
      );

    const key = `${condition.number} ${from.origin?.node.entry.statement}`;
    let group = this.#groupsSelects ? this.#groups.get(key) : undefined;
    this.hasGroups ||= group !== undefined;
    if (!group) {
      const choice: Choice = { kind: 'branch', arms, phis: [], guard: false };
      // What its later members depend on is not known yet, so it stays in its loop.
      group = { choice, branch: table.add(choice, BOOL, [condition], { owner: from.owner }, UNSAFE) };
      this.#groups.set(key, group);
    }
    group.choice.phis.push(phi);
    return (phi.result = table.add({ kind: 'result', phi }, expr.type, [group.branch], from));
  }

  #branch(expr: Of<'branch'>, args: readonly Value[], from: Provenance): Value {
    const { table } = this;
    const fill = ({ parameters, results }: Region): [Block, Value[]] => {
      const block = newBlock('arm', table.block);
      return this.#inside(block, () => {
        for (const [at, value] of args.slice(1).entries())
          if (parameters[at]) this.#remember(parameters[at], value);
        return [block, results.map((result) => this.valueOf(result, from.owner))];
      });
    };
    const [[first, yes], [second, no]] = [fill(expr.arms[0]), fill(expr.arms[1])];
    const phis = yes.map((value, at): Phi => ({
      name: expr.names[at] ?? '',
      inputs: [value, no[at] ?? value],
    }));
    const choice: Choice = { kind: 'branch', arms: [first, second], phis, guard: expr.guard };
    const branch = table.add(
      choice,
      BOOL,
      args.slice(0, 1),
      from,
      combined(first.traits, second.traits),
      args,
    );
    this.#phis.set(branch, phis);
    return branch;
  }

  #loop(expr: Of<'loop'>, args: readonly Value[], from: Provenance): Value {
    const { table } = this;
    const { parameters, results } = expr.body;
    const { flags, tests } = exitsOf(expr, this.#environment.origins);
    const body = newBlock('loop', table.block);
    const { index, phis } = this.#inside(body, () => {
      const begun = parameters.map((parameter, at) => {
        const given = args[at];
        if (at > results.length && given) return void this.#remember(parameter, given);
        const value = this.parameter(parameter, at === 0 ? (expr.user?.counter ?? '') : undefined);
        if (flags.has(at - 1) && given) this.#remember(parameter, given);
        return value;
      });
      const node = from.owner?.node.id;
      for (const test of tests) table.add({ kind: 'break', node }, BOOL, [this.valueOf(test, from.owner)]);
      const nexts = groupChoices(results, flags, this.#grouped);
      // What an `if` gives comes last, so that a jump in it is the last thing that the iteration does.
      const isChosen = (next: Expr): boolean => next.kind === 'result' || this.#grouped.has(next);
      if (flags.size > 0)
        for (const [at, next] of nexts.entries())
          if (!flags.has(at) && !isChosen(next)) this.valueOf(next, from.owner);
      const carried = nexts.flatMap((next, at): Phi | [] => {
        const [parameter, start] = [begun[at + 1], args[at + 1]];
        if (parameter?.operation.kind !== 'parameter' || !start) return [];
        const inputs = [start, this.valueOf(next, from.owner)] as const;
        return { name: parameter.operation.name, inputs, parameter, breaks: flags.has(at) };
      });
      return { index: begun[0], phis: carried };
    });
    const isCounted = !expr.user?.endless;
    const operation: Loop = { kind: 'loop', body, index, isCounted, phis, byUser: expr.user !== undefined };
    const traits = combined(body.traits, traitsOf(expr));
    const loop = table.add(operation, BOOL, args.slice(0, Number(isCounted)), from, traits, args);
    this.#phis.set(loop, phis);
    return loop;
  }
}
