import { DESKTOP, EVERYWHERE } from '../../core/dialect.ts';
import { aType, BOOL, INT, UINT, type GlslType } from '../../core/types.ts';
import { atQualifier } from '../qualifiers.ts';
import { problemAt } from '../tokens.ts';
import { readExpression, readInteger } from './expressions.ts';
import { checkQualifiers, checkWords, readHead } from './head.ts';
import { readLoop } from './loops.ts';
import { CHAINED, type Reader } from './reader.ts';
import { recovering } from './recovery.ts';
import { readRoutine } from './routines.ts';
import type { Expression, Statement } from './tree.ts';
import { atType, readType } from './types.ts';
import { converted, VOID } from './typing.ts';
import { readVariables } from './variables.ts';

/** What the statements stand inside. */
export interface Setting {
  readonly returns: GlslType;
  readonly canBreak?: true;
  readonly canContinue?: true;
}

export function skipPrecision(reader: Reader): boolean {
  const { cursor } = reader;
  const keyword = cursor.peek();
  if (!cursor.take('precision')) return false;
  const words = cursor.takeExpression().tokens.map(({ text }) => text);
  if (!/^(high|medium|low)p (float|int|[iu]?(sampler|image)\w+)$/.test(words.join(' ')))
    reader.tolerate(
      keyword,
      'A precision statement takes highp, mediump or lowp, and then float, int or a sampler.',
    );
  cursor.expect(';');
  return true;
}

function atDeclaration(reader: Reader): boolean {
  const { cursor } = reader;
  // Words such as `sample` are qualifiers only in later versions.
  const isCall = cursor.at('(', 1) && !cursor.at('layout');
  if (atQualifier(cursor) && !isCall && !reader.names.lookUp(cursor.peek().text)) return true;
  if (!atType(reader))
    return (
      cursor.peek().kind === 'word' &&
      cursor.peek(1).kind === 'word' &&
      !cursor.peek(1).startsLine &&
      !reader.names.lookUp(cursor.peek().text)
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
export function readSimple(reader: Reader): Statement[] {
  const { cursor } = reader;
  if (cursor.take(';') || skipPrecision(reader)) return [];
  if (!atDeclaration(reader)) {
    const expression = readExpression(reader);
    cursor.expect(';');
    return [{ kind: 'expression', expression }];
  }
  const from = cursor.index;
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
  checkQualifiers(reader, head.words, 'variable');
  const statements: Statement[] = [];
  const type = readType(reader);
  if (cursor.peek().kind === 'word' && cursor.at('(', 1) && reader.purpose === 'code') {
    reader.require(cursor.peek(), 'prototype inside a function', DESKTOP);
    readRoutine(reader, type, from);
    return [];
  }
  readVariables(reader, type, { storage: 'local', isConst }, (variable) => {
    reader.names.define(variable.token, variable);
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
      if (labels.length === 0) reader.tolerate(token, 'A switch starts with a label.');
      body.push(...readListed(reader, { ...setting, canBreak: true }));
      continue;
    }
    const value = token.text === 'case' ? readInteger(reader) : null;
    if (value !== null && reader.unit.integers.at(-1)?.type !== selector.type)
      reader.require(token, `label of another type than the switch's ${selector.type.name}`, { since: 400 });
    if (labels.some((label) => label.value === value))
      throw problemAt(token, 'syntax', 'The switch has this label twice.');
    labels.push({ at: body.length, value });
    cursor.expect(':');
    if (cursor.at('}')) reader.require(token, 'switch that ends in a label', DESKTOP);
  }
  return { kind: 'switch', selector, body, labels };
}

function readReturn(reader: Reader, { returns }: Setting): Statement[] {
  const { cursor } = reader;
  if (cursor.at(';') && returns !== VOID) throw cursor.unexpected(aType(returns));
  if (returns === VOID && !cursor.at(';'))
    reader.tolerate(cursor.peek(), 'A void function cannot return a value.');
  const value = cursor.at(';') ? undefined : converted(readExpression(reader), returns);
  cursor.expect(';');
  return value && returns === VOID
    ? [
        { kind: 'expression', expression: value },
        { kind: 'return', value: undefined },
      ]
    : [{ kind: 'return', value }];
}

export const readScoped = (reader: Reader, setting: Setting): Statement[] =>
  reader.names.scoped(() => readStatement(reader, setting));

/** One of the statements between braces. */
function readListed(reader: Reader, setting: Setting): Statement[] {
  const { cursor } = reader;
  const statements = recovering(reader, () => readStatement(reader, setting)) ?? [];
  const last = statements.at(-1);
  if (last?.kind === 'declare' && cursor.at(';', -1)) last.variable.statementEnd = cursor.index - 1;
  return statements;
}

/** Names are resolved as they are read, so a block leaves nothing behind but its statements. */
export function readStatement(reader: Reader, setting: Setting): Statement[] {
  const { cursor } = reader;
  const isChained = reader.purpose === 'code' && cursor.at('else', -1) && cursor.at('if');
  const read = (): Statement[] => {
    // Hints such as [[unroll]] change no result.
    if (cursor.at('[') && cursor.at('[', 1)) {
      reader.tolerate(cursor.peek(), 'A hint in [[ ]] needs an extension.');
      while (!cursor.done && !(cursor.next().text === ']' && cursor.take(']')));
    }
    const token = cursor.next();
    const keyword = token.text;
    switch (token.kind === 'end' ? '' : keyword) {
      case '':
        throw cursor.unexpected('"}"');
      case '{':
        return reader.names.scoped(() => {
          const parts: Statement[][] = [];
          while (!cursor.take('}')) parts.push(readListed(reader, setting));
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
        return [reader.names.scoped(() => readSwitch(reader, setting))];
      case 'for':
      case 'while':
      case 'do':
        return [reader.names.scoped(() => readLoop(reader, keyword, setting))];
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
    if (keyword === 'discard') reader.require(token, keyword, EVERYWHERE, 'fragment');
    cursor.expect(';');
    return [{ kind: keyword }];
  };
  return reader.nested(read, isChained ? CHAINED : 1);
}
