import { isError, quote } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { Namer } from '../../core/namer.ts';
import { arrayOf, structOf, type GlslType } from '../../core/types.ts';
import { assumed } from '../conditions.ts';
import { attempt, overLimit, Problem } from '../problem.ts';
import { atQualifier, readQualifiers } from '../qualifiers.ts';
import { placeOf, problemAt, type Cursor, type Token } from '../tokens.ts';
import { builtInType } from '../type-names.ts';
import { askedBy } from './layout-qualifiers.ts';
import { isType, readLengths, resolveType } from './member-types.ts';
import type { Body, Scope, Struct } from './scope.ts';

interface Owner {
  readonly name: Token;
  readonly isBlock: boolean;
  /** How many struct definitions it stands inside. */
  readonly nesting: number;
}

const KEYWORDS =
  /^(void|uniform|layout|struct|const|in|out|inout|true|false|highp|mediump|lowp|if|else|for|while|do|return)$/;
/** A body with this many is past help, and is only skipped from there on. */
const MOST_FINDINGS = 200;

export function readName(cursor: Cursor, wanted: string): Token {
  const { kind, text } = cursor.peek();
  if (kind !== 'word' || KEYWORDS.test(text) || builtInType(text)) throw cursor.unexpected(wanted);
  if (text.length > LIMITS.nameLength)
    throw problemAt(
      cursor.peek(),
      'limit',
      `${quote(text)} is over the limit of ${LIMITS.nameLength} characters.`,
    );
  return cursor.next();
}

/** Steps over the semicolon in `Name; {`. */
export function skipSemicolonBeforeBrace(cursor: Cursor, scope: Scope): void {
  if (cursor.at(';') && cursor.at('{', 1)) scope.straySemicolon(cursor.next());
}

function readType(cursor: Cursor, scope: Scope, body: Body, owner: Owner): GlslType | Struct {
  const token = cursor.peek();
  if (token.text === '...' || token.text === '…') {
    const message = `${quote(token.text)} stands for members that were left out, and offsets depend on them.`;
    throw problemAt(token, 'elided-members', message, 'Write every member.');
  }
  if (token.text === '#include')
    throw problemAt(token, 'elided-members', 'This file could hold members, and offsets depend on them.');
  if (token.kind === 'directive') {
    const message = `${quote(token.text)} is no GLSL directive, and could stand for members.`;
    throw problemAt(token, 'unknown-directive', message, 'Write what it stands for.');
  }
  if (token.text === 'struct') return readStruct(cursor, scope, owner.nesting + 1);
  if (token.kind !== 'word') throw cursor.unexpected("a member's type");
  return resolveType(cursor.next(), scope, body);
}

/** Reads one declaration, such as `layout(row_major) mat4 a, b[2];`. */
function readMembers(cursor: Cursor, scope: Scope, body: Body, owner: Owner): void {
  const qualifiers = readQualifiers(cursor);
  const { rowMajor, offset, align } = askedBy(qualifiers, 'member', scope.constants, body.findings);
  const entry = qualifiers.layout[0];
  if (entry && !owner.isBlock) {
    const message = "A struct's member cannot have a layout qualifier.";
    throw problemAt(entry.token, 'bad-qualifier', message, 'Put it on the member of the block.');
  }
  const resolved = readType(cursor, scope, body, owner);
  const struct = 'body' in resolved ? resolved : undefined;
  const element = 'body' in resolved ? resolved.type : resolved;
  if (struct) body.structs.add(struct);
  const inner = readLengths(cursor, scope, body.findings);
  do {
    const name = readName(cursor, "the member's name");
    const lengths = [...readLengths(cursor, scope, body.findings), ...inner];
    if (lengths.lastIndexOf(null) >= (owner.isBlock ? 1 : 0)) throw unsized(name);
    body.tokens.push(name);
    body.members.push({
      name: name.text,
      type: lengths.reduceRight<GlslType>((type, length) => arrayOf(type, length), element),
      ...(rowMajor !== undefined && { rowMajor }),
      ...(offset !== undefined && { offset }),
      ...(align !== undefined && { align }),
    });
    body.unfolded += 1 + (struct?.body.unfolded ?? 0);
  } while (cursor.take(','));
  if (cursor.take(';')) return;
  if (!cursor.at('}') && !atQualifier(cursor) && !isType(cursor.peek().text, scope))
    throw cursor.unexpected('";"');
  scope.missingSemicolon(cursor.peek(-1));
}

