import { count, error, quote, warning, type Place } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { shadersIn } from './text/shaders.ts';
import { tokenize } from './lexer.ts';
import { overLimit, type Report } from './problem.ts';
import { openSource, startOf, type SourceFile } from './source.ts';
import { placeOf, type Cursor, type Token } from './tokens.ts';

export interface IncludeRequest {
  readonly name: string;
  /** The file that holds the `#include`. */
  readonly from: string | undefined;
}

export interface IncludedFile {
  /** Names the file in diagnostics, and must be the same each time the same file is given. */
  readonly file: string;
  readonly content: string | Uint8Array;
}

/** Finds an included file, or gives undefined if there is none. */
export type IncludeReader = (request: IncludeRequest) => IncludedFile | undefined;

export interface Included {
  readonly file: string;
  readonly tokens: readonly Token[];
}

/** The name in `#include "name"` or `#include <name>`, or in a bare `#include name`, as some engines write. */
function includedName(line: Cursor): string {
  const written = line.tokens.map(({ text, afterSpace }) => (afterSpace ? ` ${text}` : text)).join('');
  const name = /^ ?(?:["“”]([^"“”]+)["“”]|<([^>]+)>|'([^']+)'|([\w./\\-]+))/.exec(written)?.slice(1).join('');
  if (!name) throw line.unexpected('a file name in quotes');
  return name.trim();
}

/** Opens the files of one shader, each once and together within the limits. */
export class Files {
  readonly #read: IncludeReader | undefined;
  readonly #report: Report;
  readonly #found = new Map<string, Included | undefined>();
  readonly #byName = new Map<string, Included>();
  #bytes = 0;
  #includes = 0;

  constructor(read: IncludeReader | undefined, report: Report) {
    this.#read = read;
    this.#report = report;
  }

  /** `place` is where to report a file that is one too many. */
  open(content: string | Uint8Array, name: string | undefined, place = startOf(name)): SourceFile {
    this.#bytes += content.length;
    if (this.#bytes > LIMITS.glslBytes)
      throw overLimit('The GLSL is larger than', `${LIMITS.glslBytes / 2 ** 20} MiB`, place);
    return openSource(content, name);
  }

  /** What an `#include` names. A file that is missing is reported. */
  include(directive: Token, line: Cursor, depth: number): Included | undefined {
    const place = placeOf(line.peek());
    const hint = 'If a file includes itself, give it an include guard or #pragma once.';
    if (depth >= LIMITS.includeDepth)
      throw overLimit('Includes nest deeper than', `${LIMITS.includeDepth}`, place, hint);
    if (++this.#includes > LIMITS.includes)
      throw overLimit('The GLSL has more than', count(LIMITS.includes, 'include'), place);
    const request = { name: includedName(line), from: place.file };
    const key = JSON.stringify(request);
    if (!this.#found.has(key)) this.#found.set(key, this.#find(request, place));
    return this.#found.get(key);
  }

  #find(request: IncludeRequest, place: Place): Included | undefined {
    const name = quote(request.name);
    if (!this.#read) {
      const message = `${name} is not at hand, so whatever it defines is left out.`;
      this.#report.add(warning('missing-include', message, place, 'Paste its text in place of this line.'));
      return undefined;
    }
    const found = this.#read(request);
    if (!found) {
      this.#report.add(error('missing-include', `The included file ${name} was not found.`, place));
      return undefined;
    }
    let included = this.#byName.get(found.file);
    if (!included) {
      const source = this.open(found.content, found.file, place);
      const tokens = shadersIn(source.content).flatMap((code) => tokenize(code, source, this.#report));
      included = { file: found.file, tokens };
      this.#byName.set(found.file, included);
    }
    return included;
  }
}
