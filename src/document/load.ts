import { error, isError, quote, type Diagnostic } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { decodeText, positionFinder } from '../core/text.ts';
import { describeValue, isRecord } from '../core/values.ts';
import { countPassed } from './counts.ts';
import { readJson } from './json.ts';
import { migrate } from './migrations.ts';
import { FORMAT_VERSION, type GraphDocument } from './schema.ts';
import { validate } from './validate.ts';

export interface ParseResult {
  /** Null when the text is not a graph file. A graph with a mistake in it still loads; `compile` finds that. */
  readonly document: GraphDocument | null;
  readonly diagnostics: Diagnostic[];
}

const START = { line: 1, column: 1 };

function refuse(diagnostic: Diagnostic): ParseResult {
  return { document: null, diagnostics: [diagnostic] };
}

function sizeProblem(bytes: number): Diagnostic | undefined {
  if (bytes <= LIMITS.graphFileBytes) return undefined;
  return error(
    'limit',
    `The file is over the limit of ${LIMITS.graphFileBytes / 2 ** 20} MiB for a graph.`,
    {},
  );
}

function notJson(text: string): Diagnostic {
  const isWrapped = /"format"\s*:\s*"blockwire"/.test(text);
  const hint = isWrapped
    ? 'Remove what stands around the graph, such as a comment or a Markdown fence.'
    : undefined;
  return error(
    'not-a-graph',
    'This is not a Blockwire graph, which is JSON that starts with {.',
    START,
    hint,
  );
}

function headerProblem({ format, version }: Readonly<Record<string, unknown>>): Diagnostic | undefined {
  if (format === 'blockwire-layout') {
    const hint = 'Open the .blockwire.json file that it was built from.';
    return error('not-a-graph', 'This is an exported layout, not a graph.', START, hint);
  }
  if (format !== 'blockwire') {
    const found =
      typeof format === 'string'
        ? `its format is ${quote(format)}, not "blockwire"`
        : 'it has no "format": "blockwire"';
    return error('not-a-graph', `This JSON is not a Blockwire graph: ${found}.`, START);
  }
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    const found = version === undefined ? 'it is missing' : `it is ${describeValue(version)}`;
    return error('invalid-file', `"version" must be a whole number from 1, but ${found}.`, START);
  }
  if (version <= FORMAT_VERSION) return undefined;
  const message = `The file is from a newer Blockwire: it has version ${version}, and this one reads up to version ${FORMAT_VERSION}.`;
  return error('newer-version', message, START, 'Update Blockwire to open it.');
}

/** The one way in for files, presets and autosaves: limits, decode, parse, migrate, validate. It never throws. */
export function parseDocument(source: string | Uint8Array): ParseResult {
  const tooLarge = sizeProblem(source.length);
  if (tooLarge) return refuse(tooLarge);

  const decoded = typeof source === 'string' ? { text: source, exact: true } : decodeText(source);
  const text = decoded.text.replace(/^\uFEFF+/, '');
  if (text.trim() === '') return refuse(error('invalid-json', 'The file is empty.', {}));
  if (!text.trimStart().startsWith('{')) return refuse(notJson(text));
  if (!decoded.exact) {
    // A code page cannot be told from the bytes, and a wrong guess would garble labels for good.
    const place = positionFinder(text)(text.indexOf('\uFFFD'));
    return refuse(
      error('encoding', 'The text here is neither UTF-8 nor UTF-16.', place, 'Save the file as UTF-8.'),
    );
  }
  const json = readJson(text);
  if (json.problem) return refuse(json.problem);

  const data = isRecord(json.data) ? json.data : {};
  const problem = headerProblem(data);
  if (problem) return refuse(problem);
  // Counted before the data is validated, so that a refusal is quick.
  const limit = countPassed(data);
  if (limit) return refuse(error('limit', `The graph is over the limit of ${limit}.`, {}));

  const { document, diagnostics } = validate(migrate(data), text);
  return { document: diagnostics.some(isError) ? null : document, diagnostics };
}
