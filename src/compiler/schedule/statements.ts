// Values become statements. Each value gets a variable of its own, and where paths meet it is copied to the variable of
// a phi. That is right as it stands, and later steps take the copies and flags out again.
import { groupBy, NONE } from '../../core/lists.ts';
import { BOOL, INT } from '../../core/types.ts';
import { partType } from '../../ir/access.ts';
import type { Out } from '../../ir/expr.ts';
import {
  argumentOf,
  type Block,
  type Choice,
  type Loop,
  type Optimised,
  type Phi,
  type Value,
} from '../optimise/values.ts';
import { Expressions } from './expressions.ts';
import { keepOldValues } from './increments.ts';
import { Inlining } from './inlining.ts';
import { isStep, orderStatements } from './order.ts';
import { delayOverwrites } from './overwrites.ts';
import { isTrivial, mentionsIn } from './traverse.ts';
import { assign, jumpIf, read, variableOf } from './tree.ts';
import type { Direction, Expression, Routine, Source, Statement, Statements, Variable } from './tree.ts';
import { isOwn, Variables } from './variables.ts';

const sourceOf = ({ owner, statement }: Value): Source => ({ node: owner?.node.id, number: statement });

/** Flags come last, so that nothing stands between setting one and the jump that it leads to. */
const flagsLast = (phis: readonly Phi[]): Phi[] =>
  phis.toSorted((a, b) => Number(a.inputs[0].type === BOOL) - Number(b.inputs[0].type === BOOL));

class StatementBuilder {
  readonly #variables: Variables;
  readonly #expressions: Expressions;
  readonly #inlining: Inlining;
  readonly #items: ReadonlyMap<Block, readonly Value[]>;
  /** The `out` values of each call. */
  readonly #outs: ReadonlyMap<Value | undefined, readonly Value[]>;
  readonly #outputs: Variable[] = [];

  constructor(optimised: Optimised) {
    this.#variables = new Variables(optimised.count);
    this.#expressions = new Expressions(this.#variables.ofValues);
    this.#inlining = new Inlining(optimised);
    this.#items = orderStatements(optimised, this.#inlining);
    const outs = optimised.values.filter(({ operation }) => operation.kind === 'out');
    this.#outs = groupBy(outs, ({ args }) => args[0]);
  }

