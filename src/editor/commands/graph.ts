import { rounded } from '../../arrange/geometry.ts';
import { analyze, type Analysis } from '../../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { programName } from '../../compiler/compile.ts';
import { Namer } from '../../core/namer.ts';
import { own, valueProblem, type Value } from '../../core/values.ts';
import {
  FRAGMENT_OUTPUT,
  FUNCTION_PART,
  graphKey,
  parseGraphKey,
  TOP,
  withInnerNodes,
} from '../../document/graphs.ts';
import type { GraphDocument, NodeEntry, Position } from '../../document/schema.ts';
import { parseWire, wireText, type PortRef } from '../../document/wires.ts';
import { mapAnnotations } from './annotations.ts';
import { filterRecord, mapRecord, unlessEmpty, withKey } from './records.ts';

export const CODE = 'custom.code';
const CONVERT = 'vector.convert';

/** Issues ids that read well in the file, in the GLSL and, for a Fragment Output, as a program's name. */
export function idIssuer({ nodes }: GraphDocument): (preferredName: string) => string {
  const namer = new Namer(
    Object.entries(nodes).flatMap(([id, { type, label }]) =>
      type === FRAGMENT_OUTPUT && label ? [id, label] : id,
    ),
    undefined,
    'member',
  );
  return (preferredName) => {
    const id = preferredName.replace(/^[A-Z](?![A-Z])/, (letter) => letter.toLowerCase());
    return namer.claim(namer.has(id) ? id.replace(/(?<=[a-z])\d+$/i, '') : id);
  };
}

export function freshId(document: GraphDocument, preferredName: string): string {
  return idIssuer(document)(preferredName);
}

/** New programs get a draw where the scene lists them. They go first, as backdrops, so that they hide nothing. */
export function withDrawsFor(document: GraphDocument, programs: readonly string[]): GraphDocument {
  const { scene } = document;
  return scene?.draws && programs.length > 0
    ? {
        ...document,
        scene: { ...scene, draws: [...programs.map((program) => ({ program })), ...scene.draws] },
      }
    : document;
}

export function addNode(
  document: GraphDocument,
  id: string,
  entry: NodeEntry,
  position: Position,
): GraphDocument {
  const added = {
    ...document,
    nodes: withKey(document.nodes, id, entry),
    positions: withKey(document.positions, id, rounded(position)),
  };
  return withDrawsFor(added, entry.type === FRAGMENT_OUTPUT ? [id] : []);
}

export function updateNode(
  document: GraphDocument,
  id: string,
  change: (entry: NodeEntry) => NodeEntry,
): GraphDocument {
  const entry = own(document.nodes, id);
  return entry ? { ...document, nodes: withKey(document.nodes, id, change(entry)) } : document;
}

/** Passes every input through `map`; undefined drops it. Entries that do not change stay the same objects. */
export function mapInputs(
  document: GraphDocument,
  map: (input: string | Value, at: PortRef) => string | Value | undefined,
): GraphDocument {
  const nodes = mapRecord(document.nodes, (entry, node) => {
    const before = Object.entries(entry.inputs ?? {});
    const after = before.map(([port, input]) => [port, map(input, { node, port })] as const);
    if (after.every(([, input], at) => input === before[at]?.[1])) return entry;
    return {
      ...entry,
      inputs: unlessEmpty(
        Object.fromEntries(after.flatMap(([port, input]) => (input === undefined ? [] : [[port, input]]))),
      ),
    };
  });
  return { ...document, nodes };
}

/** Removes nodes with their wires, positions and draws, and all that stands inside them. */
export function removeNodes(document: GraphDocument, outermost: ReadonlySet<string>): GraphDocument {
  if (outermost.size === 0) return document;
  const ids = withInnerNodes(document, outermost);
  const orphaned = (key = ''): boolean =>
    parseGraphKey(key).part !== FUNCTION_PART && key !== '' && ids.has(parseGraphKey(key).owner);
  const kept = (_: unknown, id: string): boolean => !ids.has(id);
  const { scene } = document;
  const rest = {
    ...mapAnnotations(document, (each) => (orphaned(each.in) ? undefined : each)),
    nodes: filterRecord(document.nodes, kept),
    positions: unlessEmpty(filterRecord(document.positions, kept)),
    ...(scene?.draws && {
      scene: { ...scene, draws: scene.draws.filter(({ program }) => !ids.has(program)) },
    }),
  };
  return mapInputs(rest, (input) =>
    typeof input === 'string' && ids.has(parseWire(input).node) ? undefined : input,
  );
}

/** Gives an input a wire's text or a value. Undefined returns it to its default. */
export function setInput(
  document: GraphDocument,
  { node, port }: PortRef,
  input: string | Value | undefined,
): GraphDocument {
  if (JSON.stringify(own(own(document.nodes, node)?.inputs, port)) === JSON.stringify(input)) return document;
  return updateNode(document, node, (entry) => ({
    ...entry,
    inputs: unlessEmpty(withKey(entry.inputs, port, input)),
  }));
}

