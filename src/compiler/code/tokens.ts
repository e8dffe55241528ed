import { NodeProblem } from '../define/problem.ts';

/** The tokens of a Code node's text. Their texts, with spaces and comments, add up to the whole. */
export interface Token {
  readonly text: string;
  readonly kind: 'word' | 'number' | 'symbol' | 'space';
  readonly line: number;
  /** It is on a preprocessor line. */
  readonly directive: boolean;
}

const TOKEN =
  /(\n|(?:[^\S\n]|\\\n)+|\/\/(?:\\\n|.)*|\/\*[^]*?\*\/)|([A-Za-z_]\w*)|(\.?\d(?:[eE][-+]|[\w.])*)|\/\*|[^]/g;

export function codeProblem(message: string, line: number, hint?: string): NodeProblem {
  return new NodeProblem(`Line ${line}: ${message}`, { code: 'invalid-code', line, hint });
}

export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let [line, directive, lineStart] = [1, false, true];
  for (const [text, space, word, number] of source.matchAll(TOKEN)) {
    if (text === '/*') throw codeProblem('this comment is never closed.', line);
    directive = text !== '\n' && (directive || (lineStart && text === '#'));
    lineStart = text === '\n' || (lineStart && space !== undefined);
    // Text from a web page brings spaces that GLSL does not know.
    const plain = space && !text.startsWith('/') ? text.replace(/[^\n\t\\]/g, ' ') : text;
    tokens.push({
      text: plain,
      kind: space ? 'space' : word ? 'word' : number ? 'number' : 'symbol',
      line,
      directive,
    });
    if (space) line += text.split('\n').length - 1;
  }
  return tokens;
}
