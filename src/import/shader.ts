import { analyze, outputValue } from '../compiler/analysis/analyze.ts';
import { compileAnalysis } from '../compiler/compile.ts';
import { TARGETS } from '../compiler/targets.ts';
import { count, error, isError, quote, warning, type Diagnostic, type Place } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import type { GraphDocument } from '../document/schema.ts';
import type { Stage } from '../ir/expr.ts';
import { isForVulkan } from './declarations/dialect.ts';
import { Inexpressible } from './flow/values.ts';
import { attempt, overLimit, Problem, Refusal, Report } from './glsl/problem.ts';
import { placeOf, problemAt, type Token } from './glsl/tokens.ts';
import { buildDocument, type Parsed } from './graph/document.ts';
import type { Entries } from './graph/entries.ts';
import { Draft, type Tie } from './interface/draft.ts';
import { inputDeclarations, missingInputs } from './shadertoy.ts';
import { stagesIn, type ImportOptions, type ShaderSource, type StageText } from './stages.ts';
import { isLaterFunction } from './syntax/built-ins.ts';
import { readUnit } from './syntax/unit.ts';

export { shaderKind, type ImportOptions, type ShaderSource } from './stages.ts';
export type { Tie };

export interface ImportReport {
  /** Each Code node: the function or built-in call that it holds, and why that is not made of nodes. */
  readonly codeNodes: readonly {
    readonly node: string;
    readonly name: string;
    readonly reason: string;
    readonly place: Place;
  }[];
  readonly ties: readonly Tie[];
  /** Names of the interface that some target reserves, each with the one that it has in the graph. */
  readonly renamed: Readonly<Record<string, string>>;
  /** Names that have no value. Give them in `defines` and import again. */
  readonly missing: readonly string[];
}

export interface ImportResult {
  /** Null when the shader is refused. It has no `positions`. */
  readonly document: GraphDocument | null;
  readonly diagnostics: Diagnostic[];
  readonly report: ImportReport;
}

function parse(stage: Stage, { tokens: all, entry }: StageText, report: Report): Parsed {
  const isWebGl = all.some(({ text }) => text === '#version 300 es');
  const tokens = all.filter(({ kind }) => kind !== 'directive');
  const inputs = tokens.some(({ text }) => text === 'mainImage')
    ? missingInputs(tokens)
    : new Map<string, Token>();
  const cubes = new Set<string>();
  for (;;) {
    const whole = [...inputDeclarations(inputs, cubes, report), ...tokens];
    const unit = attempt(() =>
      readUnit(stage, whole, tokens.at(-1) ?? entry, isWebGl || isForVulkan(tokens), report),
    );
    if (!(unit instanceof Problem)) {
      const routine = unit.routines.find(({ name, definition }) => name === entry.text && definition);
      const signature = routine?.parameters
        .map(({ direction, variable }) => `${direction.replace('inout', 'out')} ${variable.type.name}`)
        .join();
      if (routine && signature === (entry.text === 'main' ? '' : 'out vec4,in vec2'))
        return { unit, entry: routine };
      throw problemAt(
        entry,
        'no-entry',
        'A shader starts at void main() or at void mainImage(out vec4, in vec2), with a body.',
      );
    }
    // On Shadertoy a channel's type is a setting, which shows in the text only by how the channel is sampled.
    const { code, place } = unit.diagnostic;
    const call =
      code === 'no-overload'
        ? tokens.findIndex(
            (token, at) =>
              tokens[at + 2]?.text.startsWith('iChannel') &&
              JSON.stringify(placeOf(token)) === JSON.stringify(place),
          )
        : -1;
    const channel = tokens[call + 2]?.text ?? '';
    if (call < 0 || !inputs.has(channel) || cubes.has(channel)) throw unit;
    cubes.add(channel);
  }
}

function only(stage: Stage, stages: readonly StageText[]): StageText | undefined {
  const other = stages.find((each) => each.stage === 'other');
  if (other)
    throw problemAt(
      other.entry,
      'unsupported',
      'A graph has a vertex and a fragment stage, but this shader is for another.',
    );
  const [first, second] = stages.filter((each) => each.stage === stage);
  if (second)
    throw problemAt(
      second.entry,
      'several-shaders',
      `This is a second ${stage} shader.`,
      'Import one program at a time.',
    );
  return first;
}

function noShader(stage: Stage, { file }: ShaderSource, stages: readonly StageText[]): Problem {
  const [other] = stages;
  const place = other ? placeOf(other.entry) : { ...(file !== undefined && { file }), line: 1, column: 1 };
  if (!other)
    return new Problem(
      error('no-entry', 'There is no shader here: nothing defines void main() or mainImage().', place),
    );
  const message =
    stage === 'vertex'
      ? 'This is not a vertex shader: it never writes gl_Position.'
      : 'This is a vertex shader, and a program also needs a fragment shader.';
  return new Problem(
    error('wrong-stage', message, place, 'Give the vertex shader first, then the fragment shader.'),
  );
}