export function unsized(name: Token): Problem {
  const hint = 'Only the last member of a buffer block may leave out its first size.';
  return problemAt(name, 'unsized-array', `The array ${quote(name.text)} has no size.`, hint);
}

/** Whether the text has gone on to the next block or function. */
function hasLeftBody(cursor: Cursor): boolean {
  const start = cursor.index;
  const { storage } = readQualifiers(cursor);
  const hasLeft =
    cursor.done || cursor.at('void') || cursor.at('{') || (storage !== undefined && cursor.at('{', 1));
  cursor.index = start;
  return hasLeft;
}

function checkBody(body: Body, { name }: Owner): void {
  const names = new Set<string>();
  for (const token of body.tokens) {
    if (names.has(token.text) && body.findings.length < MOST_FINDINGS)
      body.findings.push(
        problemAt(
          token,
          'duplicate-member',
          `${quote(name.text)} has two members named ${quote(token.text)}.`,
        ),
      );
    names.add(token.text);
  }
  for (const struct of body.structs) body.depth = Math.max(body.depth, struct.body.depth + 1);
  const isSound = (): boolean =>
    !body.findings.some(({ diagnostic }) => isError(diagnostic)) &&
    [...body.structs].every((each) => each.body.sound);
  if (isSound() && body.members.length === 0)
    body.findings.push(problemAt(name, 'no-members', `${quote(name.text)} has no members.`));
  if (isSound() && body.depth > LIMITS.structNesting) {
    const message = `Structs in ${quote(name.text)} nest deeper than the limit of ${LIMITS.structNesting}.`;
    body.findings.push(problemAt(name, 'limit', message));
  }
  body.sound = isSound();
}

/** Reads from `{` to `}`. After a mistake it goes on with the next member, so that all are found at once. */
export function readBody(cursor: Cursor, scope: Scope, owner: Owner): Body {
  const body: Body = {
    members: [],
    tokens: [],
    findings: [],
    structs: new Set(),
    sound: false,
    closed: false,
    depth: 0,
    unfolded: 0,
  };
  const from = cursor.index;
  const brace = cursor.peek();
  cursor.expect('{');
  let failures = 0;
  while (!cursor.at('}') && !hasLeftBody(cursor)) {
    if (cursor.at(';')) {
      scope.straySemicolon(cursor.next());
      continue;
    }
    if (body.members.length > LIMITS.blockMembers) throw tooManyMembers(owner.name);
    if (failures < MOST_FINDINGS) {
      const problem = attempt(() => readMembers(cursor, scope, body, owner));
      if (!(problem instanceof Problem)) continue;
      body.findings.push(problem);
      failures++;
    }
    while (!cursor.done && !cursor.at('}') && !cursor.at('{') && !cursor.take(';')) cursor.next();
  }
  for (const assumption of scope.assumptionsIn(from, cursor.index))
    body.findings.push(assumed(assumption, quote(owner.name.text)));
  body.closed = cursor.take('}');
  if (!body.closed)
    body.findings.push(
      problemAt(
        brace,
        'unclosed',
        `The "{" of ${quote(owner.name.text)} is never closed.`,
        'Add "};" after its last member.',
      ),
    );
  checkBody(body, owner);
  return body;
}

export function tooManyMembers(name: Token): Error {
  const limit = `${LIMITS.blockMembers.toLocaleString('en-US')} members`;
  return overLimit(`With ${quote(name.text)} and its structs, the file is over`, limit, placeOf(name));
}

export const UNNAMED = 'Unnamed';

/** A name for a struct that has none, placed at its keyword. */
function unnamed(keyword: Token, { structs }: Scope): Token {
  return { ...keyword, text: new Namer(structs.keys()).claim(UNNAMED) };
}

/** Reads and declares a struct, from its keyword to its closing brace. */
export function readStruct(cursor: Cursor, scope: Scope, nesting = 0): Struct {
  const keyword = cursor.next();
  if (nesting > LIMITS.structNesting)
    throw overLimit('Structs nest deeper than', `${LIMITS.structNesting}`, placeOf(keyword));
  const name = cursor.at('{') ? unnamed(keyword, scope) : readName(cursor, "the struct's name");
  skipSemicolonBeforeBrace(cursor, scope);
  const body = readBody(cursor, scope, { name, isBlock: false, nesting });
  const struct = scope.structs.define(name, { name, type: structOf(name.text, body.members), body });
  scope.declaredStructs.add(struct);
  return struct;
}
