import { analyze } from '../../src/compiler/analysis/analyze.ts';
import { excerpt, withoutLooseWires } from '../../src/editor/commands/excerpts.ts';
import { compile, formatDiagnostic, parseDocument, serializeDocument } from '../../src/index.ts';

/** The errors of a document once it has been saved and opened again. */
export function errorsOf(document) {
  const { diagnostics } = compile(parseDocument(serializeDocument(document)).document, { target: 'webgl2' });
  return diagnostics.filter(({ severity }) => severity === 'error').map((each) => formatDiagnostic(each));
}

export const topIds = ({ nodes }) => Object.keys(nodes).filter((id) => !nodes[id].in);

/** What the clipboard holds after some nodes, or all, were copied. */
export const copied = (document, ids = topIds(document)) =>
  withoutLooseWires(excerpt(document, analyze(document), new Set(ids)));
