import type { Block } from '../../core/blocks.ts';
import { quote, warning } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { PATTERNS, SAMPLER_TYPES } from '../../core/scene.ts';
import { SOURCES, type SourceId } from '../../core/sources.ts';
import { isScalarOrVector, opaque, type GlslType } from '../../core/types.ts';
import type { Value as Data } from '../../core/values.ts';
import type { BlockEntry, StructEntry, TextureEntry, UniformEntry } from '../../document/schema.ts';
import { bundled } from '../flow/calls.ts';
import { outputOf, sourceOf, type Value } from '../flow/values.ts';
import { overLimit } from '../../glsl/problem.ts';
import { placeOf, problemAt, type Token } from '../../glsl/tokens.ts';
import { blockIdentity } from '../identity.ts';
import type { Unit, Variable } from '../../glsl/syntax/tree.ts';
import { holdsSampler } from '../../glsl/syntax/typing.ts';
import { visibleValue } from './defaults.ts';
import type { Draft } from './draft.ts';
import { initializerOf } from './initializers.ts';
import { sourceFor } from './usual-names.ts';

/** The liveliest patterns first, so that two samplers can be told apart. */
const TEST_PATTERNS = [
  'uv-grid',
  'bricks',
  'clouds',
  'wood',
  'dots',
  'checker',
] as const satisfies readonly (typeof PATTERNS)[number][];

