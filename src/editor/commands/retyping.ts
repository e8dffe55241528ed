import type { Analysis } from '../../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import type { GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { FUNCTION_PART, GRAPH_OUTPUTS, parseGraphKey } from '../../document/graphs.ts';
import type { GraphDocument } from '../../document/schema.ts';
import type { PortRef } from '../../document/wires.ts';
import { nodesWithPorts, changePort, portsIn, type PortList } from './ports.ts';

/** One value of a function, loop or branch. In the last two, an input and an output of one name and type are one, as the first passes into the second. */
type PortPositions = readonly { readonly list: PortList; readonly at: number }[];

/** The lists that a node's inputs may stand in, each with the type that its first port is made with. */
function listsOf({ nodes }: Analysis, info: NodeInfo): { list: PortList; fresh?: string }[] {
  if (info.declaration?.kind === 'functions')
    return [{ list: { of: 'function', owner: info.declaration.name, list: 'inputs' } }];
  const inside = info.entry.type === GRAPH_OUTPUTS;
  if (!inside && !info.definition?.inner) return [];
  const { owner, part } = inside ? parseGraphKey(info.graph) : { owner: info.id, part: '' };
  if (part === FUNCTION_PART) return [{ list: { of: 'function', owner, list: 'outputs' } }];
  return (['carried', 'inputs', 'outputs'] as const).flatMap((list) => {
    const spec = own(nodes.get(owner)?.definition?.params, list);
    return spec?.kind === 'ports' ? { list: { of: 'node', owner, list }, fresh: spec.fresh[0]?.type } : [];
  });
}

/** The value behind an input of a call, a loop, a branch or their Outputs, if it has the type that it was made with and nothing feeds it. */
export function retypablePorts(analysis: Analysis, { node, port }: PortRef): PortPositions | undefined {
  const { document } = analysis;
  const info = analysis.nodes.get(node);
  if (!info || own(info.entry.inputs, port) !== undefined) return undefined;
  const type = info.inputs.find(({ name }) => name === port)?.spec.type?.name;
  const listed = listsOf(analysis, info).flatMap(({ list, fresh }) => {
    const at = portsIn(document, list).findIndex((each) => each.name === port && each.type === type);
    return at >= 0 && (type === 'float' || type === fresh) ? { list, at } : [];
  });
  const fed = listed.some(({ list }) =>
    [...nodesWithPorts(document, list).inputs].some(
      (id) => own(own(document.nodes, id)?.inputs, port) !== undefined,
    ),
  );
  return listed.length > 0 && !fed ? listed : undefined;
}

export function retypeValue(document: GraphDocument, value: PortPositions, type: GlslType): GraphDocument {
  return value.reduce((edited, { list, at }) => {
    const port = portsIn(edited, list)[at];
    return port ? changePort(edited, list, at, { ...port, type: type.name }) : edited;
  }, document);
}
