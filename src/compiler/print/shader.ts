import type { DeclarationKind } from '../../core/diagnostics.ts';
import { declarator, structsIn, type GlslType, type Member } from '../../core/types.ts';
import type { FunctionBody, Stage } from '../../ir/expr.ts';
import { roundsIn } from '../../ir/rounds.ts';
import { functionsWith } from '../../ir/walk.ts';
import { declareBlock, declareStruct, INDENT } from '../../layout/declare.ts';
import { rootName } from '../analysis/paths.ts';
import type { Program, ProgramInterface, Shader } from '../compilation.ts';
import type { Usage } from '../lower/usage.ts';
import { vectorCount } from '../lower/locations.ts';
import type { Target } from '../targets.ts';
import type { PrintContext } from './body.ts';
import { nameFunctions, printFunction, printMain, type Statement } from './functions.ts';
import { BLANK, type Line } from './line.ts';
import { Namer } from '../../core/namer.ts';
import { claimApart, nameSources, printSource } from './source.ts';
import { uniformLines } from './uniforms.ts';

/** All that one shader declares. */
interface StageInterface extends Pick<Program, 'blocks' | 'uniforms' | 'textures' | 'interfaces'> {
  readonly stage: Stage;
  readonly target: Target;
  readonly attributes?: Program['attributes'];
  readonly outputs?: Program['outputs'];
  /** The variables of which some uniforms and textures are parts. */
  readonly wholes: ReadonlyMap<string, GlslType>;
  /** Given when the stage writes depth. */
  readonly depthCondition?: string;
}

/** All that one shader is printed from. */
export interface LoweredStage extends StageInterface, Pick<PrintContext, 'origins' | 'resolve'> {
  readonly main: readonly Statement[];
  readonly usage: Usage;
  /** Holds the names that both stages share. */
  readonly namer: Namer;
}

const DEPTH_EXTENSION = 'GL_EXT_conservative_depth';

const readsGlobal = functionsWith(({ kind }) => kind === 'global');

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

export function printShader(shader: LoweredStage, textOnly: boolean): Shader {
  const { main, usage, origins, resolve } = shader;
  const namer = shader.namer.inner();
  const { target, blocks, uniforms, textures, interfaces, wholes, attributes = [], outputs = [] } = shader;
  const sourceNames = nameSources(usage.functions, namer);
  const functionNames = nameFunctions(usage.functions, namer, sourceNames);
  const { mostRounds } = target;
  const counter =
    mostRounds !== undefined && usage.loops && roundsIn(main.map(({ value }) => value)) > mostRounds
      ? claimApart(
          'previewRounds',
          usage.functions.flatMap(({ source }) => source ?? []),
          namer,
        )
      : undefined;
  const context: PrintContext = {
    origins,
    resolve,
    textOnly,
    loopGuard: counter && `++${counter} <= ${mostRounds}`,
    functionName: (callee) => functionNames.get(callee) ?? callee.name,
  };
  const members = [...blocks, ...interfaces].flatMap((block): readonly Member[] => block.members);
  const held = textures.flatMap(({ name }) => wholes.get(rootName(name)) ?? []);
  const structs = structsIn([...[...members, ...uniforms].map(({ type }) => type), ...held, ...usage.types]);
  // A function that reads no global can call a parameter `uv`, though an attribute has that name.
  const callable = new Namer([...functionNames.values(), ...structs.map(({ name }) => name), counter ?? '']);
  // Code nodes that hold the same text share one copy of it.
  const unprinted = new Set(sourceNames.keys());
  const functionLines = (callee: FunctionBody): Line[] => {
    const { source } = callee;
    if (!source) return printFunction(callee, context, readsGlobal(callee) ? namer : callable);
    return unprinted.delete(source.text)
      ? printSource(source, sourceNames.get(source.text), { ...context, target })
      : [];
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
    ...usage.functions.map(functionLines),
    printMain(main, context, namer),
  ];
  return joined(sections);
}
