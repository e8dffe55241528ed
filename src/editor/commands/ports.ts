import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { innerKeys } from '../../compiler/analysis/graphs.ts';
import { outputPort } from '../../compiler/define/color-outputs.ts';
import { isPortList } from '../../compiler/define/params.ts';
import { Namer } from '../../core/namer.ts';
import { basicType } from '../../core/types.ts';
import { fitValue, own, valueProblem } from '../../core/values.ts';
import {
  FUNCTION_PART,
  GRAPH_INPUTS,
  GRAPH_OUTPUTS,
  graphKey,
  parseGraphKey,
} from '../../document/graphs.ts';
import { FRAGMENT_OUTPUT } from '../../document/graphs.ts';
import type { GraphDocument, PortEntry } from '../../document/schema.ts';
import { parseWire, wireText } from '../../document/wires.ts';
import { entryOf, nodesShowing, updateDeclaration } from './declarations.ts';
import { mapInputs, setInput, updateNode } from './graph.ts';
import { mapRecord, renameKey, withKey } from './records.ts';

/** One list of ports of a function, by its name, or of a loop or branch, by its id. Carried values go in and out. */
export interface PortList {
  readonly of: 'function' | 'node';
  readonly owner: string;
  readonly list: 'inputs' | 'outputs' | 'carried';
}

export function portsIn(document: GraphDocument, { of, owner, list }: PortList): readonly PortEntry[] {
  const stored =
    of === 'node'
      ? own(own(document.nodes, owner)?.params, list)
      : list === 'carried'
        ? []
        : entryOf(document, 'functions', owner)?.[list];
  return isPortList(stored) ? stored : [];
}

function withPorts(
  document: GraphDocument,
  { of, owner, list }: PortList,
  ports: readonly PortEntry[],
): GraphDocument {
  if (of === 'function') return updateDeclaration(document, 'functions', owner, { [list]: ports });
  return updateNode(document, owner, (entry) => ({
    ...entry,
    params: withKey<unknown>(entry.params, list, ports),
  }));
}

/** The list that grows when a wire is let go on a node's spare socket. */
export function portListOfSpare(document: GraphDocument, { id, entry, graph }: NodeInfo): PortList {
  if (entry.type !== GRAPH_INPUTS && entry.type !== GRAPH_OUTPUTS)
    return { of: 'node', owner: id, list: 'inputs' };
  const { owner, part } = parseGraphKey(graph);
  const results =
    own(document.nodes, owner)?.type === 'flow.loop' && part !== FUNCTION_PART ? 'carried' : 'outputs';
  return {
    of: part === FUNCTION_PART ? 'function' : 'node',
    owner,
    list: entry.type === GRAPH_INPUTS ? 'inputs' : results,
  };
}

/** The nodes on which a list's ports are inputs, and those on which they are outputs. */
export function nodesWithPorts(
  document: GraphDocument,
  { of, owner, list }: PortList,
): { inputs: Set<string>; outputs: Set<string> } {
  const entry = own(document.nodes, owner);
  const outer = of === 'function' ? nodesShowing(document, { kind: 'functions', name: owner }) : [owner];
  const keys = of === 'function' ? [graphKey(owner, FUNCTION_PART)] : entry ? innerKeys(owner, entry) : [];
  const inner = (type: string): string[] =>
    Object.entries(document.nodes).flatMap(([id, each]) =>
      each.type === type && keys.includes(each.in ?? '') ? id : [],
    );
  const [entering, leaving] = [list !== 'outputs', list !== 'inputs'];
  return {
    inputs: new Set([...(entering ? outer : []), ...(leaving ? inner(GRAPH_OUTPUTS) : [])]),
    outputs: new Set([...(leaving ? outer : []), ...(entering ? inner(GRAPH_INPUTS) : [])]),
  };
}

/** A Fragment Output's list names `out` variables, and each after the first has an input of its name. */
function changeColorOutput(
  document: GraphDocument,
  node: string,
  at: number,
  old: PortEntry,
  port: PortEntry | undefined,
): GraphDocument {
  const from = { node, port: at === 0 ? 'color' : outputPort(old.name) };
  const input = own(own(document.nodes, node)?.inputs, from.port);
  const kept = typeof input === 'string' || port?.type === old.type ? input : undefined;
  if (at === 0) return setInput(document, from, port ? kept : input);
  return port
    ? setInput(setInput(document, from, undefined), { node, port: outputPort(port.name) }, kept)
    : setInput(document, from, undefined);
}

/** Renames or retypes a port, or with undefined removes it. Its wires and values follow, inside and outside. */
export function changePort(
  document: GraphDocument,
  ref: PortList,
  at: number,
  port: PortEntry | undefined,
): GraphDocument {
  const ports = portsIn(document, ref);
  const old = ports[at];
  if (!old) return document;
  const changed = ports.toSpliced(at, 1, ...(port ? [port] : []));
  if (ref.of === 'node' && own(document.nodes, ref.owner)?.type === FRAGMENT_OUTPUT)
    return changeColorOutput(withPorts(document, ref, changed), ref.owner, at, old, port);
  const { inputs, outputs } = nodesWithPorts(document, ref);
  const rewired = mapInputs(document, (input, to) => {
    const mine = inputs.has(to.node) && to.port === old.name;
    if (mine && !port) return undefined;
    if (typeof input === 'string') {
      const from = parseWire(input);
      return outputs.has(from.node) && from.port === old.name
        ? port && wireText({ node: from.node, port: port.name })
        : input;
    }
    if (!mine || !port || port.type === old.type) return input;
    const type = basicType(port.type);
    return type && (valueProblem(type, input, '') ? fitValue(type, input) : input);
  });
  const nodes = mapRecord(rewired.nodes, (entry, id) =>
    port && inputs.has(id) && entry.inputs
      ? { ...entry, inputs: renameKey(entry.inputs, old.name, port.name) }
      : entry,
  );
  return withPorts({ ...rewired, nodes }, ref, changed);
}

/** Adds a port under a name that its node has not got yet. */
export function addPort(
  document: GraphDocument,
  ref: PortList,
  preferredName: string,
  type: string,
): { document: GraphDocument; name: string } {
  // A result may share the name of an input, but carried values share their side with the inputs.
  const sameSide = ref.list === 'outputs' ? (['outputs'] as const) : (['inputs', 'carried'] as const);
  const taken = [
    ...sameSide.flatMap((list) => portsIn(document, { ...ref, list })).map(({ name }) => name),
    'count',
    'index',
    'condition',
  ];
  const name = new Namer(taken, undefined, 'member').claim(preferredName);
  return { document: withPorts(document, ref, [...portsIn(document, ref), { name, type }]), name };
}
