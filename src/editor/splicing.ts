import { analyze } from '../compiler/analysis/analyze.ts';
import type { GraphDocument } from '../document/schema.ts';
import { parseWire, wireText, type PortRef } from '../document/wires.ts';
import { connect, mapInputs, removeNodes, setInput } from './commands/graph.ts';
import { bestWire, typeAt, wired, type AnalyzedDocument } from './wiring.ts';

/** Runs the wire that ends at `to` through a node. Undefined if the node has no ports that take it as it is. */
export function splice(
  { document, analysis }: AnalyzedDocument,
  id: string,
  to: PortRef,
): GraphDocument | undefined {
  const from = analysis.nodes.get(to.node)?.inlets.find(({ port }) => port === to.port)?.from;
  const first = from && bestWire(analysis, id, { ...from, side: 'output' });
  if (!first?.verdict.ok || first.verdict.convert) return undefined;
  const half = setInput(wired({ document, analysis }, first.from, first.to, first.verdict), to, undefined);
  const second = bestWire(analyze(half, analysis), id, { ...to, side: 'input' });
  return second?.verdict.ok && !second.verdict.convert && !second.verdict.retype
    ? connect(half, second.from, second.to)
    : undefined;
}

/** Removes nodes, and joins each wire that left one to what fed it: its first input of that type, or else its first. */
export function dissolve({ document, analysis }: AnalyzedDocument, ids: ReadonlySet<string>): GraphDocument {
  const bridged = mapInputs(document, (input) => {
    if (typeof input !== 'string') return input;
    let from: PortRef | undefined = parseWire(input);
    while (from && ids.has(from.node)) {
      const info = analysis.nodes.get(from.node);
      const type: string | undefined = typeAt(analysis, 'output', from)?.name;
      const feeds: PortRef[] = (info?.inputs ?? []).flatMap(
        ({ name }) => info?.inlets.find(({ port, source }) => port === name && source)?.from ?? [],
      );
      from = feeds.find((each) => typeAt(analysis, 'output', each)?.name === type) ?? feeds[0];
    }
    return from && (from.port ? wireText(from) : input);
  });
  return removeNodes(bridged, ids);
}
