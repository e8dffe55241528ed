import type { Expr } from '../../ir/expr.ts';
import { outputCount, type NodeInfo } from './info.ts';

/** The node output that an expression is. */
export interface Origin {
  readonly node: NodeInfo;
  readonly port: string;
}

export type Origins = ReadonlyMap<Expr, Origin>;

/** The output that a node's label and id stand for. */
export function isMainOutput({ node, port }: Origin): boolean {
  return port === 'result' || outputCount(node) === 1;
}

/** The name that the user gave a value, which then gets a variable even where it could be inlined. */
export function labelOf(origin: Origin | undefined): string | undefined {
  const label = origin?.node.entry.label?.trim();
  return origin && label && isMainOutput(origin) ? label : undefined;
}

/** Adds a node's outputs, after those of the nodes that feed it. A value that it only passes on stays its maker's. */
export function addOrigins(node: NodeInfo, origins: Map<Expr, Origin>): void {
  for (const port in node.outputSpecs) {
    const value = node.results?.[port];
    if (value && !origins.has(value)) origins.set(value, { node, port });
  }
}
