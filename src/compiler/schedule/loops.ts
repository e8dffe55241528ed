import { rewrite } from './traverse.ts';
import { negated } from './tree.ts';
import type { Expression, Loop, Routine, Statement } from './tree.ts';

/** The condition of an `if` that only breaks. */
function breakTest(statement: Statement | undefined): Expression | undefined {
  if (statement?.kind !== 'if') return undefined;
  const [first, second] = statement.arms;
  return first.length === 1 && first[0]?.kind === 'break' && second.length === 0
    ? statement.condition
    : undefined;
}

function continues({ body }: Loop): boolean {
  const inside = (statement: Statement): boolean =>
    statement.kind === 'continue' || (statement.kind === 'if' && statement.arms.flat().some(inside));
  return body.some(inside);
}

/** Moves what an author wrote as the step of a `for` from the end of its body to its head. No `continue` is there yet. */
export function withSteps(routine: Routine): Routine {
  const body = rewrite(routine.body, (loop) => {
    if (loop.kind !== 'loop' || loop.number === undefined) return loop;
    const isStep = ({ kind, number }: Statement): boolean =>
      number === loop.number && (kind === 'assign' || kind === 'call');
    const end = loop.body.findLastIndex((statement) => !isStep(statement)) + 1;
    return { ...loop, body: loop.body.slice(0, end), step: [...loop.body.slice(end), ...loop.step] };
  });
  return { ...routine, body };
}

/** Gives an endless loop the test that it begins with as its condition, or the one that an author ended it with. */
export function withCondition(loop: Loop): Loop {
  if (loop.condition) return loop;
  const last = loop.body.at(-1);
  const ending = loop.number !== undefined && last?.number === loop.number ? breakTest(last) : undefined;
  if (ending && loop.step.length === 0 && !continues(loop))
    return { ...loop, condition: negated(ending), testsLast: true, body: loop.body.slice(0, -1) };
  const opening = breakTest(loop.body[0]);
  return opening ? { ...loop, condition: negated(opening), body: loop.body.slice(1) } : loop;
}
