import { Namer, toIdentifier } from '../../core/namer.ts';
import { isFunctionName } from '../../core/names.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import { nameOfType, NAMINGS } from './preferred-names.ts';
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

/** The names that a variable could have, the best first. Each is worked out only if those before it are taken. */
function* candidatesOf({ label, port, value, apart, type }: Variable): Generator<string> {
  if (label !== undefined) return yield label;
  if (apart === 'index') return yield* COUNTERS;
  if (port !== undefined) yield port;
  for (const naming of value && value.operation.kind !== 'result' ? NAMINGS : []) {
    const name = value && naming(value);
    if (name) yield name;
  }
  if (port === undefined) yield nameOfType(type);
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

  const identifiers = new Map<string, string>();
  const identifierOf = (text: string): string => {
    const identifier = identifiers.get(text) ?? toIdentifier(text);
    identifiers.set(text, identifier);
    return identifier;
  };

  const nameOf = (variable: Variable, { namer, own }: Scope, rest: () => Statements): string => {
    const { label, port, value, keepsName } = variable;
    const mayHide = (name: string): boolean => !own.has(name) && !isNeeded(name, rest());
    if (label !== undefined && value?.statement !== undefined && isFunctionName(label) && mayHide(label))
      return label;
    const isChosen = label !== undefined || (port !== undefined && !keepsName) || value?.hint !== undefined;
    let best: string | undefined;
    for (const candidate of candidatesOf(variable)) {
      const name = identifierOf(candidate);
      if (!namer.has(name)) return namer.keep(name);
      if (best === undefined && isChosen && mayHide(name)) return name;
      best ??= name;
    }
    return namer.keep(namer.numbered(best ?? 'value'));
  };

  const name = (variable: Variable, scope: Scope, rest: () => Statements): void => {
    scope.own.add((variable.name = nameOf(variable, scope, rest)));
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
