import { note, quote } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { opaque, type GlslType } from '../../core/types.ts';
import { attempt, Problem } from '../problem.ts';
import { placeOf, problemAt, type Cursor, type Token } from '../tokens.ts';
import { builtInType, isOpaque, TWO_WORDS, typeHint, unsupportedBits, wordsFor } from '../type-names.ts';
import type { Body, Scope, Struct } from './scope.ts';

export function isType(name: string, { structs, references }: Scope): boolean {
  if (builtInType(name) ?? wordsFor(name) ?? unsupportedBits(name)) return true;
  return name === 'void' || isOpaque(name) || structs.has(name) || references.has(name);
}

/** Hints cost a search, which a file of nothing but mistakes must not pay for each. */
const MOST_CANDIDATES = 200;

/** What a type's name means in a struct or block. */
export function resolveType(token: Token, scope: Scope, { findings }: Body): GlslType | Struct {
  const name = token.text;
  const known = builtInType(name) ?? scope.structs.get(token);
  if (known) return known;
  const isHandle = isOpaque(name) && scope.extensions.has('GL_ARB_bindless_texture');
  const words = isHandle || scope.references.has(name) ? TWO_WORDS : wordsFor(name);
  if (words) {
    const message = `${quote(name)} is given as ${words.name}, which has the same bytes: 64 bits, low word first.`;
    findings.push(new Problem(note('as-words', message, placeOf(token))));
    return words;
  }
  if (isOpaque(name)) {
    if (scope.samplersInStructs) return opaque(name);
    const message = `${quote(name)} has no bytes, so it cannot be in a block.`;
    throw problemAt(token, 'opaque-member', message, 'Declare it as a uniform of its own.');
  }
  const bits = unsupportedBits(name);
  if (bits) {
    const message = `${quote(name)} has ${bits}-bit components, which Blockwire does not lay out.`;
    throw problemAt(token, 'unsupported-type', message);
  }
  const structs = scope.declaredStructs.size < MOST_CANDIDATES ? scope.structs.keys() : [];
  const hint = findings.length < 4 ? typeHint(name, structs) : undefined;
  throw problemAt(token, 'unknown-type', `${quote(name)} is not a type.`, hint);
}

/** Reads any `[…]`, outermost first. A length that cannot be had goes to `findings`, and reading goes on. */
export function readLengths(cursor: Cursor, scope: Scope, findings: Problem[]): (number | null)[] {
  const lengths: (number | null)[] = [];
  while (cursor.at('[')) {
    const bracket = cursor.next();
    if (lengths.length === LIMITS.arrayDimensions)
      throw problemAt(
        bracket,
        'limit',
        `This array is over the limit of ${LIMITS.arrayDimensions} dimensions.`,
      );
    const first = cursor.peek();
    const length = cursor.at(']')
      ? null
      : attempt(() => scope.constants.integer(cursor.takeExpression(), findings));
    if (length instanceof Problem) findings.push(length);
    else if (length !== null && length < 1)
      findings.push(
        problemAt(first, 'bad-size', `An array needs at least 1 element, but this size is ${length}.`),
      );
    lengths.push(length instanceof Problem ? 1 : length);
    cursor.expect(']');
  }
  return lengths;
}
