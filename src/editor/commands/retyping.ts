import type { Analysis } from '../../compiler/analysis/analyze.ts';
import type { GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { FUNCTION_PART, GRAPH_OUTPUTS, parseGraphKey } from '../../document/graphs.ts';
import type { GraphDocument } from '../../document/schema.ts';
import type { PortRef } from '../../document/wires.ts';
import { bearers, changePort, portsIn, type PortList } from './ports.ts';

/** One value of a loop or branch. An input and an output of one name and type are one, as the first passes into the second. */
type Listed = readonly { readonly list: PortList; readonly at: number }[];

/** The value behind an input of a loop, a branch or their Outputs, if it has the type that it was made with and nothing feeds it. */
export function undecidedValue(
  document: GraphDocument,
  { nodes }: Analysis,
  { node, port }: PortRef,
): Listed | undefined {
  const info = nodes.get(node);
  const inside = info?.entry.type === GRAPH_OUTPUTS;
  if (!info || !(inside || info.definition?.inner)) return undefined;
  const { owner, part } = inside ? parseGraphKey(info.graph) : { owner: node, part: '' };
  const type = info.inputs.find(({ name }) => name === port)?.spec.type?.name;
  const params = part === FUNCTION_PART ? undefined : nodes.get(owner)?.definition?.params;
  const listed = (['carried', 'inputs', 'outputs'] as const).flatMap((name) => {
    const [list, spec] = [{ of: 'node', owner, list: name } as const, own(params, name)];
    if (spec?.kind !== 'ports' || (type !== 'float' && type !== spec.fresh[0]?.type)) return [];
    const at = portsIn(document, list).findIndex((each) => each.name === port && each.type === type);
    return at < 0 ? [] : { list, at };
  });
  const fed = listed.some(({ list }) =>
    [...bearers(document, list).inputs].some(
      (id) => own(own(document.nodes, id)?.inputs, port) !== undefined,
    ),
  );
  return listed.length > 0 && !fed ? listed : undefined;
}

export function retypeValue(document: GraphDocument, value: Listed, type: GlslType): GraphDocument {
  return value.reduce((edited, { list, at }) => {
    const port = portsIn(edited, list)[at];
    return port ? changePort(edited, list, at, { ...port, type: type.name }) : edited;
  }, document);
}
