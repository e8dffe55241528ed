import type { ExprTable } from '../../ir/table.ts';
import { outputCount, type NodeInfo } from './info.ts';

/** The node output that an expression is. */
export interface Origin {
  readonly node: string;
  readonly name: string;
  /** The user named it, so it gets a variable even where it could be inlined. */
  readonly labelled: boolean;
}

export type Origins = Pick<ExprTable<Origin>, 'get'>;

/** Adds a node's outputs, after those of the nodes that feed it. A value that it only passes on stays its maker's. */
export function addOrigins(node: NodeInfo, origins: ExprTable<Origin>): void {
  const { id, entry, outputSpecs, results } = node;
  const label = entry.label?.trim();
  let outputs: number | undefined;
  for (const port in outputSpecs) {
    const value = results?.[port];
    if (!value) continue;
    const main = port === 'result' || (outputs ??= outputCount(node)) === 1;
    const name = main ? label || id : `${label || id} ${port}`;
    origins.add(value, { node: id, name, labelled: main && Boolean(label) && value.type.kind !== 'opaque' });
  }
}
