import * as v from 'valibot';
import { LIMITS } from '../core/limits.ts';
import {
  ATTRIBUTE_IDS,
  BLEND_MODES,
  CULL_MODES,
  FILTERS,
  MESHES,
  PATTERNS,
  PRIMITIVES,
  SAMPLER_TYPES,
  WRAP_MODES,
} from '../core/scene.ts';
import type { Value } from '../core/values.ts';

/**
 * The shape of a graph file, which is also the document in memory. The schema checks shapes only and the parsed
 * JSON is kept as it is, so unknown keys survive. Names, types and wires are the compiler's to check, so that a file
 * with a mistake in one of them still opens. The order of keys here is the order in which they are saved.
 */
export const FORMAT_VERSION = 1;

const text = v.string();
const number = v.pipe(v.number(), v.minValue(-Number.MAX_VALUE), v.maxValue(Number.MAX_VALUE));
const between = (low: number, high: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(low), v.maxValue(high));
const whole = (low: number, high: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(low), v.maxValue(high));
const triple = v.strictTuple([number, number, number]);
const flag = v.optional(v.boolean());

// A list goes straight to its schema. Valibot's record takes lists too, so a union would try both at every depth.
const value: v.GenericSchema<unknown, Value> = v.lazy((data) => (Array.isArray(data) ? valueList : anyValue));
const valueList = v.array(value);
const anyValue = v.union([number, v.boolean(), valueList, v.record(text, value)]);

const input: v.GenericSchema<unknown, string | Value> = v.union(
  [text, value],
  'must be a wire ("node.port"), a number, a boolean or a list of them',
);

const nodeSchema = v.object({
  type: text,
  in: v.optional(text),
  label: v.optional(text),
  /** The number of the statement in which an author wrote it. The code keeps such statements, in their order. */
  statement: v.optional(whole(0, 2 ** 31)),
  thumbnail: flag,
  params: v.optional(v.record(text, v.unknown())),
  inputs: v.optional(v.record(text, input)),
});

const typed = { name: text, type: text };
const fed = { source: v.optional(text), value: v.optional(value) };

const location = v.optional(whole(0, 255));
/** Every program declares it, whether a node uses it or not, because a host expects to find it. */
const keep = flag;

const structMember = v.object({ ...typed, rowMajor: flag });
const struct = v.object({ name: text, members: v.array(structMember) });

const blockMember = v.object({
  ...typed,
  rowMajor: flag,
  offset: v.optional(whole(0, 2 ** 31)),
  align: v.optional(whole(1, 2 ** 31)),
  ...fed,
});

const block = v.object({
  name: text,
  instance: v.nullish(text),
  dimensions: v.optional(v.array(v.nullable(whole(1, 2 ** 31)))),
  storage: v.optional(v.picklist(['uniform', 'buffer', 'push_constant'])),
  layout: v.optional(v.picklist(['std140', 'std430', 'shared', 'packed'])),
  rowMajor: flag,
  set: v.optional(whole(0, LIMITS.binding)),
  binding: v.nullish(whole(0, LIMITS.binding)),
  buffer: v.optional(text),
  keep,
  members: v.array(blockMember),
});

const interfaceMember = v.object({
  ...typed,
  interpolation: v.optional(v.picklist(['smooth', 'flat', 'centroid', 'noperspective'])),
  location,
});

const interfaceBlock = v.object({
  name: text,
  /** Its members are varyings of their own, and no block is written. */
  plain: flag,
  /** Null for a block with no instance name in that stage. */
  vertexInstance: v.nullish(text),
  fragmentInstance: v.nullish(text),
  keep,
  members: v.array(interfaceMember),
});

export const portSchema = v.object(typed);

const graphFunction = v.object({
  name: text,
  /** It returns nothing, and gives its first output through a parameter too. */
  void: flag,
  inputs: v.array(portSchema),
  outputs: v.array(portSchema),
});

/** The preview feeds it with the attribute `mesh`, or else with `value` at every vertex. */
const attribute = v.object({
  ...typed,
  location,
  mesh: v.optional(v.picklist(ATTRIBUTE_IDS)),
  value: fed.value,
  keep,
});

/** With `initializer`, the value is also written into the GLSL, on the targets that allow it. */
const uniform = v.object({ ...typed, ...fed, initializer: flag, keep });