  routine({ root, parameters: given, outs, results, equalNodes }: Optimised): Routine {
    const changed = new Set(outs.map(({ from }) => from));
    const parameters: Routine['parameters'][number][] = given.map((value, at) => ({
      variable: this.#variables.parameter(
        value.type,
        value.operation.kind === 'parameter' ? value.operation.name : '',
        value,
      ),
      direction: changed.has(at) ? 'inout' : 'in',
    }));
    const targets = outs.map(({ name, type, from = -1 }) => {
      const variable = parameters[from]?.variable ?? this.#variables.parameter(type, name);
      if (from < 0) parameters.push({ variable, direction: 'out' });
      return variable;
    });
    const groups = (this.#items.get(root) ?? NONE).map((value) => this.#statementsOf(value));
    const held = new Set(outs.flatMap(({ from }, at) => (from === undefined ? [] : targets[at])));
    // What is returned is worked out first, as it may read the old value of an `inout` parameter.
    const returns = results
      .slice(targets.length)
      .map((result): Statement => ({ kind: 'return', value: this.#apart(result, undefined, held, groups) }));
    const copies = results.flatMap((result, at) =>
      targets[at] ? assign(targets[at], this.#apart(result, targets[at], held, groups)) : [],
    );
    const body = [...delayOverwrites(keepOldValues(groups)), ...copies, ...returns];
    return { parameters, outputs: [...targets, ...this.#outputs], body, equalNodes };
  }

  /** The statements of each value of a block. */
  #groupsOf(block: Block, items = this.#items.get(block) ?? NONE): Statements[] {
    return keepOldValues(items.map((value) => this.#statementsOf(value)));
  }

  /** The next value of `target`, in a form that assigning to the variables of `held` cannot change. */
  #apart(
    value: Value,
    target: Variable | undefined,
    held: ReadonlySet<Variable | undefined>,
    groups: Statements[],
    source?: Source,
  ): Expression {
    const expression = this.#expressions.of(value);
    const variable = variableOf(expression);
    if (variable && !held.has(variable) && held.has(target)) variable.follows ??= target;
    const isSettled = isTrivial(expression) && (variable === target || !held.has(variable));
    if (held.size === 0 || isSettled) return expression;
    const port = target?.label ?? target?.port;
    const next: Variable = {
      type: value.type,
      role: 'local',
      name: '',
      value,
      follows: target,
      temporary: true,
    };
    if (port !== undefined) next.port = value.type === BOOL ? port : `next ${port}`;
    groups.push([assign(next, expression, { node: source?.node, number: value.statement })]);
    return read(next);
  }

  #statementsOf(value: Value): Statements {
    const { operation } = value;
    const source = sourceOf(value);
    const operand = (at: number): Expression => this.#expressions.of(argumentOf(value, at));
    switch (operation.kind) {
      case 'write': {
        const output = this.#variables.output(value.type, operation.output, operation.node);
        this.#outputs.push(output);
        return [assign(output, operand(0), operation)];
      }
      case 'break':
      case 'discard':
        return [
          jumpIf(operand(0), [{ kind: operation.kind }], {
            node: operation.node,
            number: value.args[0]?.statement,
          }),
        ];
      case 'loop':
        return this.#loop(value, operation);
      case 'replace': {
        const [whole, part] = [operand(0), operand(1)];
        const variable = this.#variables.local(value);
        let indices = 2;
        const target = operation.path.reduce<Expression>((outer, name) => {
          const type = partType(outer.type, name);
          return name === null
            ? { kind: 'index', type, args: [outer, operand(indices++)] }
            : { kind: 'field', name, type, args: [outer] };
        }, read(variable));
        return [assign(variable, whole, source), { kind: 'assign', target, value: part, ...source }];
      }
    }
    if (operation.kind === 'branch' || (operation.kind === 'select' && this.#inlining.branching.has(value)))
      return this.#choice(value, operation);
    if (operation.kind === 'call' && (operation.outs.length > 0 || value.uses === 0))
      return this.#call(value, operation.outs, operation.returnsNothing === true);
    const expression = this.#expressions.computing(value);
    return [assign(this.#variables.local(value), expression, source)];
  }

  #call(value: Value, outs: readonly Out[], returnsNothing: boolean): Statements {
    const source = sourceOf(value);
    const call = this.#expressions.computing(value);
    const args = call.args.map((expression): [Expression, Direction] => [expression, 'in']);
    const readers = this.#outs.get(value) ?? NONE;
    const variables = outs.map((out, index) =>
      this.#variables.out(
        out,
        value,
        readers.filter(({ operation }) => operation.kind === 'out' && operation.index === index),
      ),
    );
    const copies = outs.flatMap(({ from = -1 }, index) => {
      const [given, variable] = [call.args[from], variables[index]];
      if (!given || !variable) return [];
      args[from] = [read(variable), 'inout'];
      return assign(variable, given, source);
    });
    for (const [index, { from, at = args.length }] of outs.entries())
      if (from === undefined && variables[index]) args.splice(at, 0, [read(variables[index]), 'out']);
    const directions = outs.length > 0 ? args.map(([, direction]) => direction) : undefined;
    const whole: Expression = {
      ...call,
      ...(call.kind === 'call' && { directions }),
      args: args.map(([arg]) => arg),
    };
    const isRead = !returnsNothing && value.uses > readers.reduce((sum, { uses }) => sum + uses, 0);
    return [
      ...copies,
      isRead
        ? assign(this.#variables.local(value, true), whole, source)
        : { kind: 'call', value: whole, ...source },
    ];
  }

  #choice(value: Value, choice: Choice): Statements {
    const source = sourceOf(value);
    const condition = this.#expressions.of(argumentOf(value, 0));
    const phis = flagsLast(choice.phis);
    const targets = phis.map((phi) => this.#variables.phi(phi, value));
    const armOf = (side: 0 | 1): Statements =>
      this.#variables.scoped(() => [
        ...delayOverwrites(this.#groupsOf(choice.arms[side])),
        ...phis.flatMap(({ inputs, result }, at) => {
          const node = result?.origin?.node.id ?? source.node;
          return targets[at] ? assign(targets[at], this.#expressions.of(inputs[side]), { node }) : [];
        }),
      ]);
    const arms = [armOf(0), armOf(1)] as const;
    for (const target of targets) this.#variables.enter(target);
    const isUnlabelled = ({ label }: Variable): boolean => label === undefined;
    // Among an author's Selects, only what the function returns has no label.
    const mayReturn =
      value.statement === undefined
        ? targets.every(isUnlabelled)
        : choice.arms[0].kind === 'operand' && targets.some(isUnlabelled);
    return [
      {
        kind: 'if',
        condition,
        arms,
        guard: choice.guard ? 'always' : mayReturn ? 'return' : undefined,
        ...source,
      },
    ];
  }

  #loop(value: Value, loop: Loop): Statements {
    const source = sourceOf(value);
    // What the head of a `for` declares starts last, so that it stands next to that head.
    const phis = flagsLast(loop.phis.toSorted((a, b) => Number(isOwn(a)) - Number(isOwn(b))));
    const starts = phis.map(({ inputs }) => this.#expressions.of(inputs[0]));
    const targets = phis.map((phi) => this.#variables.phi(phi, value));
    const copy = (values: readonly Expression[]): Statement[] =>
      targets.flatMap((target, at) =>
        values[at] && variableOf(values[at]) !== target
          ? assign(target, values[at], { node: source.node })
          : [],
      );
    const before = copy(starts);
    const [count] = value.args.map((arg) => this.#expressions.of(arg));
    const index =
      loop.index && (count || loop.index.uses > 0) ? this.#variables.counter(loop.index) : undefined;
    const number = (of: number): Expression => ({ kind: 'literal', value: of, type: INT, args: NONE });

    const body = this.#variables.scoped(() => {
      for (const target of targets) this.#variables.enter(target);
      const items = this.#items.get(loop.body) ?? NONE;
      const groups = this.#groupsOf(loop.body, items);
      const steps = groups.splice(items.findLastIndex((item) => !isStep(item)) + 1);
      const tail: Statements[] = [];
      const held = new Set(targets);
      const nexts = phis.map(({ inputs }, at) => this.#apart(inputs[1], targets[at], held, tail, source));
      const needed = mentionsIn(tail.flat());
      const isRead = (step: Statement): boolean => {
        const variable = step.kind === 'assign' && variableOf(step.target);
        return !variable || needed.has(variable);
      };
      const breaks = phis.flatMap(({ breaks }, at) =>
        breaks && targets[at] ? jumpIf(read(targets[at]), [{ kind: 'break' }], { node: source.node }) : [],
      );
      // The steps come last where they can, so that they may go to the head of the loop.
      const ending = steps.flat().some(isRead) ? [...steps, ...tail] : [...tail, ...steps];
      return [...delayOverwrites([...groups, ...ending]), ...copy(nexts), ...breaks];
    });
    for (const [at, phi] of phis.entries())
      if (!isOwn(phi) && targets[at]) this.#variables.enter(targets[at]);

    const next: Expression | undefined = index && {
      kind: 'operator',
      symbol: '+',
      type: INT,
      args: [read(index), number(1)],
    };
    const statement: Statement = {
      kind: 'loop',
      start: NONE,
      condition: index && count && { kind: 'operator', symbol: '<', type: BOOL, args: [read(index), count] },
      testsLast: false,
      step: index && next ? [assign(index, next)] : NONE,
      body,
      byUser: loop.byUser,
      ...source,
    };
    return [...before, ...(index ? [assign(index, number(0))] : []), statement];
  }
}

export function statementsOf(optimised: Optimised): Routine {
  return new StatementBuilder(optimised).routine(optimised);
}
