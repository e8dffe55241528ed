import type { Program, Shader } from './compilation.ts';
import type { Lowered } from './lower/program.ts';
import type { LoweredStage } from './lower/stage.ts';
import { optimiseStage } from './optimise/optimise.ts';
import { scheduleStage } from './schedule/stage.ts';
import { writeShader } from './write/shader.ts';

/** Takes a lowered program through the steps that make its text. `textOnly` leaves the nodes out of the lines. */
export function generate(lowered: Lowered, textOnly = false): Program {
  const shaderOf = (stage: LoweredStage): Shader =>
    writeShader(stage, scheduleStage(stage, optimiseStage(stage)), textOnly);
  return { ...lowered, vertex: shaderOf(lowered.vertex), fragment: shaderOf(lowered.fragment) };
}
