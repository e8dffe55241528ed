import type { Expr } from '../../ir/expr.ts';
import type { Analysis } from '../analysis/analyze.ts';
import type { Origin } from '../print/body.ts';

/** The node output behind each expression. A value that a node only passes on stays its maker's. */
export function originsOf({ nodes }: Analysis): Map<Expr, Origin> {
  const origins = new Map<Expr, Origin>();
  for (const { id, entry, outputs } of nodes.values()) {
    const label = entry.label?.trim();
    for (const { name: port, value } of outputs) {
      if (!value || origins.has(value)) continue;
      const single = outputs.length === 1;
      const name = single ? label || id : `${label || id} ${port}`;
      origins.set(value, {
        node: id,
        name,
        labelled: single && Boolean(label) && value.type.kind !== 'opaque',
      });
    }
  }
  return origins;
}
