import { isRecord } from '../core/values.ts';
import { documentSchema, type GraphDocument } from './schema.ts';
import { partOf, type SchemaNode } from './schema-tree.ts';

/** Lists that get a line per item wherever they stand. */
const LISTED = ['members', 'draws'];

/** The schema's keys in its order, then unknown ones. Nodes and positions keep their order; other records are sorted. */
function keysOf(data: object, schema: SchemaNode | undefined, depth: number): string[] {
  const keys = Object.entries(data).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  if (!schema?.entries) return schema?.value && depth > 1 ? keys.sort() : keys;
  const known = Object.keys(schema.entries);
  return [...known.filter((key) => keys.includes(key)), ...keys.filter((key) => !known.includes(key))];
}

function print(data: unknown, schema: SchemaNode | undefined, depth: number, listed: boolean): string {
  if (!isRecord(data) && !Array.isArray(data)) return JSON.stringify(data) ?? 'null';
  const parts = Array.isArray(data)
    ? data.map((item, at) => print(item, partOf(schema, at), depth + 1, false))
    : keysOf(data, schema, depth).map(
        (key) =>
          `${JSON.stringify(key)}: ${print(data[key], partOf(schema, key), depth + 1, LISTED.includes(key))}`,
      );
  const [open, close] = Array.isArray(data) ? '[]' : '{}';
  if (parts.length === 0) return `${open}${close}`;
  if (depth < 2 || (listed && schema?.item) || parts.some((part) => part.includes('\n'))) {
    const indent = '  '.repeat(depth);
    return `${open}\n${parts.map((part) => `${indent}  ${part}`).join(',\n')}\n${indent}${close}`;
  }
  return Array.isArray(data) ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
}

/** The text of a graph file: a line per node, member, draw and position, so that an edit is a small diff. */
export function serializeDocument(document: GraphDocument): string {
  return `${print(document, documentSchema, 0, false)}\n`;
}
