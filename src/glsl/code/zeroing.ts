import { count } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { isBasic, type GlslType, type ScalarKind } from '../../core/types.ts';
import { overLimit } from '../problem.ts';
import type { Unit, Variable } from '../syntax/tree.ts';
import { leavesIn } from '../syntax/types.ts';
import { partTypes } from '../syntax/typing.ts';
import { placeOf } from '../tokens.ts';
import type { Edit } from './edits.ts';

/** How the rewritten text names things. */
export interface ZeroSpelling {
  readonly variable: (variable: Variable) => string;
  readonly type: (type: GlslType) => string;
  /** A name that nothing in the text has. */
  readonly counter: () => string;
}

const ZEROS: Readonly<Record<ScalarKind, string>> = {
  float: '0.0',
  double: '0.0lf',
  int: '0',
  uint: '0u',
  bool: 'false',
};
/** A longer array is filled by a loop, where a statement can stand. */
const LONGEST_LIST = 8;

function zeroOf(type: GlslType, spelling: ZeroSpelling): string {
  if (type.kind === 'scalar') return ZEROS[type.scalar];
  const parts = isBasic(type) ? [ZEROS[type.scalar]] : partTypes(type).map((part) => zeroOf(part, spelling));
  return `${spelling.type(type)}(${parts.join(', ')})`;
}

function zeroingLoop(variable: Variable, spelling: ZeroSpelling): string | undefined {
  const { type } = variable;
  if (type.kind !== 'array' || (type.length ?? 0) <= LONGEST_LIST) return undefined;
  const i = spelling.counter();
  return ` for (int ${i} = 0; ${i} < ${type.length}; ${i}++) ${spelling.variable(variable)}[${i}] = ${zeroOf(type.element, spelling)};`;
}

/** Throws a `Refusal` if the zeros would be too many to write. */
export function checkZeroCount(variables: Iterable<Variable>): void {
  let total = 0;
  for (const { type, token } of variables) {
    if ((total += leavesIn(type)) > LIMITS.zeroedElements)
      throw overLimit(
        'The variables that may be read before they are set are over',
        count(LIMITS.zeroedElements, 'element'),
        placeOf(token),
      );
  }
}

/** Sets variables to zero on the line that declares them, or for a parameter on that of its function's brace. */
export function zeroingEdits(unit: Unit, variables: ReadonlySet<Variable>, spelling: ZeroSpelling): Edit[] {
  const after = (at: number, text: string): Edit => ({ insert: [{ at, side: 'after', text }] });
  const declared = [...variables].flatMap((variable) => {
    const { declarator, statementEnd, type } = variable;
    if (!declarator) return [];
    const loop = statementEnd !== undefined && zeroingLoop(variable, spelling);
    return loop ? after(statementEnd, loop) : after(declarator.to - 1, ` = ${zeroOf(type, spelling)}`);
  });
  const parameters = unit.routines.flatMap(({ definition, parameters }) => {
    const statements = parameters
      .map(({ variable }) => variable)
      .filter((each) => variables.has(each) && each.token.kind === 'word')
      .map(
        (each) =>
          zeroingLoop(each, spelling) ?? ` ${spelling.variable(each)} = ${zeroOf(each.type, spelling)};`,
      );
    return definition && statements.length > 0 ? after(definition.brace, statements.join('')) : [];
  });
  return [...declared, ...parameters];
}
