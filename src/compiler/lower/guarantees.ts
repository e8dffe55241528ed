import { count, warning, type Diagnostic, type Place } from '../../core/diagnostics.ts';
import { VULKAN_GUARANTEES, WEBGL2_GUARANTEES as MOST } from '../../core/limits.ts';
import type { GlslType } from '../../core/types.ts';
import type { Stage } from '../../ir/expr.ts';
import type { Analysis } from '../analysis/analyze.ts';
import type { Declarations } from '../analysis/declared.ts';
import type { Outline, PlannedBlock, PlannedTexture, Program } from '../compilation.ts';
import { isColorOutputs } from '../define/color-outputs.ts';
import { vectorCount } from './locations.ts';
import type { Resources } from './resources.ts';

const CODE = 'beyond-guarantee';
const HINT = 'It may work on this device and fail on another.';

/** Numbers of which every device has some, counted from 0. */
interface NumberedResource {
  readonly noun: string;
  readonly guaranteed: number;
  /** Who guarantees them, with the verb. */
  readonly by: string;
}

const inWebgl2 = (noun: string, guaranteed: number): NumberedResource => ({
  noun,
  guaranteed,
  by: 'WebGL2 guarantees',
});

const BINDINGS = inWebgl2('binding', MOST.bindingPoints);
const UNITS = inWebgl2('texture unit', MOST.textureUnits);
const ATTRIBUTES = inWebgl2('attribute location', MOST.attributeLocations);
const DRAW_BUFFERS = inWebgl2('draw buffer', MOST.drawBuffers);
const SETS = {
  noun: 'descriptor set',
  guaranteed: VULKAN_GUARANTEES.descriptorSets,
  by: 'Vulkan guarantees',
};
const VARYINGS = {
  noun: 'varying location',
  guaranteed: VULKAN_GUARANTEES.varyingLocations,
  by: 'OpenGL 4.2 and Vulkan guarantee',
};

/** A warning if `name`, which takes `amount` numbers from `first` on, reaches past the guaranteed ones. */
function beyond(
  { noun, guaranteed, by }: NumberedResource,
  name: string,
  place: Place,
  first: number | null | undefined,
  amount = 1,
): Diagnostic[] {
  if (typeof first !== 'number' || first + amount <= guaranteed) return [];
  const where = amount === 1 ? `${noun} ${first}` : `${noun}s ${first} to ${first + amount - 1}`;
  const message = `${name} is at ${where}, and ${by} only ${count(guaranteed, noun)}, 0 to ${guaranteed - 1}.`;
  return [warning(CODE, message, place, `${HINT} Give it a lower number.`)];
}

/** Where a block or a texture asks for more than every device has. A set counts on every target, as the graph has it. */
export function resourceWarnings({ blocks, textures }: Resources, { lists }: Declarations): Diagnostic[] {
  const ofBlock = ({ name, layout, point }: PlannedBlock): Diagnostic[] => {
    const place = { declaration: { kind: 'blocks', name } } as const;
    const { size } = layout.root;
    const tooLarge = `${name} takes ${count(size, 'byte')}, and WebGL2 guarantees only ${count(MOST.blockBytes, 'byte')} for a block.`;
    return [
      ...(size > MOST.blockBytes ? [warning(CODE, tooLarge, place, HINT)] : []),
      ...beyond(BINDINGS, name, place, point),
      ...beyond(SETS, name, place, lists.blocks.get(name)?.layout?.block.set),
    ];
  };
  const ofTexture = ({ name, set, binding }: PlannedTexture): Diagnostic[] => {
    const place = { declaration: { kind: 'textures', name } } as const;
    return [...beyond(UNITS, name, place, binding), ...beyond(SETS, name, place, set)];
  };
  return [...blocks.filter(({ buffer }) => buffer !== null).flatMap(ofBlock), ...textures.flatMap(ofTexture)];
}

/** Locations that not every device has. One that the graph gives counts also on a target that leaves it out. */
export function locationWarnings(
  program: Outline,
  { nodes, declarations: { lists } }: Analysis,
): Diagnostic[] {
  const { node } = program;
  const attributes = program.attributes.flatMap(({ name, type, location, declared }) => {
    const place: Place = declared ? { declaration: { kind: 'attributes', name } } : { node };
    return beyond(ATTRIBUTES, name, place, location, vectorCount(type));
  });
  const varyings = program.interfaces.flatMap(({ name: block, members }) => {
    const given = new Map(lists.interfaces.get(block)?.members.map(({ name, location }) => [name, location]));
    return members.flatMap(({ name, type, location }) => {
      const place: Place = given.has(name)
        ? { declaration: { kind: 'interfaces', name: block, member: name } }
        : { node };
      return beyond(VARYINGS, name, place, location ?? given.get(name), vectorCount(type));
    });
  });
  const colors = nodes.get(node)?.params.outputs;
  const outputs = (isColorOutputs(colors) ? colors : []).flatMap(({ name, location }) =>
    beyond(DRAW_BUFFERS, name, { node }, location),
  );
  return [...attributes, ...varyings, ...outputs];
}

/** Where a program asks for more than every WebGL2 device has. */
export function limitWarnings(
  program: Outline,
  used: Record<Stage, Pick<Program, 'blocks' | 'uniforms' | 'textures'>>,
): Diagnostic[] {
  const vectors = (list: readonly { type: GlslType }[]): number =>
    list.reduce((sum, { type }) => sum + vectorCount(type), 0);
  const amounts: [string, number, number][] = [
    ['attribute locations', vectors(program.attributes), MOST.attributeLocations],
    ['varying vectors', vectors(program.interfaces.flatMap(({ members }) => members)), MOST.varyingVectors],
  ];
  for (const stage of ['vertex', 'fragment'] as const) {
    const { blocks, uniforms, textures } = used[stage];
    amounts.push(
      [`uniform blocks in the ${stage} stage`, blocks.length, MOST.blocksPerStage],
      [`textures in the ${stage} stage`, textures.length, MOST.texturesPerStage],
      [`vectors of plain uniforms in the ${stage} stage`, vectors(uniforms), MOST[`${stage}UniformVectors`]],
    );
  }
  return amounts
    .filter(([, amount, most]) => amount > most)
    .map(([what, amount, most]) =>
      warning(
        CODE,
        `${program.name} uses ${amount} ${what}, and WebGL2 guarantees only ${most}.`,
        { node: program.node },
        HINT,
      ),
    );
}
