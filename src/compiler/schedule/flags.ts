import { BOOL } from '../../core/types.ts';
import { withoutDeadStores } from './liveness.ts';
import {
  eachExpression,
  endsInJump,
  expressionsOf,
  isPure,
  mapExpressions,
  mapParts,
  writtenBy,
} from './traverse.ts';
import { truth, variableOf } from './tree.ts';
import type { Expression, If, Loop, Routine, Statement, Statements, Variable } from './tree.ts';

/** The flags whose value is known. */
export type Known = ReadonlyMap<Variable, boolean>;

/** What a condition is, if the known flags decide it. */
export function truthOf(condition: Expression, known: Known): boolean | undefined {
  if (condition.kind === 'literal') return typeof condition.value === 'boolean' ? condition.value : undefined;
  if (condition.kind === 'variable') return known.get(condition.variable);
  if (condition.kind !== 'operator' || !['!', '||', '&&'].includes(condition.symbol)) return undefined;
  const [a, b] = condition.args.map((arg) => truthOf(arg, known));
  if (condition.symbol === '!') return a === undefined ? a : !a;
  const decisive = condition.symbol === '||';
  if (a === decisive || (b === decisive && isPure(condition))) return decisive;
  return a === undefined || b === undefined ? undefined : !decisive;
}

/** The bools that only steer. One that a user labelled is theirs, and stays. */
export function flagsIn({ body }: Routine): Set<Variable> {
  const bools = new Set<Variable>();
  eachExpression(body, (part) => part.kind === 'variable' && part.type === BOOL && bools.add(part.variable));
  const labels = new Set([...bools].map(({ label }) => label));
  return new Set(
    [...bools].filter(({ label, port }) => label === undefined && (port === undefined || !labels.has(port))),
  );
}

/** Takes note of what an assignment does to a flag. */
export function learn(known: Map<Variable, boolean>, flag: Variable, value: Expression): void {
  const found = truthOf(value, known);
  if (found === undefined) known.delete(flag);
  else known.set(flag, found);
}

/** What holds on each of some paths. Null stands for a path that is never taken. */
function common(paths: readonly (Known | null)[]): Known | null {
  const [first, ...others] = paths.filter((path) => path !== null);
  return first
    ? new Map([...first].filter(([flag, value]) => others.every((other) => other.get(flag) === value)))
    : null;
}

/** What stands for a flag that is known. A literal that a user typed is another object, and is not folded. */
const [FALSE, TRUE] = [truth(false), truth(true)];

function simplified(part: Expression, known: Known): Expression {
  const [a, b] = part.args;
  if (part.kind !== 'variable' && !part.args.some((arg) => arg === FALSE || arg === TRUE)) return part;
  const value = truthOf(part, known);
  if (value !== undefined) return value ? TRUE : FALSE;
  if (part.kind === 'select' && (a === TRUE || a === FALSE)) return part.args[a === TRUE ? 1 : 2] ?? part;
  const neutral = part.kind === 'operator' && (part.symbol === '||' ? FALSE : part.symbol === '&&' && TRUE);
  return (a === neutral ? b : b === neutral ? a : part) ?? part;
}

/** Statements, and what is known at their end. */
type Folded = readonly [Statements, Known | null];

/** What is known at each `break` and `continue` of a loop. */
type Jumps = Readonly<Record<'break' | 'continue', Known[]>>;

/** Constant propagation, for flags only. */
class Folder {
  readonly #flags: ReadonlySet<Variable>;
  /** What was known at the head of each loop when it was last met. That only ever gets less. */
  readonly #heads = new Map<Loop, Known>();

  constructor(flags: ReadonlySet<Variable>) {
    this.#flags = flags;
  }

  block(block: Statements, given: Known, jumps?: Jumps): Folded {
    const done: Statement[] = [];
    let known = new Map(given);
    for (const each of block) {
      const statement = each.kind === 'loop' ? each : this.#simplified(each, known);
      if (statement.kind === 'if' || statement.kind === 'loop') {
        const [statements, after] =
          statement.kind === 'if' ? this.#if(statement, known, jumps) : this.#loop(statement, known);
        for (const part of statements) done.push(part);
        if (!after) return [done, null];
        known = new Map(after);
        continue;
      }
      const flag = statement.kind === 'assign' && variableOf(statement.target);
      if (flag && this.#flags.has(flag)) {
        if (known.has(flag) && known.get(flag) === truthOf(statement.value, known)) continue;
        learn(known, flag, statement.value);
      }
      done.push(statement);
      if (statement.kind === 'break' || statement.kind === 'continue') jumps?.[statement.kind].push(known);
      if (endsInJump([statement])) return [done, null];
    }
    return [done, known];
  }

  /** Forgets the flags that a call writes, and puts in those that are still known. */
  #simplified(statement: Statement, known: Map<Variable, boolean>): Statement {
    for (const expression of expressionsOf(statement))
      for (const variable of writtenBy(expression)) known.delete(variable);
    if (known.size === 0) return statement;
    const fold = (expression: Expression): Expression =>
      mapParts(expression, (part) => simplified(part, known));
    const isWhole = statement.kind === 'assign' && statement.target.kind === 'variable';
    return isWhole ? { ...statement, value: fold(statement.value) } : mapExpressions(statement, fold);
  }

  #if(statement: If, known: Known, jumps: Jumps | undefined): Folded {
    const { condition, arms } = statement;
    if (condition === TRUE || condition === FALSE)
      return this.block(arms[condition === TRUE ? 0 : 1], known, jumps);
    const flag = variableOf(condition);
    const armOf = (side: 0 | 1): Folded =>
      this.block(
        arms[side],
        flag && this.#flags.has(flag) ? new Map(known).set(flag, side === 0) : known,
        jumps,
      );
    const [[first, ifTrue], [second, ifFalse]] = [armOf(0), armOf(1)];
    return [[{ ...statement, arms: [first, second] }], common([ifTrue, ifFalse])];
  }

  #loop(loop: Loop, entry: Known): Folded {
    for (let head = common([entry, this.#heads.get(loop) ?? null]) ?? entry; ;) {
      const jumps: Jumps = { break: [], continue: [] };
      const [body, end] = this.block(loop.body, head, jumps);
      const ended = common([end, ...jumps.continue]);
      const next = common([head, ended && this.block(loop.step, ended)[1]]) ?? head;
      this.#heads.set(loop, next);
      if (next.size === head.size) return [[{ ...loop, body }], common([head, ...jumps.break])];
      head = next;
    }
  }
}

/** Without the flags that jumps have replaced, and the tests of those. */
export function withoutFlags(routine: Routine): Routine {
  const flags = flagsIn(routine);
  const [body] = flags.size > 0 ? new Folder(flags).block(routine.body, new Map()) : [routine.body];
  return withoutDeadStores({ ...routine, body });
}
