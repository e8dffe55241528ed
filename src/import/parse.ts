import type { Stage } from '../ir/expr.ts';
import { isForVulkan } from '../glsl/declarations/dialect.ts';
import { attempt, Problem, type Report } from '../glsl/problem.ts';
import { problemAt, type Token } from '../glsl/tokens.ts';
import { inputDeclarations, missingInputs, refusedChannel } from './shadertoy.ts';
import type { StageText } from './stages.ts';
import { readUnit } from '../glsl/syntax/unit.ts';
import type { Routine, Unit } from '../glsl/syntax/tree.ts';

export interface Parsed {
  readonly unit: Unit;
  readonly entry: Routine;
}

/** Reads a stage, after declaring the inputs that Shadertoy would. */
function readWithInputs(stage: Stage, { tokens: all, entry }: StageText, report: Report): Unit {
  const tokens = all.filter(({ kind }) => kind !== 'directive');
  const fixedLayout = all.some(({ text }) => text === '#version 300 es') || isForVulkan(tokens);
  const inputs = tokens.some(({ text }) => text === 'mainImage')
    ? missingInputs(tokens)
    : new Map<string, Token>();
  // On Shadertoy a channel's type is a setting, which shows in the text only by how the channel is sampled.
  const cubes = new Set<string>();
  for (;;) {
    const whole = [...inputDeclarations(inputs, cubes, report), ...tokens];
    const unit = attempt(() => readUnit(stage, whole, tokens.at(-1) ?? entry, fixedLayout, report));
    if (!(unit instanceof Problem)) return unit;
    const channel = refusedChannel(tokens, unit.diagnostic);
    if (!channel || !inputs.has(channel) || cubes.has(channel)) throw unit;
    cubes.add(channel);
  }
}

/** Parses and types a stage, and finds the function that it starts at. */
export function parseStage(stage: Stage, text: StageText, report: Report): Parsed {
  const unit = readWithInputs(stage, text, report);
  const { entry } = text;
  const wanted = entry.text === 'main' ? '' : 'out vec4,in vec2';
  const routine = unit.routines.find(({ name, definition, parameters }) => {
    const signature = parameters.map(
      ({ direction, variable }) => `${direction.replace('inout', 'out')} ${variable.type.name}`,
    );
    return name === entry.text && definition && signature.join() === wanted;
  });
  if (routine) return { unit, entry: routine };
  const message = 'A shader starts at void main() or at void mainImage(out vec4, in vec2), with a body.';
  throw problemAt(entry, 'no-entry', message);
}
