import { quote } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { overLimit } from '../problem.ts';
import { placeOf, problemAt, type Token } from '../tokens.ts';
import type { Expression, Routine, Statement, Variable } from './tree.ts';
import { holdsSampler, operand, rootOf } from './typing.ts';

/** What some code may do, with all that it calls. */
export interface Effects {
  /** The variables that it names, whether to read or to write. */
  readonly uses: Set<Variable>;
  readonly writes: Set<Variable>;
  /** Each after those it calls. */
  readonly calls: Set<Routine>;
  discards: boolean;
  /** It picks a sampler out of an array. */
  indexesSamplers: boolean;
}

export type Code = Statement | Expression | undefined;

const known = new WeakMap<Routine, Effects | 'open'>();

export function partsOf(code: Statement | Expression): readonly Code[] {
  switch (code.kind) {
    case 'declare':
      return [code.variable.initial];
    case 'expression':
      return [code.expression];
    case 'return':
      return [code.value];
    case 'if':
      return [code.condition, ...code.arms.flat()];
    case 'switch':
      return [code.selector, ...code.body];
    case 'loop':
      return [...code.start, code.condition, code.step, ...code.body];
    default:
      return 'args' in code ? code.args : [];
  }
}

export function targetsOf(code: Statement | Expression): Expression[] {
  if (code.kind === 'assign') return [operand(code, 0)];
  if (code.kind === 'builtin')
    return code.args.filter((_, at) => code.overload?.parameters[at]?.direction === 'out');
  return code.kind === 'call'
    ? code.args.filter((_, at) => code.callee.parameters[at]?.direction !== 'in')
    : [];
}

export function effectsOf(roots: readonly Code[], depth = 0): Effects {
  const effects: Effects = {
    uses: new Set(),
    writes: new Set(),
    calls: new Set(),
    discards: false,
    indexesSamplers: false,
  };
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const code = pending.pop();
    if (!code) continue;
    for (const part of partsOf(code).toReversed()) pending.push(part);
    for (const root of targetsOf(code).map(rootOf)) if (root) effects.writes.add(root);
    if (code.kind === 'variable') effects.uses.add(code.variable);
    effects.discards ||= code.kind === 'discard';
    effects.indexesSamplers ||=
      code.kind === 'index' && holdsSampler(code.type) && operand(code, 1).kind !== 'literal';
    if (code.kind !== 'call' || effects.calls.has(code.callee)) continue;
    const inner = effectsOfCalling(code.callee, code.token, depth + 1);
    for (const each of inner.uses) effects.uses.add(each);
    for (const each of inner.writes) effects.writes.add(each);
    for (const each of [...inner.calls, code.callee]) effects.calls.add(each);
    effects.discards ||= inner.discards;
  }
  return effects;
}

/** The effects of a function on what lies outside it. */
export function effectsOfCalling(routine: Routine, call: Token, depth = 0): Effects {
  const earlier = known.get(routine);
  const name = quote(routine.name);
  if (earlier === 'open')
    throw problemAt(call, 'recursion', `${name} calls itself, which GLSL does not allow.`);
  if (earlier) return earlier;
  if (!routine.definition)
    throw problemAt(call, 'undeclared', `The function ${name} has a prototype but no body.`);
  if (depth > LIMITS.graphNesting)
    throw overLimit('Calls nest deeper than', `${LIMITS.graphNesting}`, placeOf(call));
  known.set(routine, 'open');
  const effects = effectsOf(routine.definition.body, depth);
  for (const set of [effects.uses, effects.writes])
    for (const each of set) if (each.storage === 'local') set.delete(each);
  known.set(routine, effects);
  return effects;
}

/**
 * The variables that are still `needed` by an initializer or by theirs in turn, each after those that it needs.
 * Working them out in this order keeps a long chain of constants from using up the stack.
 */
export function variablesBehind(initial: Expression, needed: (variable: Variable) => boolean): Variable[] {
  const [opened, ordered] = [new Set<Variable>(), new Set<Variable>()];
  const waitingIn = (code: Code): Variable[] =>
    [...effectsOf([code]).uses].filter((each) => needed(each) && !opened.has(each)).reverse();
  for (let pending = waitingIn(initial), next; (next = pending.pop());) {
    if (opened.has(next)) {
      ordered.add(next);
    } else {
      opened.add(next);
      pending.push(next, ...waitingIn(next.initial));
    }
  }
  return [...ordered];
}
