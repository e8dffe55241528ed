import { eachPart, isPure, rewrite, writtenBy } from './traverse.ts';
import {
  rootOf,
  variableOf,
  type Expression,
  type Loop,
  type Routine,
  type Statement,
  type Statements,
  type Variable,
} from './tree.ts';

type Live = Set<Variable>;

/** Is told of a statement that has an effect, with the variables that are read later. It may be told again, with more. */
type Visitor = (statement: Statement, later: ReadonlySet<Variable>) => void;

/** What is live where `break` and `continue` lead. */
interface Exits {
  readonly break: Live;
  readonly continue: Live;
}

/** Works out from the end where each of the `tracked` variables holds a value that is still to be read. */
export function visitLiveness(
  { body, outputs }: Routine,
  tracked: (variable: Variable) => boolean,
  visit: Visitor,
): void {
  const heads = new Map<Loop, Live>();
  const atEnd = outputs.filter(tracked);
  let isSettled = false;

  const addReads = (expression: Expression | undefined, live: Live): Live => {
    if (expression)
      eachPart(
        expression,
        (part) => part.kind === 'variable' && tracked(part.variable) && live.add(part.variable),
      );
    return live;
  };

  const beforeCall = (value: Expression, live: Live): Live => {
    if (value.kind !== 'call' || !value.directions) return addReads(value, live);
    for (const variable of writtenBy(value)) live.delete(variable);
    for (const [at, arg] of value.args.entries()) if (value.directions[at] !== 'out') addReads(arg, live);
    return live;
  };

  const beforeLoop = (loop: Loop, after: Live): Live => {
    const head = heads.get(loop) ?? new Set();
    for (const variable of addReads(loop.condition, new Set(after))) head.add(variable);
    const next = before(loop.step, new Set(head));
    const met = head.size;
    for (const variable of before(loop.body, new Set(next), { break: after, continue: next }))
      head.add(variable);
    isSettled &&= head.size === met;
    heads.set(loop, head);
    return new Set(head);
  };

  const beforeOne = (statement: Statement, live: Live, exits: Exits | undefined): Live => {
    switch (statement.kind) {
      case 'assign': {
        const { target, value } = statement;
        const variable = rootOf(target);
        if (variable && tracked(variable) && !live.has(variable) && isPure(value)) return live;
        visit(statement, live);
        if (!variableOf(target)) addReads(target, live);
        else if (variable) live.delete(variable);
        return beforeCall(value, live);
      }
      case 'call':
        visit(statement, live);
        return beforeCall(statement.value, live);
      case 'if': {
        const other = before(statement.arms[1], new Set(live), exits);
        for (const variable of before(statement.arms[0], live, exits)) other.add(variable);
        return addReads(statement.condition, other);
      }
      case 'loop':
        return beforeLoop(statement, live);
      case 'return':
        return addReads(statement.value, new Set(atEnd));
      case 'break':
      case 'continue':
        return new Set(exits?.[statement.kind]);
      default:
        return live;
    }
  };

  const before = (statements: Statements, live: Live, exits?: Exits): Live =>
    statements.reduceRight((later, statement) => beforeOne(statement, later, exits), live);

  while (!isSettled) {
    isSettled = true;
    before(body, new Set(atEnd));
  }
}

/** Without the assignments whose value nothing reads. */
export function withoutDeadStores(routine: Routine): Routine {
  const needed = new Set<Statement>();
  visitLiveness(
    routine,
    () => true,
    (statement) => needed.add(statement),
  );
  const body = rewrite(routine.body, (statement) =>
    statement.kind !== 'assign' || needed.has(statement) ? statement : [],
  );
  return { ...routine, body };
}