function feedOf(
  draft: Draft,
  path: string,
  type: GlslType,
  inBlock: boolean,
): { source?: SourceId; value?: Data } {
  const name = path.replace(/^camera\.|^cam\./i, 'camera_');
  let source = sourceFor(name, type) ?? sourceFor(path.slice(path.lastIndexOf('.') + 1), type);
  // With no view matrix, the projection alone would leave the mesh at the eye.
  if (source === 'camera.projection' && !draft.hasView) source = 'camera.view-projection';
  if (source && !(inBlock && SOURCES[source].perDraw)) {
    draft.ties.push({ name: path, kind: 'source', to: source });
    return { source };
  }
  const value = visibleValue(path, type, Number(/\[(\d+)/.exec(path)?.[1] ?? 0));
  return value === undefined ? {} : { value };
}

export function declareStructs(draft: Draft, units: readonly Unit[]): StructEntry[] {
  const entries = new Map<string, StructEntry>();
  for (const { type, token } of units.flatMap(({ structs }) => [...structs.values()])) {
    const members = type.members.map((member) => ({
      name: draft.exported(member.name, token, 'member'),
      type: member.type.name,
    }));
    if (holdsSampler(type)) continue;
    const entry = { name: type.name, members };
    if (JSON.stringify(entries.get(type.name) ?? entry) !== JSON.stringify(entry))
      throw problemAt(
        token,
        'redefined',
        `The stages have different structs named ${quote(type.name)}.`,
        'Rename one.',
      );
    entries.set(type.name, entry);
    draft.tokens.set(type.name, token);
  }
  return [...entries.values()];
}

/** Where a block or sampler is bound, if its declaration says. */
interface Slot {
  readonly set?: number;
  readonly binding?: number | null;
}

/** Vulkan tells resources apart by where they are bound, so each stage may have its own `UBO`. */
function areBoundApart(a: Slot, b: Slot): boolean {
  if (typeof a.binding !== 'number' || typeof b.binding !== 'number') return false;
  return a.binding !== b.binding || (a.set ?? 0) !== (b.set ?? 0);
}

function blockEntry(draft: Draft, name: string, block: Block, token: Token): BlockEntry {
  const { instance, packing, binding, rowMajor, set } = block;
  return {
    name,
    ...(instance !== null && { instance: draft.instanceName(instance) }),
    layout: packing,
    ...(rowMajor && { rowMajor }),
    ...(set !== undefined && { set }),
    ...(binding !== null && { binding }),
    members: block.members.map((member) => ({
      ...member,
      name: draft.exported(member.name, token, instance === null ? 'global' : 'member'),
      type: member.type.name,
      ...feedOf(draft, `${name}.${member.name}`, member.type, true),
    })),
  };
}

export function declareBlocks(draft: Draft, units: readonly Unit[]): BlockEntry[] {
  const all = units.flatMap((unit) => unit.blocks.map((each) => ({ ...each, unit })));
  const entries = new Map<Block, BlockEntry>();
  for (const { block, token, unit } of all) {
    const namesakes = all.map((each) => each.block).filter(({ name }) => name === block.name);
    const first = namesakes.find((other) => !areBoundApart(block, other)) ?? block;
    if (blockIdentity(first) !== blockIdentity(block)) {
      const message = `The stages declare the block ${quote(block.name)} differently, so they would not link.`;
      throw problemAt(token, 'redefined', message);
    }
    let entry = entries.get(first);
    if (!entry) {
      const name =
        first === namesakes[0] ? draft.exported(block.name, token) : draft.displaced(block.name, token);
      entry = blockEntry(draft, name, block, token);
      entries.set(first, entry);
    }
    draft.tokens.set(entry.name, token);
    const { node } = sourceOf('block.uniform-block', { block: entry.name }, '', opaque(block.name));
    const members = unit.globals.filter((each) => each.block === block.name && each.storage === 'uniform');
    for (const [at, variable] of members.entries()) {
      const port = entry.members[at]?.name ?? variable.name;
      draft.program.sources.set(variable, outputOf(node, port, variable.type));
      draft.program.spellings.set(variable, entry.instance ? `${entry.instance}.${port}` : port);
    }
  }
  return [...entries.values()];
}

/** A uniform as both stages declare it together: a binding or an initializer that one gives holds for both. */
function merged(first: Variable, second: Variable): Variable {
  const { name, type, token } = second;
  const refuse = (cause: string): never => {
    throw problemAt(token, 'redefined', `${quote(name)} ${cause}, so they would not link.`);
  };
  if (first.type.name !== type.name)
    refuse(`is ${first.type.name} in one stage and ${type.name} in the other`);
  const [a, b] = [first, second].map((each) => JSON.stringify(initializerOf(each)));
  if (a && b && a !== b) refuse('has another initializer in each stage');
  const { set, binding } = first.binding === undefined ? second : first;
  return { ...first, set, binding, initial: first.initial ?? second.initial };
}

/** Plain uniforms and samplers. One that holds samplers is declared part by part, under the names that a driver gives them. */
export function declareUniforms(
  draft: Draft,
  units: readonly Unit[],
): { uniforms: UniformEntry[]; textures: TextureEntry[] } {
  const [uniforms, textures]: [UniformEntry[], TextureEntry[]] = [[], []];

  const declare = (variable: Variable, name: string): Value => {
    const { token, set } = variable;
    let { binding } = variable;
    return bundled(variable.type, name, (type, path) => {
      if (uniforms.length + textures.length >= LIMITS.declarations)
        throw overLimit(
          'The shader has more uniforms and samplers than',
          `${LIMITS.declarations}`,
          placeOf(token),
        );
      draft.tokens.set(path, token);
      if (type.kind !== 'opaque') {
        const value = initializerOf(variable);
        const feed = value === undefined ? feedOf(draft, path, type, false) : { value, initializer: true };
        const noted =
          isScalarOrVector(type) && !('source' in feed) && value === undefined
            ? draft.notedValue(variable)
            : undefined;
        uniforms.push({ name: path, type: type.name, ...feed, ...(noted !== undefined && { value: noted }) });
        return sourceOf('block.uniform', { uniform: path }, 'value', type);
      }
      const sampler = SAMPLER_TYPES.find((each) => each === type.name);
      const pattern = TEST_PATTERNS[textures.length % TEST_PATTERNS.length] ?? 'checker';
      textures.push({
        name: path,
        ...(sampler !== 'sampler2D' && { type: sampler }),
        ...(set !== undefined && { set }),
        ...(binding !== undefined && { binding: binding++ }),
        pattern,
      });
      draft.ties.push({ name: path, kind: 'texture', to: pattern });
      return sourceOf('texture.texture', { texture: path }, 'sampler', type);
    });
  };

  const plain = units
    .flatMap(({ globals }) => globals)
    .filter(({ storage, block }) => storage === 'uniform' && !block);
  for (const variable of plain) {
    const { token, location } = variable;
    if (!draft.program.sources.has(variable)) {
      const namesakes = plain.filter(({ name }) => name === variable.name);
      const twins = namesakes.filter((other) => !areBoundApart(variable, other));
      const name =
        variable === namesakes[0]
          ? draft.exported(variable.name, token)
          : draft.displaced(variable.name, token);
      const value = declare(twins.reduce(merged), name);
      for (const twin of twins) {
        draft.program.sources.set(twin, value);
        draft.program.spellings.set(twin, name);
      }
    }
    if (location !== undefined) {
      const message = `The location of ${quote(variable.name)} is left out, because no target has locations on uniforms.`;
      draft.program.report.add(warning('not-kept', message, placeOf(token), 'Set it by its name.'));
    }
  }
  return { uniforms, textures };
}
