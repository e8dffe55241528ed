import { quote, warning } from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { PATTERNS, SAMPLER_TYPES } from '../../core/scene.ts';
import { SOURCES, type SourceId } from '../../core/sources.ts';
import { isScalarOrVector, type GlslType } from '../../core/types.ts';
import type { Value as Data } from '../../core/values.ts';
import type { BlockEntry, StructEntry, TextureEntry, UniformEntry } from '../../document/schema.ts';
import { bundled } from '../flow/calls.ts';
import { outputOf, sourceOf, type Value } from '../flow/values.ts';
import { overLimit } from '../glsl/problem.ts';
import { placeOf, problemAt } from '../glsl/tokens.ts';
import { blockIdentity } from '../identity.ts';
import type { Unit, Variable } from '../syntax/tree.ts';
import { holdsSampler } from '../syntax/typing.ts';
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

export function declareBlocks(draft: Draft, units: readonly Unit[]): BlockEntry[] {
  const entries = new Map<string, { identity: string; entry: BlockEntry }>();
  for (const unit of units) {
    for (const { block, token } of unit.blocks) {
      const { name, packing, binding, rowMajor, set } = block;
      const identity = blockIdentity(block);
      const entry: BlockEntry = entries.get(name)?.entry ?? {
        name: draft.exported(name, token),
        ...(block.instance !== null && { instance: draft.instanceName(block.instance) }),
        layout: packing,
        ...(rowMajor && { rowMajor }),
        ...(set !== undefined && { set }),
        ...(binding !== null && { binding }),
        members: block.members.map((member) => ({
          ...member,
          name: draft.exported(member.name, token, block.instance === null ? 'global' : 'member'),
          type: member.type.name,
          ...feedOf(draft, `${name}.${member.name}`, member.type, true),
        })),
      };
      if ((entries.get(name)?.identity ?? identity) !== identity)
        throw problemAt(
          token,
          'redefined',
          `The stages declare the block ${quote(name)} differently, so they would not link.`,
        );
      entries.set(name, { identity, entry });
      draft.tokens.set(entry.name, token);
      const { node } = sourceOf('block.uniform-block', { block: entry.name }, '', { kind: 'opaque', name });
      for (const [at, variable] of unit.globals
        .filter((each) => each.block === name && each.storage === 'uniform')
        .entries()) {
        const port = entry.members[at]?.name ?? variable.name;
        draft.program.sources.set(variable, outputOf(node, port, variable.type));
        draft.program.spellings.set(variable, entry.instance ? `${entry.instance}.${port}` : port);
      }
    }
  }
  return [...entries.values()].map(({ entry }) => entry);
}

/** Plain uniforms and samplers. One that holds samplers is declared part by part, under the names that a driver gives them. */
export function declareUniforms(
  draft: Draft,
  units: readonly Unit[],
): { uniforms: UniformEntry[]; textures: TextureEntry[] } {
  const [uniforms, textures]: [UniformEntry[], TextureEntry[]] = [[], []];
  const declared = new Map<string, { variable: Variable; value: Value }>();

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
        const value = variable.initial && initializerOf(variable);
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

  for (const variable of units.flatMap(({ globals }) => globals)) {
    const { token, storage, block, type } = variable;
    if (storage !== 'uniform' || block) continue;
    const name = draft.exported(variable.name, token);
    const first = declared.get(name) ?? { variable, value: declare(variable, name) };
    if (first.variable.type.name !== type.name) {
      const message = `${quote(name)} is ${first.variable.type.name} in one stage and ${type.name} in the other, so they would not link.`;
      throw problemAt(token, 'redefined', message);
    }
    if (variable.location !== undefined) {
      const message = `The location of ${quote(name)} is left out, because no target has locations on uniforms.`;
      draft.program.report.add(warning('not-kept', message, placeOf(token), 'Set it by its name.'));
    }
    declared.set(name, first);
    draft.program.sources.set(variable, first.value);
    draft.program.spellings.set(variable, name);
  }
  return { uniforms, textures };
}
