import type { Dialect } from '../../core/dialect.ts';
import { groupBy } from '../../core/lists.ts';
import { isBasic } from '../../core/types.ts';
import type { Expression, Unit } from '../syntax/tree.ts';
import { operand } from '../syntax/typing.ts';
import type { Span, Token } from '../tokens.ts';
import type { Edit } from './edits.ts';
import { codeIn, walk } from './walk.ts';

/** Whether the tokens are one pair of parentheses that was written in place, and what is between them. */
function isParenthesized(tokens: readonly Token[], { from, to }: Span): boolean {
  if (tokens[from]?.call) return false;
  let [at, depth] = [from, 0];
  do depth += Number(tokens[at]?.text === '(') - Number(tokens[at]?.text === ')');
  while (++at < to && depth > 0);
  return at === to && to > from + 1;
}

function writtenOut({ tokens }: Unit, conversion: Expression, range: Span): Edit {
  const { from, to } = range;
  const [value, { name }] = [operand(conversion, 0), conversion.type];
  const isNegated = value.kind === 'unary' && value.operator === '-' && name === 'float';
  const literal = isNegated ? operand(value, 0) : value;
  const last = tokens[to - 1];
  // A macro that is just a number keeps its type, and `float(N)` is written where it is used.
  const isWholeCall =
    last?.call !== undefined && tokens[from - 1]?.call !== last.call && tokens[to]?.call !== last.call;
  const isPlain =
    literal.kind === 'literal' &&
    literal.value >= Number(isNegated) &&
    last === literal.token &&
    !isWholeCall;
  if (isPlain && /^(0|[1-9]\d*)$/.test(last.text) && name !== 'double')
    return { replace: { from: to - 1, to }, text: last.text + (name === 'uint' ? 'u' : '.0') };
  // Between a constructor's parentheses a comma would part arguments.
  if (value.kind !== 'sequence' && isParenthesized(tokens, range))
    return { insert: [{ at: from, side: 'before', text: name }] };
  const [open, close] = value.kind === 'sequence' ? ['((', '))'] : ['(', ')'];
  return {
    insert: [
      { at: from, side: 'before', text: name + open },
      { at: to - 1, side: 'after', text: close },
    ],
  };
}

/**
 * Writes out the implicit conversions that a dialect would not make: all of them in GLSL ES, those to uint before
 * GLSL 4.00 and those of a return value before 4.20. Versions also differ on which overload a converted argument chooses.
 */
export function conversionEdits(unit: Unit, { es, version }: Dialect): Edit[] {
  const edits: Edit[] = [];
  const overloaded = groupBy(unit.routines, ({ name }) => name);
  const doubtful = new Set<Expression>();
  walk(codeIn(unit), (code) => {
    if (code.kind === 'call' && overloaded.get(code.callee.name)?.length !== 1)
      for (const arg of code.args) doubtful.add(arg);
    if (code.kind === 'return' && code.value && version < 420) doubtful.add(code.value);
    if (code.kind !== 'construct' || !code.implicit || !code.range) return true;
    const toUint = isBasic(code.type) && code.type.scalar === 'uint';
    if (es || (toUint && version < 400) || doubtful.has(code)) edits.push(writtenOut(unit, code, code.range));
    return true;
  });
  return edits;
}
