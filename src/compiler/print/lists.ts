import type { Expr } from '../../ir/expr.ts';
import { INDENT } from '../../layout/declare.ts';
import type { Code } from './expression.ts';

const SCALARS_ON_A_LINE = 8;

/** The constructor of a matrix, an array or a struct from several parts. */
export function isListing({ kind, type, args }: Expr): boolean {
  return kind === 'construct' && type.kind !== 'scalar' && type.kind !== 'vector' && args.length > 1;
}

/** Such a constructor over several lines: a column, an element or a member on each. */
export function listingText({ type }: Expr, args: readonly Code[]): string {
  let onALine = 1;
  if (type.kind === 'matrix' && args.length === type.columns * type.rows) onALine = type.rows;
  if (type.kind === 'array' && type.element.kind === 'scalar' && args.every(({ plain }) => plain))
    onALine = SCALARS_ON_A_LINE;
  const lines = Array.from({ length: Math.ceil(args.length / onALine) }, (_, line) => {
    const texts = args.slice(line * onALine, (line + 1) * onALine).map(({ text }) => text);
    return INDENT + texts.join(', ');
  });
  return `${type.name}(\n${lines.join(',\n')}\n)`;
}
