import { aType, BOOL, INT, UINT, type GlslType } from '../../core/types.ts';
import { atQualifier } from '../qualifiers.ts';
import { problemAt } from '../tokens.ts';
import { readAssignment, readExpression } from './expressions.ts';
import { checkWords, readHead } from './head.ts';
import type { Reader } from './reader.ts';
import type { Expression, Statement } from './tree.ts';
import { converted, VOID } from './typing.ts';
import { readVariables } from './variables.ts';

/** What the statements stand inside. */
interface Setting {
  readonly returns: GlslType;
  readonly canBreak?: true;
  readonly canContinue?: true;
}

export function skipPrecision(reader: Reader): boolean {
  if (!reader.cursor.take('precision')) return false;
  reader.cursor.takeExpression();
  reader.cursor.expect(';');
  return true;
}

function atDeclaration(reader: Reader): boolean {
  const { cursor } = reader;
  // Words such as `sample` are qualifiers only in later versions.
  if (atQualifier(cursor) && !reader.lookUp(cursor.peek().text)) return true;
  if (!reader.atType())
    return (
      cursor.peek().kind === 'word' &&
      cursor.peek(1).kind === 'word' &&
      !cursor.peek(1).startsLine &&
      !reader.lookUp(cursor.peek().text)
    );
  // `float[2](a, b)` and `vec2(a)` start expressions.
  let ahead = 1;
  for (let depth = 0; depth > 0 || cursor.at('[', ahead); ahead++) {
    if (cursor.peek(ahead).kind === 'end') break;
    depth += Number(cursor.at('[', ahead)) - Number(cursor.at(']', ahead));
  }
  return !cursor.at('(', ahead);
}

/** A declaration or an expression, with its semicolon. */
function readSimple(reader: Reader): Statement[] {
  const { cursor } = reader;
  if (cursor.take(';') || skipPrecision(reader)) return [];
  if (!atDeclaration(reader)) {
    const expression = readExpression(reader);
    cursor.expect(';');
    return [{ kind: 'expression', expression }];
  }
  const head = readHead(reader);
  const { isConst, storage } = head;
  if (storage)
    throw problemAt(
      storage,
      'syntax',
      `A function cannot declare "${storage.text}" variables.`,
      'A "}" may be missing.',
    );
  checkWords(head, reader);
  const statements: Statement[] = [];
  readVariables(reader, reader.type(), { storage: 'local', isConst }, (variable) => {
    reader.define(variable.token, variable);
    statements.push({ kind: 'declare', variable });
  });
  return statements;
}

function readBracketed(reader: Reader): Expression {
  reader.cursor.expect('(');
  const value = readExpression(reader);
  reader.cursor.expect(')');
  return value;
}

function readSwitch(reader: Reader, setting: Setting): Statement {
  const { cursor } = reader;
  const selector = readBracketed(reader);
  if (selector.type !== INT && selector.type !== UINT)
    throw problemAt(
      selector.token,
      'type-mismatch',
      `A switch takes an int or a uint, not ${aType(selector.type)}.`,
    );
  const body: Statement[] = [];
  const labels: { at: number; value: number | null }[] = [];
  cursor.expect('{');
  while (!cursor.take('}')) {
    const token = cursor.peek();
    if (!cursor.take('case') && !cursor.take('default')) {
      body.push(...readStatement(reader, { ...setting, canBreak: true }));
      continue;
    }
    const from = cursor.index;
    const value = token.text === 'case' && readAssignment(reader) ? reader.integerSince(from) : null;
    if (labels.some((label) => label.value === value))
      throw problemAt(token, 'syntax', 'The switch has this label twice.');
    labels.push({ at: body.length, value });
    cursor.expect(':');
  }
  return { kind: 'switch', selector, body, labels };
}

function readLoop(reader: Reader, keyword: string, setting: Setting): Statement {
  const { cursor } = reader;
  const readBody = (): Statement[] => readScoped(reader, { ...setting, canBreak: true, canContinue: true });
  const bare = { kind: 'loop', start: [], step: undefined, testsLast: keyword === 'do' } as const;
  if (keyword === 'while')
    return { ...bare, condition: converted(readBracketed(reader), BOOL), body: readBody() };
  if (keyword === 'do') {
    const body = readBody();
    cursor.expect('while');
    const condition = converted(readBracketed(reader), BOOL);
    cursor.expect(';');
    return { ...bare, condition, body };
  }
  cursor.expect('(');
  const start = readSimple(reader);
  const condition = cursor.at(';') ? undefined : converted(readExpression(reader), BOOL);
  cursor.expect(';');
  const step = cursor.at(')') ? undefined : readExpression(reader);
  cursor.expect(')');
  return { ...bare, start, condition, step, body: readBody() };
}

function readReturn(reader: Reader, { returns }: Setting): Statement[] {
  const { cursor } = reader;
  if (cursor.at(';') && returns !== VOID) throw cursor.unexpected(aType(returns));
  const value = cursor.at(';') ? undefined : converted(readExpression(reader), returns);
  cursor.expect(';');
  return value && returns === VOID
    ? [
        { kind: 'expression', expression: value },
        { kind: 'return', value: undefined },
      ]
    : [{ kind: 'return', value }];
}

const readScoped = (reader: Reader, setting: Setting): Statement[] =>
  reader.scoped(() => readStatement(reader, setting));

/** Names are resolved as they are read, so a block leaves nothing behind but its statements. */
export function readStatement(reader: Reader, setting: Setting): Statement[] {
  return reader.nested((): Statement[] => {
    const { cursor } = reader;
    // Hints such as [[unroll]] change no result.
    if (cursor.at('[') && cursor.at('[', 1))
      while (!cursor.done && !(cursor.next().text === ']' && cursor.take(']')));
    const token = cursor.next();
    const keyword = token.text;
    switch (token.kind === 'end' ? '' : keyword) {
      case '':
        throw cursor.unexpected('"}"');
      case '{':
        return reader.scoped(() => {
          const parts: Statement[][] = [];
          while (!cursor.take('}')) parts.push(readStatement(reader, setting));
          return parts.flat();
        });
      case 'if': {
        const condition = converted(readBracketed(reader), BOOL);
        const whenTrue = readScoped(reader, setting);
        return [
          { kind: 'if', condition, arms: [whenTrue, cursor.take('else') ? readScoped(reader, setting) : []] },
        ];
      }
      case 'switch':
        return [reader.scoped(() => readSwitch(reader, setting))];
      case 'for':
      case 'while':
      case 'do':
        return [reader.scoped(() => readLoop(reader, keyword, setting))];
      case 'return':
        return readReturn(reader, setting);
    }
    if (keyword !== 'break' && keyword !== 'continue' && keyword !== 'discard') {
      cursor.index--;
      return readSimple(reader);
    }
    const allowed = {
      break: setting.canBreak,
      continue: setting.canContinue,
      discard: reader.unit.stage === 'fragment',
    };
    if (!allowed[keyword]) throw problemAt(token, 'syntax', `"${keyword}" cannot stand here.`);
    cursor.expect(';');
    return [{ kind: keyword }];
  });
}
