// The same statements as a person would put them.
import { NONE } from '../../core/lists.ts';
import { withCondition } from './loops.ts';
import { withIncrement } from './increments.ts';
import { withoutOverwrittenStarts } from './parts.ts';
import { withTemporaries, type Counts } from './temporaries.ts';
import { endsInJump, isPure, isSame, isTrivial, mapBlocks, mentions, mentionsIn } from './traverse.ts';
import { negated, variableOf } from './tree.ts';
import type { Assignment, If, Routine, Statement, Statements, Variable } from './tree.ts';

/** The operators that have a form such as `+=`. */
const COMPOUND = new Set(['+', '-', '*', '/', '%', '&', '|', '^', '<<', '>>']);

function compound(statement: Assignment): Assignment {
  const { target, value, number } = statement;
  const [left, right] = value.args;
  if (value.kind !== 'operator' || !COMPOUND.has(value.symbol) || !left || !right) return statement;
  const operator = value.symbol;
  const node = (variableOf(target) && value.node) ?? statement.node;
  if (isSame(left, target) && isPure(target)) return { ...statement, operator, value: right, node };
  // The sum and the product of two numbers are the same either way round, to the last bit.
  const commutes =
    operator === '+' || (operator === '*' && value.args.every(({ type }) => type.kind !== 'matrix'));
  return commutes && number === undefined && isSame(right, target)
    ? { ...statement, operator, value: left, node }
    : statement;
}

/** The second arm as starting values, where all that it does is to give some that the first arm does not read. */
function startingValues({ condition, arms: [first, second], number }: If): Statements | undefined {
  if (number !== undefined || second.length === 0 || endsInJump(first)) return undefined;
  const counts = mentionsIn(first);
  const isStart = (statement: Statement): boolean => {
    const variable =
      statement.kind === 'assign' && isTrivial(statement.value) && variableOf(statement.target);
    if (!variable || variable.role !== 'local' || mentions(condition, variable) || counts.get(variable) !== 1)
      return false;
    return first.some((each) => each.kind === 'assign' && variableOf(each.target) === variable);
  };
  return second.every(isStart) ? second : undefined;
}

function tidyIf(statement: If): Statements {
  const {
    condition,
    arms: [first, second],
  } = statement;
  if (first.length === 0) {
    if (second.length > 0) return [{ ...statement, condition: negated(condition), arms: [second, first] }];
    return isPure(condition) ? NONE : [statement];
  }
  const alone: If = { ...statement, arms: [first, NONE] };
  if (endsInJump(first)) return [alone, ...second];
  const starts = startingValues(statement);
  return starts ? [...starts, alone] : [statement];
}

function reshaped(block: Statements): Statements {
  const statements = block.flatMap((given) => {
    const statement = mapBlocks(given, reshaped);
    return statement.kind === 'if' ? tidyIf(statement) : statement;
  });
  const end = statements.findIndex((statement) => endsInJump([statement]));
  return end < 0 ? statements : statements.slice(0, end + 1);
}

/** Without the jump that ends a block, where the block's own end leads to the same place. */
function withoutLast(block: Statements, kind: 'continue' | 'return'): Statements {
  const last = block.at(-1);
  return last?.kind === kind && !('value' in last && last.value) ? block.slice(0, -1) : block;
}

function polished(block: Statements, counts: Counts): Statements {
  const joined: Statement[] = [];
  for (const given of withoutOverwrittenStarts(block)) {
    let statement = mapBlocks(given, (inner) => polished(inner, counts));
    if (statement.kind === 'loop') {
      const body = withoutLast(statement.body, 'continue');
      statement = withCondition({ ...statement, body, step: polished(statement.step, counts) });
    }
    joined.push(withIncrement(joined, withTemporaries(joined, statement, counts), counts));
  }
  return joined.map((statement) => (statement.kind === 'assign' ? compound(statement) : statement));
}

export function tidy(routine: Routine): Routine {
  const body = withoutLast(reshaped(routine.body), 'return');
  let counts: ReadonlyMap<Variable, number> | undefined;
  return { ...routine, body: polished(body, (variable) => (counts ??= mentionsIn(body)).get(variable) ?? 0) };
}
