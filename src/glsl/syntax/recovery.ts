import { attempt, Problem } from '../problem.ts';
import type { Cursor } from '../tokens.ts';
import { builtInType } from '../type-names.ts';
import { isStruct } from './names.ts';
import type { Reader } from './reader.ts';
import { VOID } from './typing.ts';

/** Steps to the end of the statement or declaration that starts at the cursor and has a mistake at `failed`. */
function skipStatement(cursor: Cursor, failed: number): void {
  const from = cursor.index;
  for (let depth = 0; !cursor.done;) {
    if (depth === 0 && cursor.at('}') && cursor.index > from) return;
    const { text } = cursor.next();
    depth += Number('({'.includes(text)) - Number(')}'.includes(text));
    if (depth <= 0 && ';}'.includes(text) && cursor.index >= failed && !cursor.at('else')) return;
  }
}

/** Resolves the names among tokens that could not be parsed. One that follows a type is taken to be declared there. */
function resolveSkipped({ cursor, names }: Reader, from: number): void {
  const tokens = cursor.tokens.slice(from, cursor.index);
  for (const [at, token] of tokens.entries()) {
    const before = tokens[at - 1]?.text ?? '';
    if (token.kind !== 'word' || before === '.' || names.references.has(token)) continue;
    const struct = [names.lookUp(before)].find(isStruct);
    const type = builtInType(before) ?? struct?.type ?? (before === 'void' ? VOID : undefined);
    if (type && !names.scope.declared.has(token.text))
      names.define(token, { name: token.text, type, token, storage: 'local', assigned: false });
    else if (!names.resolve(token)) names.refer(token, { kind: 'unknown' });
  }
}

/** A text with this many is past help. */
const MOST_PROBLEMS = 50;

/**
 * Reads a statement or a declaration. Text that is being typed has mistakes most of the time, and its signature and its
 * names are still wanted, so for a Code node a mistake is noted and reading goes on after it.
 */
export function recovering<T>(reader: Reader, read: () => T): T | undefined {
  const { cursor, unit, purpose } = reader;
  if (purpose !== 'code' || cursor.done) return read();
  const from = cursor.index;
  const result = attempt(read);
  if (!(result instanceof Problem)) return result;
  if (unit.problems.push(result) > MOST_PROBLEMS) throw result;
  const failed = cursor.index;
  cursor.index = from;
  skipStatement(cursor, failed);
  resolveSkipped(reader, from);
  return undefined;
}