/** Wires an output to an input, through a Convert node if one is given. */
export function connect(
  document: GraphDocument,
  from: PortRef,
  to: PortRef,
  via?: { type: string; position: Position },
): GraphDocument {
  if (!via) return setInput(document, to, wireText(from));
  const id = freshId(document, 'converted');
  const entry = {
    type: CONVERT,
    in: own(document.nodes, to.node)?.in,
    params: { type: via.type },
    inputs: { value: wireText(from) },
  };
  return setInput(addNode(document, id, entry, via.position), to, wireText({ node: id, port: 'result' }));
}

/** A Code node's port that has a new name in the same place, and the same type, was renamed and keeps its wires. */
function followRenames(document: GraphDocument, old: NodeInfo, now: NodeInfo): GraphDocument {
  const successor = (side: 'inputs' | 'outputs', port: string): string => {
    const at = old[side].findIndex(({ name }) => name === port);
    const next = now[side][at];
    const renamed =
      next &&
      next.type?.name === old[side][at]?.type?.name &&
      !now[side].some(({ name }) => name === port) &&
      !old[side].some(({ name }) => name === next.name);
    return renamed ? next.name : port;
  };
  const rewired = mapInputs(document, (input) =>
    typeof input === 'string' && parseWire(input).node === old.id
      ? wireText({ node: old.id, port: successor('outputs', parseWire(input).port) })
      : input,
  );
  return updateNode(rewired, old.id, (entry) => ({
    ...entry,
    inputs:
      entry.inputs &&
      Object.fromEntries(
        Object.entries(entry.inputs).map(([port, input]) => [successor('inputs', port), input]),
      ),
  }));
}

/** Changes a setting, and drops the wires and values of ports that it takes away or retypes. */
export function setParam(
  document: GraphDocument,
  before: Analysis,
  id: string,
  name: string,
  value: unknown,
): GraphDocument {
  const changed = updateNode(document, id, (entry) => ({
    ...entry,
    params: unlessEmpty(withKey(entry.params, name, value)),
  }));
  const [old, now] = [before.nodes.get(id), analyze(changed, before).nodes.get(id)];
  // A setting that cannot be read leaves the ports unknown, and then nothing is known to be gone.
  if (!old || !now || now.inputs.length + now.outputs.length === 0) return changed;
  const gone = (side: 'inputs' | 'outputs', port: string): boolean =>
    old[side].some((each) => each.name === port) && !now[side].some((each) => each.name === port);
  return mapInputs(
    now.definition?.params?.[name]?.kind === 'code' ? followRenames(changed, old, now) : changed,
    (input, at) => {
      if (at.node === id && gone('inputs', at.port)) return undefined;
      if (typeof input === 'string')
        return parseWire(input).node === id && gone('outputs', parseWire(input).port) ? undefined : input;
      const type = at.node === id ? now.inputs.find((each) => each.name === at.port)?.spec.type : undefined;
      const retyped = type && type.name !== old.inputs.find((each) => each.name === at.port)?.spec.type?.name;
      return retyped && valueProblem(type, input, '') ? undefined : input;
    },
  );
}

export function setLabel(document: GraphDocument, id: string, label: string): GraphDocument {
  return updateNode(document, id, (entry) => ({ ...entry, label: label.trim() || undefined }));
}

/** Why a node cannot have this label, if it cannot: two programs may not share a name. */
export function labelProblem(document: GraphDocument, id: string, label: string): string | undefined {
  const name = label.trim() || id;
  const isProgram = (entry: NodeEntry | undefined): boolean => entry?.type === FRAGMENT_OUTPUT;
  const taken = Object.entries(document.nodes).some(
    ([other, entry]) => other !== id && isProgram(entry) && programName({ id: other, entry }) === name,
  );
  return taken && isProgram(own(document.nodes, id))
    ? `Another program is already named ${name}.`
    : undefined;
}

export function moveNodes(
  document: GraphDocument,
  moves: Iterable<readonly [string, readonly [number, number]]>,
): GraphDocument {
  const moved = [...moves].map(([id, position]) => [id, rounded(position)] as const);
  if (moved.every(([id, position]) => String(own(document.positions, id)) === String(position)))
    return document;
  return { ...document, positions: { ...document.positions, ...Object.fromEntries(moved) } };
}

export function relabelKey(key: string | undefined, ids: ReadonlyMap<string, string>): string | undefined {
  const { owner, part } = parseGraphKey(key ?? TOP);
  return key && part !== FUNCTION_PART ? graphKey(ids.get(owner) ?? owner, part) : key;
}

/** An entry as it reads once nodes have other ids. */
export function relabel(entry: NodeEntry, ids: ReadonlyMap<string, string>): NodeEntry {
  const rewire = (text: string): string =>
    wireText({ ...parseWire(text), node: ids.get(parseWire(text).node) ?? parseWire(text).node });
  return {
    ...entry,
    in: relabelKey(entry.in, ids),
    inputs:
      entry.inputs && mapRecord(entry.inputs, (input) => (typeof input === 'string' ? rewire(input) : input)),
  };
}