const texture = v.object({
  name: text,
  type: v.optional(v.picklist(SAMPLER_TYPES)),
  set: v.optional(whole(0, LIMITS.binding)),
  binding: v.optional(whole(0, LIMITS.binding)),
  keep,
  wrap: v.optional(v.picklist(WRAP_MODES)),
  filter: v.optional(v.picklist(FILTERS)),
  pattern: v.optional(v.picklist(PATTERNS)),
  // Only embedded images, so that opening a file never makes a request.
  image: v.optional(
    v.pipe(text, v.regex(/^data:image\/[\w.+-]+;base64,/, 'must be an image as a base64 data URL')),
  ),
});

const draw = v.object({
  program: text,
  hidden: flag,
  mesh: v.optional(v.picklist(MESHES)),
  segments: v.optional(whole(1, LIMITS.meshSegments)),
  count: v.optional(whole(0, LIMITS.drawVertices)),
  primitive: v.optional(v.picklist(PRIMITIVES)),
  indexed: flag,
  instances: v.optional(whole(1, LIMITS.drawVertices)),
  position: v.optional(triple),
  rotation: v.optional(triple),
  scale: v.optional(triple),
  cull: v.optional(v.picklist(CULL_MODES)),
  depthTest: flag,
  depthWrite: flag,
  blend: v.optional(v.picklist(BLEND_MODES)),
  uniforms: v.optional(v.record(text, value)),
});

const camera = v.object({
  yaw: v.optional(number),
  pitch: v.optional(between(-90, 90)),
  distance: v.optional(between(1e-6, 1e9)),
  target: v.optional(triple),
  fov: v.optional(between(1, 179)),
  near: v.optional(between(1e-6, 1e9)),
  far: v.optional(between(1e-6, 1e9)),
});

const side = whole(1, LIMITS.imageSide);

const scene = v.object({
  camera: v.optional(camera),
  background: v.optional(triple),
  resolution: v.optional(v.strictTuple([side, side])),
  draws: v.optional(v.array(draw)),
});

const positionSchema = v.strictTuple([between(-1e9, 1e9), between(-1e9, 1e9)]);

const extent = between(1, 1e9);
/** Left, top, width and height on the canvas of the graph that `in` names. */
const placed = { in: v.optional(text), box: v.strictTuple([...positionSchema.items, extent, extent]) };

const frame = v.object({ title: text, ...placed });
const note = v.object({ text, ...placed });

export const documentSchema = v.object({
  $schema: v.optional(text),
  format: v.literal('blockwire'),
  version: v.literal(FORMAT_VERSION),
  title: v.optional(text),
  description: v.optional(text),
  structs: v.optional(v.array(struct)),
  blocks: v.optional(v.array(block)),
  interfaces: v.optional(v.array(interfaceBlock)),
  attributes: v.optional(v.array(attribute)),
  uniforms: v.optional(v.array(uniform)),
  textures: v.optional(v.array(texture)),
  functions: v.optional(v.array(graphFunction)),
  nodes: v.record(text, nodeSchema),
  scene: v.optional(scene),
  frames: v.optional(v.array(frame)),
  notes: v.optional(v.array(note)),
  positions: v.optional(v.record(text, positionSchema)),
});

/** Never changed in place: an edit makes a new document that shares what it left alone. */
export type GraphDocument = v.InferOutput<typeof documentSchema>;
export type NodeEntry = v.InferOutput<typeof nodeSchema>;
export type StructEntry = v.InferOutput<typeof struct>;
export type BlockEntry = v.InferOutput<typeof block>;
export type InterfaceEntry = v.InferOutput<typeof interfaceBlock>;
export type AttributeEntry = v.InferOutput<typeof attribute>;
export type UniformEntry = v.InferOutput<typeof uniform>;
export type TextureEntry = v.InferOutput<typeof texture>;
export type PortEntry = v.InferOutput<typeof portSchema>;
export type FunctionEntry = v.InferOutput<typeof graphFunction>;
export type FrameEntry = v.InferOutput<typeof frame>;
export type NoteEntry = v.InferOutput<typeof note>;
export type DrawEntry = v.InferOutput<typeof draw>;
export type SceneEntry = v.InferOutput<typeof scene>;
export type Position = v.InferOutput<typeof positionSchema>;

/** A member of a struct, a uniform block or an interface block. Each uses some of these keys. */
export type MemberEntry = v.InferOutput<typeof blockMember> & v.InferOutput<typeof interfaceMember>;

export function emptyDocument(): GraphDocument {
  return { format: 'blockwire', version: FORMAT_VERSION, nodes: {} };
}
