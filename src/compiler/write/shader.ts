import type { DeclarationKind } from '../../core/diagnostics.ts';
import { declarator, type Member } from '../../core/types.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import { declareBlock, declareStruct, INDENT } from '../../layout/declare.ts';
import type { ProgramInterface, Shader } from '../compilation.ts';
import { vectorCount } from '../lower/locations.ts';
import type { LoweredStage, StageInterface } from '../lower/stage.ts';
import type { ScheduledStage } from '../schedule/stage.ts';
import { functionLines } from './functions.ts';
import { BLANK, type Line } from './line.ts';
import { writeSource } from './source.ts';
import type { WriteContext } from './statements.ts';
import { uniformLines } from './uniforms.ts';

const DEPTH_EXTENSION = 'GL_EXT_conservative_depth';

const plain = (...texts: string[]): Line[] => texts.map((text) => ({ text }));

/** Lines that open a declaration, hold a member each, and close it. */
function declared(
  kind: DeclarationKind,
  name: string,
  members: readonly Member[],
  texts: readonly string[],
): Line[] {
  return texts.map((text, at) => ({ text, declaration: { kind, name, member: members[at - 1]?.name } }));
}

const placed = (location: number | null): string =>
  location === null ? '' : `layout(location = ${location}) `;

function interfaceLines(
  { name, plain, instances, members }: ProgramInterface,
  { stage, target }: StageInterface,
): Line[] {
  const direction = stage === 'vertex' ? 'out' : 'in';
  const qualifiers = members.map(({ interpolation }) =>
    interpolation === 'smooth' ? '' : `${interpolation} `,
  );
  if (plain || !target.interfaceBlocks) {
    const varyings = members.map(
      (member, at) =>
        `${placed(member.location)}${qualifiers[at]}${direction} ${declarator(member.type, member.lowered ?? member.name)};`,
    );
    return declared('interfaces', name, members, [
      `// ${name}, as plain varyings: ${target.title} has no interface blocks.`,
      ...varyings,
    ]).slice(plain ? 1 : 0);
  }
  // A member says where it is only if that is not right after the one before it.
  const moved = members.map(({ location }, at) => {
    const before = members[at - 1];
    return before && location !== (before.location ?? 0) + vectorCount(before.type) ? location : null;
  });
  return declared('interfaces', name, members, [
    `${placed(members[0]?.location ?? null)}${direction} ${name} {`,
    ...members.map(
      (member, at) =>
        `${INDENT}${placed(moved[at] ?? null)}${qualifiers[at]}${declarator(member.type, member.name)};`,
    ),
    instances[stage] ? `} ${instances[stage]};` : '};',
  ]);
}

function depthLines({ depthCondition, target }: StageInterface): Line[] {
  if (!depthCondition || target.depthConditions === 'none') return [];
  if (target.depthConditions === 'core')
    return plain(`layout(depth_${depthCondition}) out float gl_FragDepth;`);
  // WebGL refuses depth_unchanged. A depth that does not change also keeps the promise never to shrink.
  const promised = depthCondition === 'unchanged' ? 'greater' : depthCondition;
  return plain(
    `#ifdef ${DEPTH_EXTENSION}`,
    `layout(depth_${promised}) out highp float gl_FragDepth;`,
    '#endif',
  );
}

function preamble({ target, textures, depthCondition }: StageInterface): Line[][] {
  const version = plain(`#version ${target.version}${target.es ? ' es' : target.descriptors ? '' : ' core'}`);
  const extension =
    depthCondition && target.depthConditions === 'extension'
      ? plain(`#ifdef ${DEPTH_EXTENSION}`, `#extension ${DEPTH_EXTENSION} : enable`, '#endif')
      : [];
  // Both stages declare both, because a block links only if they agree on its members' precision.
  const types = new Set(['float', 'int', ...textures.map(({ type }) => type.name)]);
  return [
    version,
    extension,
    target.es ? plain(...[...types].map((type) => `precision highp ${type};`)) : [],
  ];
}

/** With a blank line between each two that are not empty. */
function joined(sections: readonly (readonly Line[])[]): Shader {
  const lines: Line[] = [];
  for (const section of sections) {
    if (lines.length > 0 && section.length > 0) lines.push(BLANK);
    for (const line of section) lines.push(line);
  }
  return { lines, text: `${lines.map(({ text }) => text).join('\n')}\n` };
}

/** The GLSL of one stage. `textOnly` leaves the nodes out of the lines. */
export function writeShader(shader: LoweredStage, scheduled: ScheduledStage, textOnly: boolean): Shader {
  const { target, resolve, blocks, interfaces, wholes, attributes = [], outputs = [] } = shader;
  const { structs, functions, routines, main, sourceNames, functionName, counter } = scheduled;
  const loopGuard = counter && `++${counter} <= ${target.mostIterations}`;
  const context: WriteContext = { functionName, loopGuard, textOnly };
  // Code nodes that hold the same text share one copy of it.
  const unwritten = new Set(sourceNames.keys());
  const linesOf = (callee: FunctionBody): Line[] => {
    const [{ source }, routine] = [callee, routines.get(callee)];
    if (routine) return functionLines(routine, context, callee);
    const isNew = source && unwritten.delete(source.text);
    return isNew ? writeSource(source, sourceNames.get(source.text), { resolve, loopGuard, target }) : [];
  };

  const sections: Line[][] = [
    ...preamble(shader),
    attributes.map(({ name, type, location, declared }): Line => ({
      text: `${placed(location)}in ${declarator(type, name)};`,
      ...(declared && { declaration: { kind: 'attributes', name } }),
    })),
    ...structs.map((struct) => declared('structs', struct.name, struct.members, declareStruct(struct))),
    ...blocks.map(({ name, layout }) =>
      declared('blocks', name, layout.block.members, declareBlock(layout, target)),
    ),
    uniformLines(shader, wholes, target),
    ...interfaces.map((block) => interfaceLines(block, shader)),
    [
      ...plain(
        ...outputs.map(({ name, type, location }) => `${placed(location)}out ${declarator(type, name)};`),
      ),
      ...depthLines(shader),
    ],
    counter ? plain(`int ${counter} = 0;`) : [],
    ...functions.map(linesOf),
    functionLines(main, context),
  ];
  return joined(sections);
}
