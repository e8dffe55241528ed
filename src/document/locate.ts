import type { Diagnostic, Place } from '../core/diagnostics.ts';
import { findPaths, type JSONPath } from './json.ts';
import type { GraphDocument } from './schema.ts';

function pathOf(document: GraphDocument, { node, port, declaration, draw }: Place): JSONPath {
  if (node !== undefined) return port === undefined ? ['nodes', node] : ['nodes', node, 'inputs', port];
  if (!declaration) return draw === undefined ? [] : ['scene', 'draws', draw];
  // Of two that share a name, the later is the one that was reported.
  const list = document[declaration.kind] ?? [];
  const at = list.findLastIndex(({ name }) => name === declaration.name);
  const entry = list[at];
  const members: readonly { name: string }[] = entry && 'members' in entry ? entry.members : [];
  return [
    declaration.kind,
    at,
    'members',
    members.findLastIndex(({ name }) => name === declaration.member),
  ].slice(0, declaration.member === undefined ? 2 : 4);
}

/** Adds to each of a graph's diagnostics the line and column in the text that the graph was read from. */
export function locateDiagnostics(
  text: string,
  document: GraphDocument,
  diagnostics: readonly Diagnostic[],
): Diagnostic[] {
  const positions = findPaths(
    text,
    diagnostics.map(({ place }) => pathOf(document, place)),
  );
  return diagnostics.map((each, at) => ({ ...each, place: { ...positions[at], ...each.place } }));
}