/** Compiles the graph, and sets the type of every wire against the source's, so that a graph is never given on trust. */
function verify(document: GraphDocument, entries: Entries, { tokens }: Draft, entry: Token): void {
  if (Object.keys(document.nodes).length > LIMITS.nodes)
    throw overLimit('The graph would be over', count(LIMITS.nodes, 'node'), placeOf(entry));
  const analysis = analyze(document);
  const problem = compileAnalysis(analysis, TARGETS.gl420).diagnostics.find(isError);
  if (problem) {
    const { declaration, node = '' } = problem.place;
    const name = (declaration ?? analysis.nodes.get(node)?.declaration)?.name ?? '';
    throw new Problem({ ...problem, place: placeOf(tokens.get(name) ?? entry) });
  }
  for (const { id, port, type } of entries.expected) {
    const found = outputValue(analysis.nodes.get(id), port)?.type.name;
    if (found === type.name) continue;
    const message = `The graph would have ${found} at ${quote(`${id}.${port}`)}, where the shader has ${type.name}.`;
    throw problemAt(entry, 'internal', message, 'This is a bug in Blockwire.');
  }
}

function programName({ file = '' }: ShaderSource): string {
  return /([^/\\.<>]+)[^/\\<>]*$/.exec(file)?.[1] ?? 'main';
}

/**
 * Turns a fragment shader, or a vertex and a fragment shader, into a graph that draws the same picture. `fragment`
 * may hold both. What a graph cannot keep is refused, and nothing that the text holds makes this throw.
 */
export function importShader(
  sources: { readonly vertex?: ShaderSource; readonly fragment: ShaderSource },
  options: ImportOptions = {},
): ImportResult {
  const report = new Report();
  let start: Place = {};
  const refuse = (diagnostics: Diagnostic[], missing: readonly string[] = []): ImportResult => ({
    document: null,
    diagnostics: [...report.diagnostics, ...diagnostics],
    report: { codeNodes: [], ties: [], renamed: {}, missing },
  });
  try {
    const first = sources.vertex && stagesIn(sources.vertex, options, report);
    const second = stagesIn(sources.fragment, options, report);
    if (report.diagnostics.some(isError)) return refuse([]);
    const [vertexText, fragmentText] = [
      only('vertex', (first ?? second).stages),
      only('fragment', second.stages),
    ];
    if (sources.vertex && !vertexText) throw noShader('vertex', sources.vertex, first?.stages ?? []);
    if (!fragmentText) throw noShader('fragment', sources.fragment, second.stages);
    start = placeOf(fragmentText.entry);
    const vertex = vertexText && parse('vertex', vertexText, report);
    const fragment = parse('fragment', fragmentText, report);

    const draft = new Draft(
      vertex ? [vertex.unit, fragment.unit] : [fragment.unit],
      [first?.text ?? '', second.text],
      report,
    );
    const { document, entries } = buildDocument(draft, programName(sources.fragment), vertex, fragment);
    verify(document, entries, draft, fragment.entry.token);
    const codeNodes = [...draft.program.codeNotes].flatMap(([node, { name, reason, token }]) => {
      const id = entries.ids.get(node);
      return id ? [{ node: id, name, reason, place: placeOf(token) }] : [];
    });
    for (const { name, reason, place } of codeNodes) {
      const hint =
        isLaterFunction(name) || reason.includes('array of arrays')
          ? 'WebGL2 and OpenGL 3.3 lack that, so the preview cannot show it.'
          : 'Its text goes to every target as it is, and may not suit them all.';
      report.add(warning('code-node', `${name}() became a Code node, because ${reason}.`, place, hint));
    }
    const renamed = Object.fromEntries(draft.renamed);
    return {
      document,
      diagnostics: report.diagnostics,
      report: { codeNodes, ties: draft.ties, renamed, missing: [] },
    };
  } catch (thrown) {
    if (thrown instanceof Inexpressible)
      return refuse([
        error(
          'unsupported',
          `An input or output of the shader cannot be kept, because ${thrown.message}.`,
          start,
        ),
      ]);
    if (thrown instanceof Refusal) return refuse([thrown.diagnostic]);
    if (!(thrown instanceof Problem)) throw thrown;
    const hint = thrown.missing.length > 0 && options.defineHint?.(thrown.missing);
    return refuse([hint ? { ...thrown.diagnostic, hint } : thrown.diagnostic], thrown.missing);
  }
}
