import { count, DECLARATION_KINDS, declarationNoun } from '../core/diagnostics.ts';
import { LIMITS } from '../core/limits.ts';
import { isRecord } from '../core/values.ts';
import { FRAGMENT_OUTPUT } from './graphs.ts';

const listAt = (holder: unknown, key: string): unknown[] =>
  isRecord(holder) && Array.isArray(holder[key]) ? holder[key] : [];

function nodeCounts(record: unknown): { nodes: number; programs: number; code: number } {
  const counts = { nodes: 0, programs: 0, code: 0 };
  if (!isRecord(record)) return counts;
  for (const id of Object.keys(record)) {
    const node = record[id];
    counts.nodes++;
    if (!isRecord(node)) continue;
    if (node.type === FRAGMENT_OUTPUT) counts.programs++;
    if (isRecord(node.params) && typeof node.params.code === 'string') counts.code += node.params.code.length;
  }
  return counts;
}

/** The first limit on a count that a graph is over, such as "100,000 nodes". The data need not have been validated. */
export function countPassed(data: Readonly<Record<string, unknown>>): string | undefined {
  const { nodes, programs, code } = nodeCounts(data.nodes);
  const members = DECLARATION_KINDS.flatMap((kind) => listAt(data, kind)).flatMap((entry) =>
    ['members', 'inputs', 'outputs'].map((key) => listAt(entry, key).length),
  );
  const counts: (readonly [found: number, limit: number, noun: string])[] = [
    [nodes, LIMITS.nodes, 'node'],
    [programs, LIMITS.programs, 'program'],
    [code, LIMITS.allCodeLength, 'Code node character'],
    ...DECLARATION_KINDS.map(
      (kind) => [listAt(data, kind).length, LIMITS.declarations, declarationNoun(kind)] as const,
    ),
    [members.reduce((sum, length) => sum + length, 0), LIMITS.declaredMembers, 'declared member'],
    [listAt(data.scene, 'draws').length, LIMITS.draws, 'draw'],
  ];
  const passed = counts.find(([found, limit]) => found > limit);
  return passed && count(passed[1], passed[2]);
}
