import { groupBy, NONE } from '../../core/lists.ts';
import { elementOf, isBasic } from '../../core/types.ts';
import {
  eachExpression,
  eachPart,
  eachStatement,
  expressionsOf,
  isWritten,
  mapBlocks,
  mentions,
  somePart,
  writtenBy,
} from './traverse.ts';
import { rootOf, variableOf } from './tree.ts';
import type { Declaration, Expression, Loop, Routine, Statement, Statements, Variable } from './tree.ts';

/** A statement of a block, which stands inside another such place. */
interface Place {
  readonly block: Statements;
  readonly at: number;
  readonly outer: Place | undefined;
  readonly depth: number;
}

/** The statement that holds the first of two places, in the innermost block that holds both. */
function common(first: Place, later: Place): Place {
  let [a, b] = [first, later];
  while (a.outer !== b.outer || a.block !== b.block) {
    if (a.depth >= b.depth && a.outer) a = a.outer;
    else if (b.outer) b = b.outer;
  }
  return a;
}

/** For each local variable, the statement before which it has to be declared, and the last in that block that names it. */
function placesOf(body: Statements): Map<Variable, { first: Place; last: Place }> {
  const places = new Map<Variable, { first: Place; last: Place }>();
  const note = (statement: Statement, place: Place): void => {
    for (const expression of expressionsOf(statement)) {
      eachPart(expression, (part) => {
        if (part.kind !== 'variable' || part.variable.role !== 'local') return;
        const known = places.get(part.variable);
        if (!known) return void places.set(part.variable, { first: place, last: place });
        known.first = common(known.first, place);
        known.last = common(place, known.first);
      });
    }
  };
  const visit = (block: Statements, outer?: Place): void => {
    for (const [at, statement] of block.entries()) {
      const place = { block, at, outer, depth: outer ? outer.depth + 1 : 0 };
      note(statement, place);
      if (statement.kind === 'if') for (const arm of statement.arms) visit(arm, place);
      if (statement.kind !== 'loop') continue;
      for (const step of statement.step) note(step, place);
      visit(statement.body, place);
    }
  };
  visit(body);
  return places;
}

/** Whether the head of a loop changes a variable. */
function steps({ condition, step }: Loop, variable: Variable): boolean {
  const counts = (part: Expression): boolean => part.kind === 'increment' && mentions(part, variable);
  const isStepped = step.some((each) => each.kind === 'assign' && rootOf(each.target) === variable);
  return isStepped || (condition !== undefined && somePart(condition, counts));
}

/** The numbers that an author declared outside all functions. Integers stay variables: a constant index has to be in range. */
function constantsIn(body: Statements): Set<Variable | undefined> {
  const first = body.flatMap((each) => {
    if (each.kind !== 'assign' || each.number !== 0 || !isWritten(each.value)) return [];
    const element = elementOf(each.value.type);
    return isBasic(element) && element.scalar === 'float' ? each : [];
  });
  const constants = new Set(first.map(({ target }) => variableOf(target)));
  if (constants.size === 0) return constants;
  eachStatement(
    body,
    (each) => each.kind === 'assign' && !first.includes(each) && constants.delete(rootOf(each.target)),
  );
  eachExpression(body, (part) => writtenBy(part).forEach((variable) => constants.delete(variable)));
  return constants;
}

/** Declares each variable in the innermost block that holds all its uses, with its first value where that comes first. */
export function declare(routine: Routine): Routine {
  const places = placesOf(routine.body);
  const due = groupBy(places.keys(), (variable) => places.get(variable)?.first);
  const byStatement = new Map([...due].map(([place, variables]) => [place?.block[place.at], variables]));

  /** Takes from the end of `done` the declarations that belong in the head of a loop. */
  const startOf = (loop: Loop, at: number, done: Statement[]): Statements => {
    const start: Declaration[] = [];
    for (let last; (last = done.at(-1)); done.pop()) {
      if (last.kind !== 'declare' || !last.value || loop.testsLast) break;
      const { variable } = last;
      const isOwn = places.get(variable)?.last.at === at && steps(loop, variable);
      if (!isOwn || variable.type.kind === 'array' || (start[0] && start[0].variable.type !== variable.type))
        break;
      start.unshift(last);
    }
    return start;
  };

  const constants = constantsIn(routine.body);
  const declared = (block: Statements): Statements => {
    const done: Statement[] = [];
    for (const [at, given] of block.entries()) {
      const variables: readonly Variable[] = byStatement.get(given) ?? NONE;
      const assigned = given.kind === 'assign' && !given.operator && variableOf(given.target);
      // A variable is not in scope in its own initializer, where a call may take it as an `out` argument.
      const target =
        assigned && variables.includes(assigned) && !mentions(given.value, assigned) ? assigned : undefined;
      const statement = mapBlocks(given, declared);
      const start = statement.kind === 'loop' ? startOf(statement, at, done) : NONE;
      for (const variable of variables)
        if (variable !== target) done.push({ kind: 'declare', variable, node: given.node });
      if (given.kind === 'assign' && target)
        done.push({
          kind: 'declare',
          variable: target,
          value: given.value,
          node: given.node,
          isConstant: constants.has(target),
        });
      else done.push(statement.kind === 'loop' ? { ...statement, start } : statement);
    }
    return done;
  };
  return { ...routine, body: declared(routine.body) };
}
