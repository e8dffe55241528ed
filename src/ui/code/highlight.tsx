import type { ReactNode } from 'react';
import { isOpaqueTypeName } from '../../core/names.ts';
import { basicType } from '../../core/types.ts';

export const TOKEN =
  /(\/\/.*|\/\*.*?\*\/)|(^\s*#\s*\w+)|(\b0x[\dA-F]+u?|\b\d+\.?\d*(?:e[-+]?\d+)?[uf]?)|([A-Za-z_]\w*)(?=(\s*\()?)/gi;

const KEYWORDS = new Set(
  `layout uniform buffer in out inout flat smooth centroid struct precision highp mediump lowp const void
   if else for while do break continue return discard switch case default true false`.split(/\s+/),
);

export function kindOf([, comment, directive, number, word = '', call]: RegExpExecArray): string | undefined {
  if (comment) return 'comment';
  if (number) return 'number';
  if (directive || KEYWORDS.has(word)) return 'keyword';
  if (basicType(word) || isOpaqueTypeName(word)) return 'type';
  if (word.startsWith('gl_')) return 'builtin';
  return call ? 'function' : undefined;
}

/** One line of GLSL with its words coloured. */
export function highlight(line: string): ReactNode[] {
  const parts: ReactNode[] = [];
  let done = 0;
  for (const match of line.matchAll(TOKEN)) {
    const kind = kindOf(match);
    if (!kind) continue;
    parts.push(
      line.slice(done, match.index),
      <span key={match.index} className={`code-${kind}`}>
        {match[0]}
      </span>,
    );
    done = match.index + match[0].length;
  }
  return [...parts, line.slice(done)];
}
