import type { GlslType } from '../../core/types.ts';
import { COMPONENT_SETS, indexable } from '../../ir/access.ts';
import { isWritten, mentionsIn } from './traverse.ts';
import { variableOf, type Expression, type Statement, type Statements, type Variable } from './tree.ts';

/** How far on the parts of a variable are looked for. */
const MOST_STATEMENTS = 300;

const partCount = (type: GlslType): number =>
  type.kind === 'struct' ? type.members.length : (indexable(type)?.length ?? 0);

/** The members, elements or components that a target is. */
function partsOf(target: Expression): (string | number)[] {
  const [whole, index] = target.args;
  if (target.kind === 'index') return index?.kind === 'literal' ? [Number(index.value)] : [];
  if (target.kind !== 'field') return [];
  return whole?.type.kind === 'struct'
    ? [target.name]
    : [...target.name].map((letter) => COMPONENT_SETS.join('').indexOf(letter) % 4);
}

/** Whether some statements set every part of a variable before they read any. */
function setsAllParts(variable: Variable, statements: Statements): boolean {
  const parts = new Set<unknown>();
  for (const statement of statements) {
    if (statement.kind !== 'assign') return false;
    const isPart = variableOf(statement.target.args[0]) === variable;
    if ((mentionsIn([statement]).get(variable) ?? 0) > Number(isPart)) return false;
    if (isPart) for (const part of partsOf(statement.target)) parts.add(part);
    if (parts.size === partCount(variable.type)) return true;
  }
  return false;
}

/** Without the zeros that a variable starts as, where the next statements set it part by part. */
export function withoutOverwrittenStarts(block: Statements): Statement[] {
  return block.filter((statement, at) => {
    const variable =
      statement.kind === 'assign' && isWritten(statement.value) && variableOf(statement.target);
    if (!variable || statement.number === undefined || partCount(variable.type) === 0) return true;
    return !setsAllParts(variable, block.slice(at + 1, at + MOST_STATEMENTS));
  });
}
