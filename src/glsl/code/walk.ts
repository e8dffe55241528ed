import { partsOf, type Code } from '../syntax/effects.ts';
import type { Expression, Statement, Unit } from '../syntax/tree.ts';

/** Visits statements and expressions in their order, each before its parts. `visit` gives false to leave the parts out. */
export function walk(
  roots: readonly Code[],
  visit: (code: Statement | Expression) => boolean | undefined,
): void {
  for (const pending = roots.toReversed(); pending.length > 0;) {
    const code = pending.pop();
    if (!code || visit(code) === false) continue;
    const parts = code.kind === 'literal' ? [code.lengthOf] : partsOf(code);
    for (const part of parts.toReversed()) pending.push(part);
  }
}

/** All the code of a unit: its globals first, and its sizes and labels last. */
export function codeIn({ globals, routines, integers }: Unit): Code[] {
  return [
    ...globals.map((variable) => ({ kind: 'declare', variable }) as const),
    ...routines.flatMap(({ definition }) => definition?.body ?? []),
    ...integers,
  ];
}
