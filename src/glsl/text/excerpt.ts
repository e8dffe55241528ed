import { partAt } from '../../core/text.ts';

/** Text made from a file by cutting and rewriting, which still knows where each character came from. */
export interface Excerpt {
  readonly text: string;
  /** The offset in the file of the character at `index`. */
  readonly origin: (index: number) => number;
}

export function wholeText(text: string): Excerpt {
  return { text, origin: (index) => index };
}

export function slice({ text, origin }: Excerpt, from: number, to: number): Excerpt {
  return { text: text.slice(from, to), origin: (index) => origin(from + index) };
}

/** Text that is not in the file, standing for what is at `index`. */
export function standIn(text: string, parent: Excerpt, index: number): Excerpt {
  return { text, origin: () => parent.origin(index) };
}

export function join(parts: readonly Excerpt[]): Excerpt {
  let text = '';
  const starts = parts.map((part) => {
    text += part.text;
    return text.length - part.text.length;
  });
  return {
    text,
    origin(index) {
      const part = partAt(starts, index);
      return parts[part]?.origin(index - (starts[part] ?? 0)) ?? 0;
    },
  };
}

/** Replaces each match of a global pattern. */
export function rewrite(
  excerpt: Excerpt,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => string,
): Excerpt {
  let text = '';
  let from = 0;
  const starts = [0];
  const sources = [0];
  for (const match of excerpt.text.matchAll(pattern)) {
    text += excerpt.text.slice(from, match.index) + replace(match);
    from = match.index + match[0].length;
    starts.push(text.length);
    sources.push(from);
  }
  if (starts.length === 1) return excerpt;
  return {
    text: text + excerpt.text.slice(from),
    origin(index) {
      const part = partAt(starts, index);
      return excerpt.origin((sources[part] ?? 0) + index - (starts[part] ?? 0));
    },
  };
}
