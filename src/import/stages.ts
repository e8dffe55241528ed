import type { Stage } from '../ir/expr.ts';
import type { ReadOptions } from './blocks.ts';
import { assumed } from '../glsl/conditions.ts';
import { Files } from '../glsl/files.ts';
import { tokenize } from '../glsl/lexer.ts';
import { Preprocessor, unknownDirective } from '../glsl/preprocessor.ts';
import { Problem, Refusal, Report } from '../glsl/problem.ts';
import type { Token } from '../glsl/tokens.ts';
import { shadersIn } from '../glsl/text/shaders.ts';

/** A shader as text, or as the bytes of a file in any encoding. `file` names it in diagnostics. */
export type ShaderSource = { readonly file?: string } & (
  { readonly text: string } | { readonly bytes: Uint8Array }
);

export type ImportOptions = Omit<ReadOptions, 'file'>;

/** The preprocessed tokens of one shader. `other` is a geometry, tessellation or compute shader. */
export interface StageText {
  readonly stage: Stage | 'other';
  /** The name of its `main` or `mainImage`. */
  readonly entry: Token;
  readonly tokens: readonly Token[];
}

/** The macros by which one text holds both stages. */
const SWITCHES =
  /^[ \t]*#[ \t]*(?:if|elif)\w*[ \t(!]+(?:defined[ \t(]*)?((?:COMPILING_|TYPE_|(?:SHADER_)?STAGE_)?(?:(VERTEX|VERT|VS)|FRAGMENT|FRAG|FS|PIXEL)(?:_SHADER|_STAGE|_PROGRAM)?)\b/gm;
/** In a text with no vertex shader, these are likelier to switch an effect on. */
const DOUBTFUL_SWITCH = /^(PIXEL|FS)$/;
/** The lines at which some engines cut a file into stages. */
const DIVIDERS = ['#version', '#shader', '#type', '#stage'];
const OTHER_STAGES = /^(EmitVertex|local_size_x|gl_TessCoord|gl_TessLevelOuter|gl_GlobalInvocationID)$/;

function hasVersion(tokens: readonly Token[]): boolean {
  return tokens.some(
    ({ text, startsLine }, at) => startsLine && text === '#' && tokens[at + 1]?.text === 'version',
  );
}

/** The index of the name in each definition of `main`, or failing that of `mainImage`. */
function entriesIn(tokens: readonly Token[]): number[] {
  const named = (name: string): number[] =>
    tokens.flatMap(({ text }, at) =>
      text === name && tokens[at - 1]?.text === 'void' && tokens[at + 1]?.text === '(' ? [at] : [],
    );
  const mains = named('main');
  return mains.length > 0 ? mains : named('mainImage').slice(-1);
}

/** Cuts where a `#version` starts another shader, and between two `main`s that have none. */
function cut(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]];
  for (const token of tokens) {
    if (token.kind === 'directive' && DIVIDERS.includes(token.text.split(' ')[0] ?? '')) parts.push([]);
    parts.at(-1)?.push(token);
  }
  return parts.flatMap((part) => {
    const ends = entriesIn(part)
      .slice(0, -1)
      .map((entry) => {
        let at = entry;
        while (at < part.length && part[at]?.text !== '{') at++;
        for (let depth = 1; depth > 0 && ++at < part.length;)
          depth += Number(part[at]?.text === '{') - Number(part[at]?.text === '}');
        return at + 1;
      });
    return [0, ...ends].map((from, at) => part.slice(from, ends[at]));
  });
}

/** Only `#version` stays. */
function withoutDirectives(tokens: readonly Token[], report: Report): Token[] {
  return tokens.filter((token) => {
    const [name = ''] = token.text.split(' ');
    if (token.kind === 'directive' && ![...DIVIDERS, '#extension', '#include'].includes(name))
      report.add(unknownDirective(token));
    return token.kind !== 'directive' || name === '#version';
  });
}

/** The shaders in a source, and its text. Code with no entry belongs to each shader after it. */
export function stagesIn(
  source: ShaderSource,
  options: ImportOptions,
  report: Report,
): { stages: StageText[]; text: string } {
  const files = new Files(options.readInclude, report);
  const file = files.open('text' in source ? source.text : source.bytes, source.file);
  const listings = shadersIn(file.content).map((listing) => tokenize(listing, file, report));

  const { text } = file.content;
  // Shaders with no #version come from WebGL and Shadertoy.
  const dialect: Readonly<Record<string, number>> = listings.some(hasVersion)
    ? {}
    : { GL_ES: 1, GL_FRAGMENT_PRECISION_HIGH: 1, __VERSION__: text.includes('mainImage') ? 300 : 100 };

  const read = (switches: readonly string[], isQuiet: (name: string) => boolean): StageText[] => {
    const defines = {
      ...dialect,
      ...Object.fromEntries(switches.map((name) => [name, 1])),
      ...options.defines,
    };
    const preprocessor = new Preprocessor(files, defines, report);
    const stages: StageText[] = [];
    let shared: Token[] = [];
    for (const listing of listings) {
      const { tokens, assumptions } = preprocessor.run(listing);
      for (const each of assumptions.filter(({ names }) => !names.every(isQuiet)))
        report.add(assumed(each, 'What is imported').advised(options.defineHint));
      for (const part of cut(tokens).map((each) => withoutDirectives(each, report))) {
        const entry = part[entriesIn(part)[0] ?? -1];
        const isOther = part.some(({ text }) => OTHER_STAGES.test(text));
        const stage = isOther
          ? 'other'
          : part.some(({ text }) => text === 'gl_Position')
            ? 'vertex'
            : 'fragment';
        if (entry) stages.push({ stage, entry, tokens: [...shared, ...part] });
        else shared = [...shared, ...part];
      }
    }
    return stages;
  };

  const switches = [...text.matchAll(SWITCHES)]
    .map(([, name = '', isVertex]) => ({ name, stage: isVertex ? 'vertex' : 'fragment' }))
    .filter(({ name }) => !DOUBTFUL_SWITCH.test(name) || text.includes('gl_Position'));
  const isQuiet = (name: string): boolean =>
    /^(GL_ES|GL_FRAGMENT_PRECISION_HIGH|HW_PERFORMANCE)$/.test(name) ||
    switches.some((each) => each.name === name);
  if (switches.length === 0) return { stages: read([], isQuiet), text };
  const stages = ['vertex', 'fragment'].flatMap((stage) =>
    read(
      switches.filter((each) => each.stage === stage).map(({ name }) => name),
      isQuiet,
    ).filter((each) => each.stage === stage || each.stage === 'other'),
  );
  return { stages, text };
}

/** What a text holds, for deciding what to do with a paste or a dropped file. It never throws for what the text is. */
export function shaderKind(source: string | Uint8Array): Stage | 'both' | 'none' {
  try {
    const { stages } = stagesIn(
      typeof source === 'string' ? { text: source } : { bytes: source },
      {},
      new Report(),
    );
    // `void main()` alone could be C.
    const isGlsl = ({ tokens }: StageText): boolean =>
      tokens.some(({ text }) => /^(gl_\w+|[iu]?vec[234]|#version .*)$/.test(text));
    const [hasVertex, hasFragment] = ['vertex', 'fragment'].map((stage) =>
      stages.some((each) => each.stage === stage && isGlsl(each)),
    );
    return hasVertex ? (hasFragment ? 'both' : 'vertex') : hasFragment ? 'fragment' : 'none';
  } catch (thrown) {
    if (thrown instanceof Problem || thrown instanceof Refusal) return 'none';
    throw thrown;
  }
}
