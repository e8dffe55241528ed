import { error, isError, warning, type Diagnostic, type Place } from '../core/diagnostics.ts';
import type { GraphDocument } from '../document/schema.ts';
import type { Stage } from '../ir/expr.ts';
import { Inexpressible } from './flow/values.ts';
import { Problem, Refusal, Report } from '../glsl/problem.ts';
import { startOf } from '../glsl/source.ts';
import { placeOf, problemAt } from '../glsl/tokens.ts';
import { buildDocument } from './graph/document.ts';
import { verify } from './graph/verify.ts';
import { Draft, type Tie } from './interface/draft.ts';
import { parseStage } from './parse.ts';
import { stagesIn, type ImportOptions, type ShaderSource, type StageText } from './stages.ts';
import { isLaterFunction } from '../glsl/syntax/built-ins.ts';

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
  const place = other ? placeOf(other.entry) : startOf(file);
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
    const vertex = vertexText && parseStage('vertex', vertexText, report);
    const fragment = parseStage('fragment', fragmentText, report);

    const draft = new Draft(
      vertex ? [vertex.unit, fragment.unit] : [fragment.unit],
      [first?.text ?? '', second.text],
      report,
    );
    const { document, entries } = buildDocument(draft, programName(sources.fragment), vertex, fragment);
    for (const each of verify(document, entries, draft, fragment.entry.token)) report.add(each);
    const codeNodes = [...draft.program.codeNotes].flatMap(([node, { name, reason, token }]) => {
      const id = entries.ids.get(node);
      return id ? [{ node: id, name, reason, place: placeOf(token) }] : [];
    });
    for (const { name, reason, place } of codeNodes) {
      const hint =
        isLaterFunction(name) || reason.includes('array of arrays')
          ? 'WebGL2 and OpenGL 3.3 lack that, so the preview cannot show it.'
          : 'A target that lacks something in it refuses it, and names the line.';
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
    return refuse([thrown.advised(options.defineHint)], thrown.missing);
  }
}
