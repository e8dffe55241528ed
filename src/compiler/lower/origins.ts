import { ExprTable } from '../../ir/table.ts';
import type { Analysis } from '../analysis/analyze.ts';
import type { Origin, Origins } from '../print/slots.ts';

/** The node output behind each expression. A value that a node only passes on stays its maker's. */
export function originsOf({ nodes }: Analysis): Origins {
  const origins = new ExprTable<Origin>(nodes.size);
  for (const { id, entry, outputs } of nodes.values()) {
    const label = entry.label?.trim();
    for (const { name: port, value } of outputs) {
      if (!value) continue;
      const main = outputs.length === 1 || port === 'result';
      const name = main ? label || id : `${label || id} ${port}`;
      origins.add(value, {
        node: id,
        name,
        labelled: main && Boolean(label) && value.type.kind !== 'opaque',
      });
    }
  }
  return origins;
}
