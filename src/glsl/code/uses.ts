import { groupBy } from '../../core/lists.ts';
import { declarationIn, ownStructsIn } from '../syntax/names.ts';
import type { Reference, Unit } from '../syntax/tree.ts';
import type { Span, Token } from '../tokens.ts';
import type { ParsedCode } from './parse.ts';

/** Characters of the text that are to give way to `text`. */
export interface Use {
  readonly span: Span;
  readonly text: string;
}

/** One of the tokens that a written one becomes, in one of the readings of a text. */
interface Copy {
  readonly token: Token;
  readonly unit: Unit;
  readonly reference: Reference | undefined;
}

function copiesIn(readings: readonly ParsedCode[]): Map<Span | undefined, Copy[]> {
  const all = readings.flatMap(({ unit }) =>
    unit.tokens.map((token) => ({ token, unit, reference: unit.references.get(token) })),
  );
  return groupBy(all, ({ token }) => token.span);
}

const partsOf = (path: string): string[] => path.match(/\w+|\S/g) ?? [];

/** Whether a name would stand for something of the text's own if it were written at a token. */
function isHidden(name: string, { token, unit, reference }: Copy): boolean {
  for (let scope = reference?.scope; scope; scope = scope.outer) {
    const declared = declarationIn(scope, name);
    if (declared && declared.token.at <= token.at) return true;
  }
  return unit.routines.some((routine) => routine.name === name);
}

/** The names of macros, and the tokens that are the name of a directive or a parameter of a macro. */
function macroNamesIn({ written }: ParsedCode): { macros: Set<string>; others: Set<Token> } {
  const [macros, others] = [new Set<string>(), new Set<Token>()];
  for (const [, directive, name, ...rest] of written.directives) {
    if (directive) others.add(directive);
    if (directive?.text !== 'define' || !name) continue;
    macros.add(name.text);
    const hasList = rest[0]?.text === '(' && !rest[0].afterSpace;
    const list = hasList
      ? rest.slice(
          0,
          rest.findIndex(({ text }) => text === ')'),
        )
      : [];
    for (const token of rest) if (list.some(({ text }) => text === token.text)) others.add(token);
  }
  return { macros, others };
}

/**
 * Where a text names something from outside it by one of the old paths, and the new one would do the same. A word in a
 * branch that is left out, or in a macro that is not called, counts if the text declares neither name anywhere.
 */
export function outerUses(
  readings: readonly ParsedCode[],
  renames: readonly (readonly [old: string, now: string])[],
): Use[] {
  const [first] = readings;
  if (!first) return [];
  const { tokens } = first.written;
  const copies = copiesIn(readings);
  const { macros, others } = macroNamesIn(first);
  const isOwn = ({ reference }: Copy): boolean =>
    reference?.kind === 'function' || (reference?.kind === 'declared' && reference.isOwn);
  const ownNames = new Set(
    [...copies.values()]
      .flat()
      .filter(isOwn)
      .map(({ token }) => token.text),
  );
  const isOuter = (copy: Copy): boolean =>
    !isOwn(copy) && /declared|unknown/.test(copy.reference?.kind ?? '');
  const paths = renames.map(([old, now]) => ({ parts: partsOf(old), now, root: partsOf(now)[0] ?? '' }));

  return tokens.flatMap((token, at) => {
    const path = paths.find(({ parts }) => parts.every((part, step) => tokens[at + step]?.text === part));
    const last = path && tokens[at + path.parts.length - 1];
    if (
      !path ||
      !token.span ||
      !last?.span ||
      others.has(token) ||
      macros.has(token.text) ||
      macros.has(path.root)
    )
      return [];
    const counts =
      copies.get(token.span)?.every((copy) => isOuter(copy) && !isHidden(path.root, copy)) ??
      (!/^(\.|##)$/.test(tokens[at - 1]?.text ?? '') &&
        tokens[at + 1]?.text !== '##' &&
        !ownNames.has(token.text) &&
        !ownNames.has(path.root));
    return counts ? { span: { from: token.span.from, to: last.span.to }, text: path.now } : [];
  });
}

/** Where a text names a member of a struct from outside it. */
export function memberUses(readings: readonly ParsedCode[], struct: string, old: string, now: string): Use[] {
  const isMember = ({ token, unit, reference }: Copy): boolean =>
    token.text === old &&
    reference?.kind === 'member' &&
    reference.owner.name === struct &&
    !ownStructsIn(unit).has(reference.owner);
  return [...copiesIn(readings)]
    .flatMap(([span, copies]) => (span && copies.every(isMember) ? { span, text: now } : []))
    .sort((a, b) => a.span.from - b.span.from);
}
