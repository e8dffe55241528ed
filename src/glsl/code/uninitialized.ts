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

/** For each variable, a bit for each component, member or element that may not be set yet. Null where nothing runs. */
type Unset = ReadonlyMap<Variable, number> | null;

/** A variable with more parts than this is set only as a whole. */
const MOST_PARTS = 30;

function allParts(type: GlslType): number {
  const count = type.kind === 'struct' ? type.members.length : (indexable(type)?.length ?? 1);
  return 2 ** Math.min(count, MOST_PARTS + 1) - 1;
}

/** The parts of a variable that one step into it names, if that is known before the shader runs. */
function partsAt(step: Expression): number | undefined {
  const { type } = operand(step, 0);
  let positions: number[] = [];
  if (step.kind === 'swizzle') positions = [...step.name].map((letter) => 'xyzwrgbastpq'.indexOf(letter) % 4);
  if (step.kind === 'field' && type.kind === 'struct')
    positions = [type.members.findIndex(({ name }) => name === step.name)];
  if (step.kind === 'index') positions = [step.args[1]?.kind === 'literal' ? step.args[1].value : Infinity];
  return positions.every((at) => at < MOST_PARTS)
    ? positions.reduce((bits, at) => bits | (1 << at), 0)
    : undefined;
}

function merged(...states: readonly Unset[]): Unset {
  return states.reduce((a, b) => {
    if (!a || !b || a === b) return a ?? b;
    const both = new Map(a);
    for (const [variable, parts] of b) both.set(variable, parts | (a.get(variable) ?? 0));
    return both;
  }, null);
}

const isStep = ({ kind }: Expression): boolean => kind === 'swizzle' || kind === 'field' || kind === 'index';

/** Definite assignment: follows every path through a function, taking each condition to go either way. */
class Paths {
  readonly found = new Set<Variable>();
  #unset: Unset = null;
  #outs: readonly Variable[] = [];
  #jumps: Record<'break' | 'continue', Unset[]> = { break: [], continue: [] };

  /** `outs` are read by the caller at each return. */
  function(body: readonly Statement[], globals: readonly Variable[], outs: readonly Variable[]): void {
    const open = [...globals, ...outs].filter((each) => !this.found.has(each));
    this.#unset = new Map(open.map((each) => [each, allParts(each.type)]));
    this.#outs = outs;
    this.#statements([...body, { kind: 'return', value: undefined }]);
  }

  #update(variable: Variable, parts: number): void {
    if (!this.#unset || parts === (this.#unset.get(variable) ?? 0)) return;
    const unset = new Map(this.#unset).set(variable, parts);
    if (parts === 0) unset.delete(variable);
    this.#unset = unset;
  }

  /** Reads or writes a variable or a part of one, after the indices that lead there. */
  #access(path: Expression, writes: boolean): void {
    const steps: Expression[] = [];
    let root = path;
    for (; isStep(root); root = operand(root, 0)) steps.unshift(root);
    if (root.kind !== 'variable') this.expression(root);
    for (const index of steps.flatMap(({ args }) => args.slice(1))) this.expression(index);
    if (root.kind !== 'variable') return;
    const unset = this.#unset?.get(root.variable) ?? 0;
    const parts = steps[0] ? partsAt(steps[0]) : ~0;
    if (writes && parts !== undefined && steps.length <= 1) this.#update(root.variable, unset & ~parts);
    if (writes || (unset & (parts ?? ~0)) === 0) return;
    this.found.add(root.variable);
    this.#update(root.variable, 0);
  }

  #either(...arms: readonly (() => void)[]): void {
    const before = this.#unset;
    const after = arms.map((arm) => {
      this.#unset = before;
      arm();
      return this.#unset;
    });
    this.#unset = merged(...after);
  }

  expression(expression: Expression | undefined): void {
    if (!expression) return;
    if (expression.kind === 'variable' || isStep(expression)) return this.#access(expression, false);
    const { args } = expression;
    if (
      expression.kind === 'conditional' ||
      (expression.kind === 'binary' && /&&|\|\|/.test(expression.operator))
    ) {
      this.expression(args[0]);
      return this.#either(
        () => this.expression(args[1]),
        () => this.expression(args[2]),
      );
    }
    const targets = targetsOf(expression);
    const isAlsoRead = (at: number): boolean =>
      expression.kind === 'call'
        ? expression.callee.parameters[at]?.direction === 'inout'
        : expression.kind === 'assign' && expression.operator !== '';
    for (const [at, arg] of args.entries())
      if (!targets.includes(arg) || isAlsoRead(at)) this.expression(arg);
    for (const target of targets) this.#access(target, true);
  }

  #loop({ start, condition, step, body, testsLast }: LoopStatement): void {
    const outer = this.#jumps;
    const jumps: Record<'break' | 'continue', Unset[]> = (this.#jumps = { break: [], continue: [] });
    const test = (): void => {
      this.expression(condition);
      if (condition && !(condition.kind === 'literal' && condition.value)) jumps.break.push(this.#unset);
    };
    this.#statements(start);
    if (!testsLast) test();
    this.#statements(body);
    // No later iteration has fewer variables set than the first.
    this.#unset = merged(this.#unset, ...jumps.continue);
    this.expression(step);
    if (testsLast) test();
    this.#unset = merged(...jumps.break);
    this.#jumps = outer;
  }

  #switch({ selector, body, labels }: SwitchStatement): void {
    this.expression(selector);
    const [outer, before] = [this.#jumps, this.#unset];
    const breaks: Unset[] = labels.some(({ value }) => value === null) ? [] : [before];
    this.#jumps = { ...outer, break: breaks };
    const entries = new Set(labels.map(({ at }) => at));
    this.#unset = null;
    for (let at = 0; at <= body.length; at++) {
      if (entries.has(at)) this.#unset = merged(this.#unset, before);
      this.#statements(body.slice(at, at + 1));
    }
    this.#unset = merged(this.#unset, ...breaks);
    this.#jumps = outer;
  }

  #statements(statements: readonly Statement[]): void {
    for (const statement of statements) {
      if (statement.kind === 'declare') {
        const { variable } = statement;
        this.expression(variable.initial);
        if (!variable.initial) this.#update(variable, allParts(variable.type));
      } else if (statement.kind === 'expression') this.expression(statement.expression);
      else if (statement.kind === 'loop') this.#loop(statement);
      else if (statement.kind === 'switch') this.#switch(statement);
      else if (statement.kind === 'if') {
        this.expression(statement.condition);
        this.#either(...statement.arms.map((arm) => () => this.#statements(arm)));
      } else {
        if (statement.kind === 'return') {
          this.expression(statement.value);
          for (const out of this.#outs) if (this.#unset?.has(out)) this.found.add(out);
        } else if (statement.kind !== 'discard') this.#jumps[statement.kind].push(this.#unset);
        this.#unset = null;
      }
    }
  }
}

/** The locals, globals and `out` parameters that may be read before they are set. WebGL makes those zero; other drivers do not. */
export function uninitializedIn({ globals, routines }: Unit): Set<Variable> {
  const paths = new Paths();
  const bare = globals.filter(({ storage, initial }) => storage === 'global' && !initial);
  paths.function(
    globals.flatMap((variable) => (variable.initial ? ({ kind: 'declare', variable } as const) : [])),
    bare,
    [],
  );
  for (const { definition, parameters } of routines) {
    const outs = parameters.filter(({ direction }) => direction === 'out').map(({ variable }) => variable);
    if (definition) paths.function(definition.body, bare, outs);
  }
  return paths.found;
}
