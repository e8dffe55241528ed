import type { Dialect } from '../../core/dialect.ts';
import { Report } from '../problem.ts';
import { checkQualifiers, readHead } from '../syntax/head.ts';
import type { OuterNames } from '../syntax/names.ts';
import { Reader } from '../syntax/reader.ts';
import { recovering } from '../syntax/recovery.ts';
import { skipPrecision } from '../syntax/statements.ts';
import type { Routine, Unit } from '../syntax/tree.ts';
import { checkGlobalCount, readGlobals } from '../syntax/globals.ts';
import { NO_TOKEN, placeOf, problemAt, type Token } from '../tokens.ts';
import { preprocessCode, type ExpandedCode, type WrittenCode } from './preprocess.ts';

/** A Code node's text as one dialect sees it: functions, structs, constants and variables, with no interface. */
export interface ParsedCode {
  readonly written: WrittenCode;
  readonly expanded: ExpandedCode;
  readonly unit: Unit;
  /** The last function. Absent if there is none, or if a declaration after it has a mistake. */
  readonly entry: Routine | undefined;
}

const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}' }));

/** A parser would notice a missing bracket only far from where it belongs. */
function checkBrackets(tokens: readonly Token[]): void {
  const open: Token[] = [];
  for (const token of tokens) {
    const { text } = token;
    if (CLOSERS.has(text)) open.push(token);
    if (!')]}'.includes(text)) continue;
    const opener = open.pop();
    if (!opener) throw problemAt(token, 'syntax', `this ${text} closes nothing.`);
    if (CLOSERS.get(opener.text) !== text)
      throw problemAt(
        token,
        'syntax',
        `this ${text} does not match the ${opener.text} on line ${placeOf(opener).line}.`,
      );
  }
  const unclosed = open.at(-1);
  if (unclosed) throw problemAt(unclosed, 'syntax', `this ${unclosed.text} is never closed.`);
}

function readDeclaration(reader: Reader): true {
  const from = reader.cursor.index;
  if (skipPrecision(reader)) return true;
  const head = readHead(reader);
  const word = head.storage ?? head.words.find(({ text }) => text === 'layout');
  if (word) {
    const hint = 'Make it a parameter, or declare it under Blocks and use its name here.';
    throw problemAt(word, 'syntax', `a Code node cannot declare a global with ${word.text}.`, hint);
  }
  checkQualifiers(reader, head.words, 'variable');
  readGlobals(reader, head, from);
  return true;
}

/** Throws a `Problem` for text that cannot be taken apart. Other mistakes are the `problems` of its unit. */
export function parseCode(written: WrittenCode, dialect: Dialect, outer: OuterNames): ParsedCode {
  const expanded = preprocessCode(written, dialect);
  const { tokens } = expanded;
  checkBrackets(tokens);
  const reader = Reader.over(tokens, tokens.at(-1) ?? NO_TOKEN, {
    purpose: 'code',
    report: new Report(),
    outer,
  });
  const { cursor, unit } = reader;
  let lastFailure = -1;
  while (!cursor.done) {
    checkGlobalCount(reader);
    const from = cursor.index;
    if (cursor.take(';')) unit.strays.push(from);
    else if (!recovering(reader, () => readDeclaration(reader))) lastFailure = from;
  }
  const startOf = (routine: Routine | undefined): number => routine?.definition?.brace ?? -1;
  const last = unit.routines.toSorted((a, b) => startOf(a) - startOf(b)).at(-1);
  return { written, expanded, unit, entry: startOf(last) > lastFailure ? last : undefined };
}
