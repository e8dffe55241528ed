// A variable is a chain of values of which only one is alive at a time. This joins the variables of such values.
import { visitLiveness } from './liveness.ts';
import { eachStatement, mapExpressions, mapParts, rewrite, writtenBy } from './traverse.ts';
import { read, rootOf, variableOf, type Routine, type Variable } from './tree.ts';

/** A variable that is alive beside more than this many of its kin is left alone, which bounds the work. */
const MOST_CONFLICTS = 64;

/** Two variables that had best be one. */
interface Pair {
  readonly target: Variable;
  readonly source: Variable;
  readonly isCopy: boolean;
}

class DisjointSets {
  readonly #parents = new Map<Variable, Variable>();

  find(variable: Variable): Variable {
    let root = variable;
    for (let parent; (parent = this.#parents.get(root));) root = parent;
    for (let next; variable !== root && (next = this.#parents.get(variable)); variable = next)
      this.#parents.set(variable, root);
    return root;
  }

  /** Both are the first of their sets. */
  join(kept: Variable, other: Variable): void {
    if (kept !== other) this.#parents.set(other, kept);
  }
}

const nameOf = ({ label, port }: Variable): string | undefined => label ?? port;

function pairsIn({ body }: Routine): Pair[] {
  const pairs: Pair[] = [];
  const follow = (target: Variable | undefined): void => {
    if (target?.follows) pairs.push({ target, source: target.follows, isCopy: false });
  };
  eachStatement(body, (statement) => {
    if (statement.kind === 'call' || statement.kind === 'assign') writtenBy(statement.value).forEach(follow);
    if (statement.kind !== 'assign') return;
    const [target, source] = [variableOf(statement.target), variableOf(statement.value)];
    if (target && source) pairs.push({ target, source, isCopy: true });
    follow(target);
  });
  return pairs;
}

/** Copies within one name come first, as they are surest to be one variable to the reader. */
function priorityOf({ target, source, isCopy }: Pair): number {
  if (!isCopy) return 2;
  if (nameOf(target) === nameOf(source)) return 0;
  return target.label !== undefined || source.follows === target ? 1 : 3;
}

/** Whether one name would be true to both. */
function agree(target: Variable, source: Variable, { isCopy }: Pair): boolean {
  if (target.apart || source.apart || (target.role !== 'local' && source.role !== 'local')) return false;
  if (target.label !== undefined && source.label !== undefined) return target.label === source.label;
  if (source.label !== undefined && target.keepsName) return isCopy && nameOf(target) === source.label;
  // A value that is built up step by step keeps its name, and is written to the output once.
  return target.role !== 'output' || source.temporary === true || nameOf(source) === target.label;
}

/** For each variable, those that hold another value that is still needed when it is written. */
function conflictsIn(routine: Routine, pairs: readonly Pair[]): Map<Variable, Set<Variable> | null> {
  const kin = new DisjointSets();
  const conflicts = new Map<Variable, Set<Variable> | null>();
  for (const { target, source } of pairs) {
    kin.join(kin.find(source), kin.find(target));
    conflicts.set(target, new Set()).set(source, new Set());
  }
  visitLiveness(
    routine,
    (variable) => conflicts.has(variable),
    (statement, later) => {
      if (statement.kind !== 'assign' && statement.kind !== 'call') return;
      const target = statement.kind === 'assign' ? rootOf(statement.target) : undefined;
      const copied =
        statement.kind === 'assign' && variableOf(statement.target) ? variableOf(statement.value) : undefined;
      const written = [...writtenBy(statement.value), ...(target ? [target] : [])];
      for (const variable of written) {
        if (!conflicts.get(variable)) continue;
        const family = kin.find(variable);
        const rivals = [...later, ...written].filter(
          (other) => other !== variable && other !== copied && kin.find(other) === family,
        );
        if (rivals.length > MOST_CONFLICTS) conflicts.set(variable, null);
        for (const other of conflicts.get(variable) ? rivals : []) {
          conflicts.get(variable)?.add(other);
          conflicts.get(other)?.add(variable);
        }
      }
    },
  );
  return conflicts;
}

/** The one whose name and role the two go on under. */
function survivorOf(target: Variable, source: Variable): Variable {
  const weight = ({ role, label, port, temporary }: Variable): number =>
    role !== 'local' ? 4 : label !== undefined ? 3 : port === undefined ? 0 : temporary ? 1 : 2;
  return weight(source) > weight(target) ? source : target;
}

export function coalesce(routine: Routine): Routine {
  const pairs = pairsIn(routine);
  if (pairs.length === 0) return routine;
  const conflicts = conflictsIn(routine, pairs);
  const merged = new DisjointSets();
  let hasMerged = false;
  for (const pair of pairs.sort((a, b) => priorityOf(a) - priorityOf(b))) {
    const [target, source] = [merged.find(pair.target), merged.find(pair.source)];
    const [ofTarget, ofSource] = [conflicts.get(target), conflicts.get(source)];
    if (target === source || !ofTarget || !ofSource || !agree(target, source, pair)) continue;
    const [fewer, more, other] =
      ofTarget.size < ofSource.size ? [ofTarget, ofSource, source] : [ofSource, ofTarget, target];
    if ([...fewer].some((rival) => merged.find(rival) === other)) continue;
    for (const rival of fewer) more.add(rival);
    const kept = survivorOf(target, source);
    merged.join(kept, kept === target ? source : target);
    conflicts.set(kept, more);
    hasMerged = true;
  }
  if (!hasMerged) return routine;
  const body = rewrite(routine.body, (given) => {
    const statement = mapExpressions(given, (expression) =>
      mapParts(expression, (part) => {
        const variable = part.kind === 'variable' && merged.find(part.variable);
        return variable && variable !== part.variable ? read(variable, part.node) : part;
      }),
    );
    const target = statement.kind === 'assign' && variableOf(statement.target);
    return target && target === variableOf(statement.value) ? [] : statement;
  });
  return { ...routine, body };
}
