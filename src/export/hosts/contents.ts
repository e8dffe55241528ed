// What every host holds, whatever its language.
import type { Compilation, Program } from '../../compiler/compilation.ts';
import { toIdentifier } from '../../core/namer.ts';
import { elementOf, isScalarOrVector, type GlslType } from '../../core/types.ts';
import { fedValue, uniformValue, type FrameState } from '../../scene/live.ts';
import { uniformLeaves, type UniformLeaf } from '../../scene/uniform-leaves.ts';

/** The picture that starting values are worked out for, when the scene fixes no size. */
const START_SIDE = 512;

export function startFrameState({ scene }: Compilation): FrameState {
  const resolution = scene.resolution ?? [START_SIDE, START_SIDE];
  return { camera: scene.camera, resolution, pointer: [0, 0, 0], time: 0, frame: 0 };
}

export function describeStart(compilation: Compilation): string {
  const [width, height] = startFrameState(compilation).resolution;
  return `Values start as in the graph, with live ones as they are at time 0 in a picture of ${width} x ${height}.`;
}

/** A program's plain uniforms as they are in its first draw. */
export function startUniforms(program: Program, compilation: Compilation): UniformLeaf[] {
  const frameState = startFrameState(compilation);
  const draw = compilation.scene.draws.find((each) => each.program === program);
  return program.uniforms.flatMap((uniform) =>
    uniformLeaves(
      uniform.name,
      uniform.type,
      draw ? uniformValue(uniform, frameState, draw) : fedValue(uniform, frameState),
    ),
  );
}

/** A name for each distinct shader, by its text. Programs often share their vertex shader. */
export function shaderNames(
  programs: readonly Program[],
  claim: (preferred: string) => string,
): Map<string, string> {
  const names = new Map<string, string>();
  for (const program of programs) {
    for (const stage of ['vertex', 'fragment'] as const) {
      const { text } = program[stage];
      if (!names.has(text)) names.set(text, claim(`${toIdentifier(program.name, 'member')}_${stage}`));
    }
  }
  return names;
}

/** What follows `uniform` in the name of the call that sets a leaf from a list: `3fv`, `Matrix2x3fv`. */
export function uniformSuffix(type: GlslType): string {
  const element = elementOf(type);
  if (element.kind === 'matrix') return `Matrix${element.name.slice('mat'.length)}fv`;
  if (!isScalarOrVector(element)) throw new TypeError(`No one call sets a ${type.name}.`);
  return `${element.size}${element.scalar === 'float' ? 'f' : element.scalar === 'uint' ? 'ui' : 'i'}v`;
}
