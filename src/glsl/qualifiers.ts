import { attempt, Problem } from './problem.ts';
import type { Cursor, Token } from './tokens.ts';

/** One entry of a `layout(…)`. */
export interface LayoutEntry {
  readonly token: Token;
  /** In lower case, as desktop GLSL takes any. */
  readonly name: string;
  readonly value?: Cursor;
}

export interface Qualifiers {
  storage?: Token;
  isConst: boolean;
  readonly layout: LayoutEntry[];
  /** What is wrong with a `layout(…)`, which matters only if the declaration does. */
  problem?: Problem;
}

const STORAGE =
  /^(uniform|buffer|in|out|inout|attribute|varying|shared|((rayPayload|callableData)(In)?|hit(Object)?Attribute|taskPayloadShared|__pixel_local(_in|_out)?)(EXT|NV))$/;
const OTHERS = new Set(
  `const highp mediump lowp flat smooth noperspective centroid sample patch invariant precise coherent volatile
  restrict readonly writeonly nonuniformEXT nonprivate nontemporal devicecoherent queuefamilycoherent
  workgroupcoherent subgroupcoherent shadercallcoherent taskNV perprimitiveNV perprimitiveEXT perviewNV
  pervertexNV pervertexEXT`.split(/\s+/),
);

export function atLayout(cursor: Cursor): boolean {
  return cursor.at('layout') && cursor.at('(', 1);
}

export function atQualifier(cursor: Cursor): boolean {
  const { text } = cursor.peek();
  return OTHERS.has(text) || STORAGE.test(text) || atLayout(cursor);
}

function readLayout(cursor: Cursor, entries: LayoutEntry[]): void {
  cursor.index += 2;
  while (!cursor.take(')')) {
    if (cursor.peek().kind !== 'word' || cursor.at('uniform')) throw cursor.unexpected('a layout qualifier');
    const token = cursor.next();
    const name = token.text.toLowerCase();
    entries.push(cursor.take('=') ? { token, name, value: cursor.takeExpression() } : { token, name });
    if (!cursor.take(',') && !cursor.at(')')) throw cursor.unexpected('"," or ")"');
  }
}

/**
 * Reads the qualifiers that start a declaration, in any order. A second storage qualifier belongs to the next
 * declaration, after a missing semicolon, and is left with all that follows the first.
 */
export function readQualifiers(cursor: Cursor): Qualifiers {
  const qualifiers: Qualifiers = { isConst: false, layout: [] };
  let afterStorage: { index: number; entries: number } | undefined;
  while (atQualifier(cursor)) {
    const token = cursor.peek();
    if (qualifiers.storage) afterStorage ??= { index: cursor.index, entries: qualifiers.layout.length };
    if (token.text === 'layout') {
      const problem = attempt(() => readLayout(cursor, qualifiers.layout));
      if (!(problem instanceof Problem)) continue;
      qualifiers.problem ??= problem;
      do cursor.takeExpression();
      while (cursor.take(','));
      cursor.take(')');
    } else if (STORAGE.test(token.text) && afterStorage) {
      cursor.index = afterStorage.index;
      qualifiers.layout.length = afterStorage.entries;
      break;
    } else {
      if (STORAGE.test(token.text)) qualifiers.storage = token;
      qualifiers.isConst ||= token.text === 'const';
      cursor.next();
    }
  }
  return qualifiers;
}
