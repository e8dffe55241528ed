import { own } from '../../core/values.ts';
import { ExprTable } from '../../ir/table.ts';
import type { Analysis } from '../analysis/analyze.ts';
import { outputCount } from '../analysis/info.ts';
import type { Origin, Origins } from '../print/slots.ts';

/** The node output behind each expression. A value that a node only passes on stays its maker's. */
export function originsOf({ nodes }: Analysis): Origins {
  const origins = new ExprTable<Origin>();
  for (const node of nodes.values()) {
    const { id, entry, outputSpecs, results } = node;
    const label = entry.label?.trim();
    let outputs: number | undefined;
    for (const port in outputSpecs) {
      const value = own(results, port);
      if (!value) continue;
      const main = port === 'result' || (outputs ??= outputCount(node)) === 1;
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
