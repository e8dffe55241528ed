import { isPath } from '../compiler/analysis/paths.ts';
import { RANGE_ALIGNMENT } from '../core/limits.ts';
import type { SourceId } from '../core/sources.ts';
import { dimensionsOf, elementOf, type Member } from '../core/types.ts';
import { fitValue, type Value } from '../core/values.ts';
import type {
  Compilation,
  Draw,
  Fed,
  PlannedBlock,
  PlannedBuffer,
  PlannedTexture,
  Program,
  Scene,
  Varying,
} from '../compiler/compilation.ts';
import type { TargetId } from '../compiler/targets.ts';
import { placeRanges } from '../layout/ranges.ts';
import { driverDecides } from '../layout/tree.ts';
import { blockJson, LAYOUT_HEADER, type BlockJson } from './block-json.ts';
import { fileStems } from './file-names.ts';

export interface TypedJson {
  name: string;
  type: string;
  dimensions?: (number | null)[];
  members?: TypedJson[];
}

export interface BufferJson {
  name: string;
  /** Null, like the offsets that depend on it, where the driver decides a block's size. */
  size: number | null;
  ranges: { block: string; offset: number | null; size: number | null }[];
  /** What to fill each block with, by block and member: a live source, or else a value. */
  contents: Record<string, Record<string, FeedJson>>;
}

export type FeedJson = { source: SourceId } | { value: Value };

export interface ProgramJson {
  name: string;
  files: { vertex: string; fragment: string };
  /** `location` is null where the host asks for it or binds it. With no `mesh`, every vertex has `value`. */
  attributes: { name: string; type: string; location: number | null; mesh: string | null; value?: Value }[];
  blocks: string[];
  /** `block` names the block that holds the uniform, on a target that has no plain ones, and `member` its name there if that differs. */
  uniforms: (TypedJson & FeedJson & { block?: string; member?: string; initializer?: true })[];
  /** `image` is a data URL, and takes the pattern's place. */
  samplers: ({
    name: string;
    type: string;
    unit?: number;
    set?: number;
    binding?: number;
    image?: string;
  } & Pick<PlannedTexture, 'wrap' | 'filter' | 'pattern'>)[];
  interfaceBlocks: {
    name: string;
    /** Its members are varyings of their own, and the GLSL has no such block. */
    plain?: true;
    vertexInstance: string | null;
    fragmentInstance: string | null;
    members: (TypedJson & { interpolation: string; varying?: string; location?: number })[];
  }[];
  outputs: { name: string; type: string; location: number }[];
  builtins: string[];
}

export type DrawJson = Omit<Draw, 'program' | 'index'> & { program: string };

/** The layout JSON of a graph: the blocks, and all else that a host needs to draw it. */
export interface GraphLayout {
  format: typeof LAYOUT_HEADER.format;
  version: typeof LAYOUT_HEADER.version;
  target: TargetId;
  blocks: BlockJson[];
  buffers: BufferJson[];
  programs: ProgramJson[];
  scene: Omit<Scene, 'draws'> & { draws: DrawJson[] };
}

function typedJson({ name, type }: Member): TypedJson {
  const element = elementOf(type);
  return {
    name,
    type: element.name,
    ...(type.kind === 'array' && { dimensions: dimensionsOf(type) }),
    ...(element.kind === 'struct' && { members: element.members.map(typedJson) }),
  };
}

function feedJson({ type, source, value }: Fed): FeedJson {
  return source ? { source } : { value: fitValue(type, value) };
}

function bufferJson({ name, blocks }: PlannedBuffer): BufferJson {
  const { offsets, size } = placeRanges(
    blocks.map(({ layout }) => layout.root.size),
    RANGE_ALIGNMENT,
  );
  const unknown = blocks.findIndex(({ layout }) => driverDecides(layout.block));
  const contents = ({ members }: PlannedBlock): Record<string, FeedJson> =>
    Object.fromEntries(members.map((member) => [member.name, feedJson(member)]));
  return {
    name,
    size: unknown < 0 ? size : null,
    ranges: blocks.map(({ name: block, layout }, at) => ({
      block,
      offset: unknown < 0 || at <= unknown ? (offsets[at] ?? null) : null,
      size: driverDecides(layout.block) ? null : layout.root.size,
    })),
    contents: Object.fromEntries(blocks.map((block) => [block.name, contents(block)])),
  };
}

function varyingJson(varying: Varying): ProgramJson['interfaceBlocks'][number]['members'][number] {
  const { interpolation, lowered, location } = varying;
  return {
    ...typedJson(varying),
    interpolation,
    ...(lowered !== null && { varying: lowered }),
    ...(location !== null && { location }),
  };
}

function programJson(program: Program, stem: string, { target, gathered }: Compilation): ProgramJson {
  return {
    name: program.name,
    files: { vertex: `${stem}.vert`, fragment: `${stem}.frag` },
    attributes: program.attributes.map(({ id, name, type, location, value }) => ({
      name,
      type: type.name,
      location,
      mesh: id,
      ...(id === null && { value: fitValue(type, value) }),
    })),
    blocks: program.blocks.map(({ name }) => name),
    uniforms: program.uniforms.map((uniform) => ({
      ...typedJson(uniform),
      ...(gathered && { block: gathered.name }),
      ...(gathered &&
        isPath(uniform.name) && { member: gathered.members.find(({ path }) => path === uniform.name)?.name }),
      ...(uniform.initializer && { initializer: true }),
      ...feedJson(uniform),
    })),
    samplers: program.textures.map(({ name, type, set, binding, wrap, filter, pattern, image }) => ({
      name,
      type: type.name,
      ...(target.descriptors ? { set, binding } : { unit: binding }),
      wrap,
      filter,
      pattern,
      ...(image !== null && { image }),
    })),
    interfaceBlocks: program.interfaces.map(({ name, plain, instances, members }) => ({
      name,
      ...(plain && { plain }),
      vertexInstance: instances.vertex,
      fragmentInstance: instances.fragment,
      members: members.map(varyingJson),
    })),
    outputs: program.outputs.map(({ name, type, location }) => ({ name, type: type.name, location })),
    builtins: [...program.builtins.keys()].sort(),
  };
}

/** A draw's values are whole like all others, and only for uniforms that its program has. */
function drawJson({ program, index, uniforms, ...draw }: Draw): DrawJson {
  const given = program.uniforms.filter(({ name }) => Object.hasOwn(uniforms, name));
  const values = given.map(({ name, type }) => [name, fitValue(type, uniforms[name])]);
  return { program: program.name, ...draw, uniforms: Object.fromEntries(values) };
}

export function graphLayout(compilation: Compilation): GraphLayout {
  const { target, blocks, buffers, programs, scene } = compilation;
  const stems = fileStems(programs.map(({ name }) => name));
  return {
    ...LAYOUT_HEADER,
    target: target.id,
    blocks: blocks.map(({ layout }) => blockJson(layout)),
    buffers: buffers.map(bufferJson),
    programs: programs.map((program, at) => programJson(program, stems[at] ?? program.name, compilation)),
    scene: {
      camera: scene.camera,
      background: scene.background,
      resolution: scene.resolution,
      draws: scene.draws.map(drawJson),
    },
  };
}
