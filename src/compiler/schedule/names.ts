import { Namer, toIdentifier } from '../../core/namer.ts';
import { isFunctionName } from '../../core/names.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import { preferredNames } from './preferred-names.ts';
import { eachExpression } from './traverse.ts';
import type { Routine, Statement, Statements, Variable } from './tree.ts';

const COUNTERS = ['i', 'j', 'k'];

/** What a routine shares its names with. */
export interface Surroundings {
  /** Holds every global name. */
  readonly globals: Namer;
  /** Those that nothing may hide, as they are needed where no expression shows it. */
  readonly kept: ReadonlySet<string>;
  readonly functionName: (callee: FunctionBody) => string;
}

function candidatesOf({ label, port, value, apart }: Variable): readonly string[] {
  if (label !== undefined) return [label];
  if (apart === 'index') return COUNTERS;
  const own = value && value.operation.kind !== 'result' ? preferredNames(value) : [];
  return port === undefined ? [...own, 'value'] : [port, ...own.slice(0, -1)];
}

/** The names that are declared in one block. */
class Scope {
  readonly namer: Namer;
  readonly own = new Set<string>();

  constructor(outer: Namer) {
    this.namer = outer.inner();
  }
}

/**
 * Gives every variable its name. A name that a user chose may hide another where that one is not needed any more, as it
 * did in their code. No other name hides anything.
 */
export function nameVariables(
  { parameters, body }: Routine,
  { globals, kept, functionName }: Surroundings,
): void {
  const isNeeded = (name: string, rest: Statements): boolean => {
    let found = kept.has(name);
    eachExpression(rest, (part) => {
      if (part.kind === 'call')
        found ||= (typeof part.callee === 'string' ? part.callee : functionName(part.callee)) === name;
      const text =
        part.kind === 'global' ? part.name : part.kind === 'variable' ? part.variable.name : undefined;
      found ||=
        text !== undefined && (text === name || text.startsWith(`${name}.`) || text.startsWith(`${name}[`));
    });
    return found;
  };

  const name = (variable: Variable, scope: Scope, rest: () => Statements): void => {
    const candidates = candidatesOf(variable).map((preferred) => toIdentifier(preferred));
    const { label = '', value } = variable;
    const isBuiltIn =
      value?.statement !== undefined &&
      isFunctionName(label) &&
      !scope.own.has(label) &&
      !isNeeded(label, rest());
    const [first = 'value'] = isBuiltIn ? [label] : candidates;
    const isChosen =
      variable.label !== undefined ||
      (variable.port !== undefined && !variable.keepsName) ||
      variable.value?.hint !== undefined;
    const hides =
      isBuiltIn || (isChosen && scope.namer.has(first) && !scope.own.has(first) && !isNeeded(first, rest()));
    variable.name = hides
      ? first
      : scope.namer.claim(candidates.find((preferred) => !scope.namer.has(preferred)) ?? first);
    scope.own.add(variable.name);
  };

  const nameIn = (block: Statements, scope: Scope, after: Statements = []): void => {
    for (const [at, statement] of block.entries()) {
      if (statement.kind === 'declare') name(statement.variable, scope, () => [...block.slice(at), ...after]);
      if (statement.kind === 'if') for (const arm of statement.arms) nameIn(arm, new Scope(scope.namer));
      if (statement.kind !== 'loop') continue;
      // The head and the body of a loop are one scope.
      const inner = new Scope(scope.namer);
      nameIn(statement.start, inner, [{ ...statement, start: [] } satisfies Statement]);
      nameIn(statement.body, inner);
    }
  };

  const scope = new Scope(globals);
  for (const { variable } of parameters) name(variable, scope, () => body);
  nameIn(body, scope);
}
