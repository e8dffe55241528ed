// Jump threading. A graph has no jumps: it sets a flag and tests it further on, or passes a result out through each
// branch around it. Where the way on from such a place is known, this goes there at once, by break, continue or return.
import { flagsIn, learn, truthOf, withoutFlags, type Known } from './flags.ts';
import { blocksOf, endsInJump, isPure, isTrivial } from './traverse.ts';
import { assign, jumpIf, truth, variableOf } from './tree.ts';
import type { Assignment, If, Loop, Routine, Statement, Statements, Variable } from './tree.ts';

/** A place in the code: a statement of a block, and the place of the `if` or loop that the block is in. */
interface Place {
  readonly block: Statements;
  readonly at: number;
  readonly outer: Place | undefined;
}

/** A way on that is longer than this is not followed. */
const MOST_STEPS = 1000;

const after = (place: Place): Place => ({ ...place, at: place.at + 1 });

function loopAround(place: Place): Place | undefined {
  const { outer } = place;
  return outer && (outer.block[outer.at]?.kind === 'loop' ? outer : loopAround(outer));
}

class Threader {
  readonly #flags: ReadonlySet<Variable>;
  readonly #continues: boolean;

  constructor(routine: Routine, continues: boolean) {
    this.#flags = flagsIn(routine);
    this.#continues = continues;
  }

  /**
   * The copies and the jump that do what the code from `start` on does, if that takes nothing else. A jump is worth it
   * where it passes a test of a flag, or ends a guard clause.
   */
  #shortcut(start: Place, given: Known, guard?: If['guard']): Statements | undefined {
    const known = new Map(given);
    const own = loopAround(start);
    const ownLoop = own?.block[own.at];
    const copies: Statement[] = [];
    let best: Statements | undefined;
    let isWorthIt = guard === 'always';
    const ending = (jump: Statement, anyway = false): Statements | undefined =>
      isWorthIt || anyway ? [...copies, { ...jump }] : best;
    let place: Place | undefined = start;
    for (let steps = 0; place && steps < MOST_STEPS; steps++) {
      const statement: Statement | undefined = place.block[place.at];
      const loop = loopAround(place);
      const isOwn = loop !== undefined && loop.block[loop.at] === ownLoop;
      if (!statement && !place.outer) return ending({ kind: 'return' });
      if (statement?.kind === 'continue' || (!statement && place.outer === loop))
        return isOwn && this.#continues ? ending({ kind: 'continue' }) : best;
      if (!statement) {
        place = place.outer && after(place.outer);
      } else if (statement.kind === 'assign') {
        // The step of a loop's own counter may stand before the test of a flag. After a jump it is dead.
        const isStep =
          !this.#continues &&
          statement.number !== undefined &&
          statement.number === loop?.block[loop.at]?.number;
        const variable = variableOf(statement.target);
        const isCopy = isTrivial(statement.value) || truthOf(statement.value, known) !== undefined;
        if (!variable || !(isCopy || (isStep && isPure(statement.value)))) return best;
        copies.push({ ...statement });
        learn(known, variable, statement.value);
        place = after(place);
      } else if (statement.kind === 'if') {
        const taken = truthOf(statement.condition, known);
        if (taken === undefined) return best;
        isWorthIt ||= statement.arms[taken ? 1 : 0].length > 0 || statement.arms[taken ? 0 : 1].length > 0;
        place = { block: statement.arms[taken ? 0 : 1], at: 0, outer: place };
      } else if (statement.kind === 'break') {
        if (isOwn) [best, isWorthIt] = [ending(statement), false];
        place = loop && after(loop);
      } else if (statement.kind === 'return') {
        const isRepeatable = !statement.value || isTrivial(statement.value);
        return isRepeatable
          ? ending(statement, guard !== undefined && !own && statement.value !== undefined)
          : best;
      } else {
        return statement.kind === 'discard' ? ending(statement) : best;
      }
    }
    return best;
  }

  block(block: Statements, outer?: Place, guard?: If['guard']): Statements {
    const done: Statement[] = [];
    const known = new Map<Variable, boolean>();
    for (const [at, statement] of block.entries()) {
      const place = { block, at, outer };
      if (statement.kind !== 'assign' || !isPure(statement.value)) known.clear();
      if (statement.kind !== 'assign') {
        done.push(blocksOf(statement).length > 0 ? this.#inside(statement, place) : statement);
        continue;
      }
      const flag = variableOf(statement.target);
      const isSet = truthOf(statement.value, known);
      const maySet =
        flag !== undefined && this.#flags.has(flag) && isSet !== false && this.#isWhole(statement);
      const jump = maySet && this.#shortcut(after(place), new Map(known).set(flag, true));
      if (!jump) {
        done.push(statement);
        if (flag && this.#flags.has(flag)) learn(known, flag, statement.value);
        continue;
      }
      const taken = [
        assign(flag, truth(true)),
        ...jump.map((each) => ({ ...each, node: each.node ?? statement.node })),
      ];
      if (isSet) return [...done, ...taken];
      done.push(jumpIf(statement.value, taken, statement), assign(flag, truth(false)));
      known.set(flag, false);
    }
    const ending =
      guard && !endsInJump(done) && this.#shortcut({ block, at: block.length, outer }, known, guard);
    return ending ? [...done, ...ending] : done;
  }

  /** A call that writes its arguments is a statement of its own until the last steps. */
  #isWhole({ value }: Assignment): boolean {
    return value.kind !== 'call' || !value.directions;
  }

  #inside(statement: Statement, place: Place): Statement {
    if (statement.kind === 'loop')
      return { ...statement, body: this.block(statement.body, place) } satisfies Loop;
    if (statement.kind !== 'if') return statement;
    const [first, second] = statement.arms;
    // In a loop that was made by wiring, an empty first arm skips the rest of the iteration.
    const skips =
      statement.guard === 'return' && first.length === 0 && second.length > 2 && loopAround(place);
    const guard = skips ? 'always' : statement.guard;
    return { ...statement, arms: [this.block(first, place, guard), this.block(second, place)] };
  }
}

/** `continues` allows `continue`, which has to wait until the step of each loop is in its head. */
export function threadJumps(routine: Routine, continues: boolean): Routine {
  if (!routine.body.some((statement) => blocksOf(statement).length > 0)) return routine;
  const threader = new Threader(routine, continues);
  const body = threader.block(routine.body);
  return withoutFlags({ ...routine, body });
}
