import type { Diagnostic } from '../core/diagnostics.ts';
import { tokenize } from '../glsl/lexer.ts';
import type { Report } from '../glsl/problem.ts';
import { openSource } from '../glsl/source.ts';
import { placeOf, type Token } from '../glsl/tokens.ts';
import { builtInType, isOpaque } from '../glsl/type-names.ts';

const INPUTS: Readonly<Record<string, string>> = {
  iResolution: 'vec3',
  iTime: 'float',
  iGlobalTime: 'float',
  iTimeDelta: 'float',
  iFrameRate: 'float',
  iFrame: 'int',
  iChannelTime: 'float[4]',
  iChannelResolution: 'vec3[4]',
  iMouse: 'vec4',
  iDate: 'vec4',
  iSampleRate: 'float',
  iChannel0: 'sampler2D',
  iChannel1: 'sampler2D',
  iChannel2: 'sampler2D',
  iChannel3: 'sampler2D',
};

/** The inputs that Shadertoy would declare and that the shader names but does not declare itself, each with its first use. */
export function missingInputs(tokens: readonly Token[]): Map<string, Token> {
  const uses = new Map<string, Token>();
  const declared = new Set<string>();
  let depth = 0;
  let declares = false;
  for (const token of tokens) {
    const { text } = token;
    depth += Number('({'.includes(text)) - Number(')}'.includes(text));
    declares =
      depth === 0 &&
      (Boolean(builtInType(text)) || isOpaque(text) || (declares && text !== ';' && text !== '='));
    if (!Object.hasOwn(INPUTS, token.text)) continue;
    if (declares) declared.add(token.text);
    if (!uses.has(token.text)) uses.set(token.text, token);
  }
  return new Map([...uses].filter(([name]) => !declared.has(name)));
}

/** Their declarations, in Shadertoy's order, each placed at its first use. The channels in `cubes` are cube maps. */
export function inputDeclarations(
  inputs: ReadonlyMap<string, Token>,
  cubes: ReadonlySet<string>,
  report: Report,
): Token[] {
  return Object.entries(INPUTS).flatMap(([name, type]) => {
    const use = inputs.get(name);
    if (!use) return [];
    const source = openSource(`uniform ${cubes.has(name) ? 'samplerCube' : type} ${name};`, undefined);
    return tokenize(source.content, source, report).map((token) => ({
      ...token,
      locate: use.locate,
      at: use.at,
    }));
  });
}

/** The channel that is the first argument of a call for which there is no overload, if that is the problem. */
export function refusedChannel(tokens: readonly Token[], { code, place }: Diagnostic): string | undefined {
  if (code !== 'no-overload') return undefined;
  const isCall = (token: Token | undefined): boolean =>
    token !== undefined && JSON.stringify(placeOf(token)) === JSON.stringify(place);
  return tokens.find(({ text }, at) => text.startsWith('iChannel') && isCall(tokens[at - 2]))?.text;
}
