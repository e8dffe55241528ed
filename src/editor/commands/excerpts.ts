import { rounded } from '../../arrange/geometry.ts';
import { analyze, type Analysis } from '../../compiler/analysis/analyze.ts';
import type { NodeInfo } from '../../compiler/analysis/info.ts';
import { isPath, rootName } from '../../compiler/analysis/paths.ts';
import { DECLARATION_KINDS, type DeclarationKind, type DeclarationRef } from '../../core/diagnostics.ts';
import { structsIn, type GlslType } from '../../core/types.ts';
import { own } from '../../core/values.ts';
import { FRAGMENT_OUTPUT, TOP, withInnerNodes } from '../../document/graphs.ts';
import { emptyDocument, type GraphDocument, type Position } from '../../document/schema.ts';
import { parseWire } from '../../document/wires.ts';
import { mapAnnotations } from './annotations.ts';
import { readsOf } from './code-text.ts';
import { entriesOf } from './declarations.ts';
import { idIssuer, mapInputs, relabel, relabelKey, withDrawsFor } from './graph.ts';
import { mergeDeclarations } from './merge-declarations.ts';
import { filterRecord, mapRecord, unlessEmpty } from './records.ts';
import { drawsOf } from './scene.ts';

/** The declarations that nodes show or, for a Code node, name in its text; and every struct in any of them. */
function neededBy(nodes: readonly NodeInfo[], { declarations }: Analysis): DeclarationRef[] {
  const read = nodes.flatMap(({ entry }) => readsOf(entry, declarations));
  const refs = [
    ...nodes.flatMap(({ declaration }) => declaration ?? []),
    ...read.flatMap((expr) =>
      expr.kind === 'global' && expr.global.kind === 'declared' ? expr.global.ref : [],
    ),
  ];
  const types: GlslType[] = [
    ...read.map(({ type }) => type),
    ...nodes.flatMap(({ inputs, outputs }) => [...inputs, ...outputs].flatMap(({ type }) => type ?? [])),
    ...refs.flatMap(({ kind, name }) =>
      (kind === 'blocks' ? (declarations.lists.blocks.get(name)?.members ?? []) : []).map(({ type }) => type),
    ),
  ];
  return [...refs, ...structsIn(types).map(({ name }) => ({ kind: 'structs', name }) as const)];
}

/** A whole document of some nodes, with all that they hold, call and need. Their wires from elsewhere are still in it. */
export function excerpt(
  document: GraphDocument,
  analysis: Analysis,
  ids: ReadonlySet<string>,
): GraphDocument {
  let all = withInnerNodes(document, ids);
  let refs: DeclarationRef[] = [];
  for (let size = -1; size !== all.size;) {
    size = all.size;
    refs = neededBy(
      [...all].flatMap((id) => analysis.nodes.get(id) ?? []),
      analysis,
    );
    all = withInnerNodes(
      document,
      all,
      refs.flatMap(({ kind, name }) => (kind === 'functions' ? name : [])),
    );
  }
  // The parts of one variable, such as `material.diffuse` and `material.shine`, are declared only together.
  const isTaken = (kind: DeclarationKind, name: string): boolean =>
    refs.some((ref) =>
      isPath(name) ? rootName(ref.name) === rootName(name) : ref.kind === kind && ref.name === name,
    );
  const lists = DECLARATION_KINDS.map(
    (kind) => [kind, entriesOf(document, kind).filter(({ name }) => isTaken(kind, name))] as const,
  );
  const nodes = mapRecord(
    filterRecord(document.nodes, (_, id) => all.has(id)),
    (entry, id) => (ids.has(id) ? { ...entry, in: undefined } : entry),
  );
  const inner = new Set(Object.values(nodes).flatMap((entry) => entry.in ?? []));
  const { frames, notes } = mapAnnotations(document, (each) =>
    inner.has(each.in ?? TOP) ? each : undefined,
  );

  const draws = (document.scene?.draws ?? [])
    .filter(({ program }) => all.has(program))
    .map((draw) => ({
      ...draw,
      uniforms: unlessEmpty(filterRecord(draw.uniforms, (_, name) => isTaken('uniforms', name))),
    }));
  const positions = filterRecord(document.positions, (_, id) => all.has(id));
  return {
    ...emptyDocument(),
    ...Object.fromEntries(lists.filter(([, list]) => list.length > 0)),
    nodes,
    ...(draws.length > 0 && { scene: { ...document.scene, draws } }),
    frames,
    notes,
    positions,
  };
}

export function withoutLooseWires(document: GraphDocument): GraphDocument {
  return mapInputs(document, (input) =>
    typeof input === 'string' && !own(document.nodes, parseWire(input).node) ? undefined : input,
  );
}

/** Adds an excerpt to a graph of the document, moved by `offset`. `ids` are those of its outermost nodes. */
export function insert(
  start: GraphDocument,
  incoming: GraphDocument,
  graph: string,
  offset: Position,
): { document: GraphDocument; ids: string[] } {
  const [document, rest] = mergeDeclarations(start, incoming);
  const issue = idIssuer(document);
  const ids = new Map(Object.keys(rest.nodes).map((id) => [id, issue(id)]));
  const programNames = new Set(
    Object.entries(document.nodes).flatMap(([id, { type, label }]) =>
      type === FRAGMENT_OUTPUT ? label || id : [],
    ),
  );
  const added = Object.entries(rest.nodes).map(([old, entry]) => {
    const [x, y] = own(rest.positions, old) ?? [0, 0];
    const label =
      entry.type === FRAGMENT_OUTPUT && programNames.has(entry.label ?? '') ? undefined : entry.label;
    const placed = { ...relabel(entry, ids), label, ...(!entry.in && { in: graph || undefined }) };
    return {
      id: ids.get(old) ?? old,
      entry: placed,
      outermost: !entry.in,
      position: entry.in ? rounded([x, y]) : rounded([x + offset[0], y + offset[1]]),
    };
  });
  const keys = new Set(added.map(({ entry }) => entry.in));
  const { frames = [], notes = [] } = mapAnnotations(rest, (each) => {
    const [x, y, width, height] = each.box;
    if (!each.in)
      return { ...each, in: graph || undefined, box: [x + offset[0], y + offset[1], width, height] };
    return keys.has(relabelKey(each.in, ids)) ? { ...each, in: relabelKey(each.in, ids) } : undefined;
  });
  const joined = {
    ...document,
    nodes: { ...document.nodes, ...Object.fromEntries(added.map(({ id, entry }) => [id, entry])) },
    positions: {
      ...document.positions,
      ...Object.fromEntries(added.map(({ id, position }) => [id, position])),
    },
    ...(frames.length > 0 && { frames: [...(document.frames ?? []), ...frames] }),
    ...(notes.length > 0 && { notes: [...(document.notes ?? []), ...notes] }),
  };
  const programs = added.filter(({ entry }) => entry.type === FRAGMENT_OUTPUT).map(({ id }) => id);
  const draws = (rest.scene?.draws ?? []).flatMap((draw) =>
    ids.has(draw.program) ? { ...draw, program: ids.get(draw.program) ?? '' } : [],
  );
  // A document with no scene of its own takes the camera along with the draws.
  const drawn =
    draws.length === 0
      ? joined
      : {
          ...joined,
          scene: { ...(start.scene ?? rest.scene), draws: [...drawsOf(analyze(start)), ...draws] },
        };
  const undrawn = programs.filter((id) => !draws.some(({ program }) => program === id));
  return {
    document: withDrawsFor(drawn, undrawn),
    ids: added.filter(({ outermost }) => outermost).map(({ id }) => id),
  };
}
