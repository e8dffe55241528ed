// `i++` and `++i` inside an expression, as in `for (; i++ < 9.0;)`. A graph has the addition as a node of its own.
import { expressionsOf, isPure, mapExpressions, mentions, mentionsIn, replacing } from './traverse.ts';
import { comesFirst, type Counts } from './temporaries.ts';
import {
  assign,
  read,
  variableOf,
  type Expression,
  type Statement,
  type Statements,
  type Variable,
} from './tree.ts';

/** An author's `next = old + 1` or `next = old - 1`. */
function incrementOf(
  statement: Statement | undefined,
): { next: Variable; old: Variable; symbol: '++' | '--' } | undefined {
  if (statement?.kind !== 'assign' || statement.number === undefined || statement.value.kind !== 'operator')
    return undefined;
  const {
    symbol,
    args: [left, right],
  } = statement.value;
  const [next, old] = [variableOf(statement.target), variableOf(left)];
  const isOne = right?.kind === 'literal' && right.value === 1 && (symbol === '+' || symbol === '-');
  return next && old && isOne ? { next, old, symbol: symbol === '+' ? '++' : '--' } : undefined;
}

/** Where the same statement goes on to read the old value, that gets a variable, so that the counter can keep its own. */
export function keepOldValues(groups: readonly Statements[]): Statements[] {
  const kept = [...groups];
  for (const [at, [statement]] of groups.entries()) {
    const { next, old } = incrementOf(statement) ?? {};
    const [user, ...others] = kept[at + 1] ?? [];
    if (!statement || !next || !old || user?.number !== statement.number || !user || user.kind === 'loop')
      continue;
    if (!expressionsOf(user).some((each) => mentions(each, old))) continue;
    const before: Variable = {
      type: old.type,
      role: 'local',
      name: '',
      port: `old ${next.label}`,
      apart: 'old value',
    };
    kept[at] = [assign(before, read(old), statement), ...(kept[at] ?? [])];
    kept[at + 1] = [mapExpressions(user, (each) => replacing(each, old, read(before))), ...others];
  }
  return kept;
}

/** Puts an increment at the end of `done` into the statement that it was a part of. Takes what it used from `done`. */
export function withIncrement(done: Statement[], statement: Statement, total: Counts): Statement {
  const step = done.at(-1);
  const { next, old, symbol } = incrementOf(step) ?? {};
  if (!next || !symbol || next !== old || step?.number !== statement.number) return statement;
  const [user, target] = expressionsOf(statement).toReversed();
  if (!user || statement.kind === 'loop') return statement;
  const copy = done.at(-2);
  const before =
    copy?.kind === 'assign' && variableOf(copy.value) === next ? variableOf(copy.target) : undefined;
  const postfix = before?.apart === 'old value';
  const given = postfix ? before : next;
  const counts = mentionsIn([
    { kind: 'call', value: user },
    ...(target ? [{ kind: 'call', value: target } as const] : []),
  ]);
  const isOnce =
    counts.get(given) === 1 && (postfix ? !counts.has(next) && total(given) === 2 : statement.kind === 'if');
  const isSure =
    isPure(user) &&
    (comesFirst(user, given) ||
      (target !== undefined &&
        !variableOf(target) &&
        target.args[1] !== undefined &&
        comesFirst(target.args[1], given)));
  if (!isOnce || !isSure) return statement;
  done.length -= postfix ? 2 : 1;
  const increment: Expression = {
    kind: 'increment',
    symbol,
    postfix,
    type: next.type,
    args: [read(next)],
    node: step?.node,
  };
  return mapExpressions(statement, (each) => replacing(each, given, increment));
}
