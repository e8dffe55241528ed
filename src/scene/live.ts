import { glMatrix, mat3, mat4 } from 'gl-matrix';
import type { Draw, Fed, PlannedBlock } from '../compiler/compilation.ts';
import type { Camera } from '../core/scene.ts';
import type { SourceId } from '../core/sources.ts';
import { structsIn, type GlslType } from '../core/types.ts';
import { fitValue, own, type Value } from '../core/values.ts';
import { packBlock } from '../layout/pack.ts';
import { cameraPosition, projectionMatrix, viewMatrix } from './camera.ts';
import { skeletonPose } from './skeleton.ts';

/** All that live sources depend on, apart from the draw. */
export interface FrameState {
  readonly camera: Camera;
  readonly resolution: readonly [number, number];
  /** In pixels from the bottom left, then 1 while a button is down. */
  readonly pointer: readonly [number, number, number];
  readonly time: number;
  readonly frame: number;
}

function modelMatrix(draw: Draw | undefined): mat4 {
  const model = mat4.create();
  if (!draw) return model;
  mat4.translate(model, model, draw.position);
  mat4.rotateZ(model, model, glMatrix.toRadian(draw.rotation[2]));
  mat4.rotateY(model, model, glMatrix.toRadian(draw.rotation[1]));
  mat4.rotateX(model, model, glMatrix.toRadian(draw.rotation[0]));
  return mat4.scale(model, model, draw.scale);
}

/** A degenerate camera or transform gives infinities, which the packer refuses. Adding 0 turns -0 into 0. */
function finite(numbers: Iterable<number>): number[] {
  return Array.from(numbers, (number) => (Number.isFinite(Math.fround(number)) ? number + 0 : 0));
}

function projection({ camera, resolution: [width, height] }: FrameState): mat4 {
  return projectionMatrix(camera, width / height);
}

/** Each gives its widest form, which `fitValue` cuts to the type. */
const READERS: Record<SourceId, (frameState: FrameState, type: GlslType, draw?: Draw) => Value> = {
  'camera.view': ({ camera }) => finite(viewMatrix(camera)),
  'camera.projection': (frameState) => finite(projection(frameState)),
  'camera.view-projection': (frameState) =>
    finite(mat4.multiply(mat4.create(), projection(frameState), viewMatrix(frameState.camera))),
  'camera.position': ({ camera }) => finite([...cameraPosition(camera), 1]),
  time: ({ time }) => finite([time]),
  frame: ({ frame }) => frame,
  resolution: ({ resolution }) => [...resolution, 1],
  pointer: ({ pointer }) => finite([...pointer, 0]),
  'skeleton.pose': ({ time }, type) =>
    skeletonPose((type.kind === 'array' && type.length) || 0, time).map(finite),
  'draw.model': (_moment, _type, draw) => finite(modelMatrix(draw)),
  'draw.normal-matrix': (_moment, _type, draw) =>
    finite(mat3.normalFromMat4(mat3.create(), modelMatrix(draw)) ?? mat3.create()),
};

/** The sources that move by themselves. */
export const ANIMATED_SOURCES: readonly SourceId[] = ['time', 'frame', 'skeleton.pose'];

/** What a live source holds in one frame. With no draw, the sources of a draw are the identity. */
export function sourceValue(source: SourceId, type: GlslType, frameState: FrameState, draw?: Draw): Value {
  return fitValue(type, READERS[source](frameState, type, draw));
}

/** A member's or uniform's whole value: its source's, or else the one that was typed in. */
export function fedValue({ type, source, value }: Fed, frameState: FrameState, draw?: Draw): Value {
  return source ? sourceValue(source, type, frameState, draw) : fitValue(type, value);
}

/** A plain uniform's whole value in one draw. */
export function uniformValue(uniform: Fed, frameState: FrameState, draw: Draw): Value {
  const given = own(draw.uniforms, uniform.name);
  return given === undefined ? fedValue(uniform, frameState, draw) : fitValue(uniform.type, given);
}

/** The bytes of a block in one frame, padding included. */
export function blockBytes(
  { layout, members }: Pick<PlannedBlock, 'layout' | 'members'>,
  frameState: FrameState,
): Uint8Array {
  // Two members of one name are an error that still leaves a layout, but no way to tell their values apart.
  const structs = [layout.root.type, ...structsIn(members.map(({ type }) => type))];
  if (structs.some((each) => new Set(each.members.map(({ name }) => name)).size < each.members.length))
    return new Uint8Array(layout.root.size);
  return packBlock(
    layout,
    Object.fromEntries(members.map((each) => [each.name, fedValue(each, frameState)])),
  );
}

/** The live sources that reach the shaders of some draws. */
export function sourcesDrawn(draws: readonly Draw[]): Set<SourceId> {
  const feeds = draws.flatMap(({ program, uniforms }) => [
    ...program.blocks.flatMap(({ members }) => members),
    ...program.uniforms.filter(({ name }) => !Object.hasOwn(uniforms, name)),
  ]);
  return new Set(feeds.flatMap(({ source }) => source ?? []));
}
