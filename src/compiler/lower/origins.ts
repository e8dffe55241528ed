import type { Expr } from '../../ir/expr.ts';
import type { Analysis } from '../analysis/analyze.ts';
import type { Origin } from '../print/slots.ts';

/** The node output behind each expression. A value that a node only passes on stays its maker's. */
export function originsOf({ nodes }: Analysis): Map<Expr, Origin> {
  const origins = new Map<Expr, Origin>();
  for (const { id, entry, outputs } of nodes.values()) {
    const label = entry.label?.trim();
    for (const { name: port, value } of outputs) {
      if (!value || origins.has(value)) continue;
      const main = outputs.length === 1 || port === 'result';
      const name = main ? label || id : `${label || id} ${port}`;
      origins.set(value, {
        node: id,
        name,
        labelled: main && Boolean(label) && value.type.kind !== 'opaque',
      });
    }
  }
  return origins;
}
