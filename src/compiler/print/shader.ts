import { roundsIn } from '../../ir/rounds.ts';
import { claimApart, nameSources, printSource } from './source.ts';
import type { DeclarationKind } from '../../core/diagnostics.ts';
import { ATTRIBUTES } from '../../core/scene.ts';
import { declarator, structsIn, type Member } from '../../core/types.ts';
import type { FunctionBody, Stage } from '../../ir/expr.ts';
import { everythingIn } from '../../ir/walk.ts';
import { declareBlock, declareStruct, INDENT } from '../../layout/declare.ts';
import type { PlannedTexture, Program, ProgramInterface, Shader } from '../compilation.ts';
import type { Usage } from '../lower/usage.ts';
import type { Target } from '../targets.ts';
import type { PrintContext } from './body.ts';
import { nameFunctions, printFunction, printMain, type Statement } from './functions.ts';
import { BLANK, type Line } from './line.ts';
import { Namer } from './namer.ts';

/** All that one shader declares. */
export interface StageInterface extends Pick<Program, 'blocks' | 'uniforms' | 'textures' | 'interfaces'> {
  readonly stage: Stage;
  readonly target: Target;
  readonly attributes?: Program['attributes'];
  readonly output?: Member;
  /** Given when the stage writes depth. */
  readonly depthCondition?: string;
}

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

function interfaceLines(
  { name, instances, members }: ProgramInterface,
  { stage, target }: StageInterface,
): Line[] {
  const direction = stage === 'vertex' ? 'out' : 'in';
  const qualifiers = members.map(({ interpolation }) =>
    interpolation === 'smooth' ? '' : `${interpolation} `,
  );
  if (!target.interfaceBlocks) {
    const varyings = members.map(
      (member, at) =>
        `${qualifiers[at]}${direction} ${declarator(member.type, member.lowered ?? member.name)};`,
    );
    return declared('interfaces', name, members, [
      `// ${name}, as plain varyings: ${target.title} has no interface blocks.`,
      ...varyings,
    ]);
  }
  const location = target.descriptors ? `layout(location = ${members[0]?.location}) ` : '';
  return declared('interfaces', name, members, [
    `${location}${direction} ${name} {`,
    ...members.map((member, at) => `${INDENT}${qualifiers[at]}${declarator(member.type, member.name)};`),
    `} ${instances[stage]};`,
  ]);
}

function samplerLine({ name, type, binding }: PlannedTexture, target: Target): Line {
  const code = `uniform ${type.name} ${name};`;
  const text = target.bindings
    ? `layout(${target.descriptors ? 'set = 0, ' : ''}binding = ${binding}) ${code}`
    : `${code}  // texture unit ${binding}`;
  return { text, declaration: { kind: 'textures', name } };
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

export function printShader(
  shader: StageInterface,
  usage: Usage,
  main: readonly Statement[],
  namer: Namer,
  values: Omit<PrintContext, 'functionName'>,
): Shader {
  const { target, blocks, uniforms, textures, interfaces, attributes = [], output } = shader;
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
    ...values,
    loopGuard: counter && `++${counter} <= ${mostRounds}`,
    functionName: (callee) => functionNames.get(callee) ?? callee.name,
  };
  const members = [...blocks, ...interfaces].flatMap((block): readonly Member[] => block.members);
  const structs = structsIn([...[...members, ...uniforms].map(({ type }) => type), ...usage.types]);
  // A function that reads no global can call a parameter `uv`, though an attribute has that name.
  const callable = new Namer([...functionNames.values(), ...structs.map(({ name }) => name), counter ?? '']);
  const visibleIn = ({ results }: FunctionBody): Namer =>
    everythingIn(results).some(({ kind }) => kind === 'global') ? namer : callable;
  // Code nodes that hold the same text share one copy of it.
  const unprinted = new Set(sourceNames.keys());
  const functionLines = (callee: FunctionBody): Line[] => {
    const { source } = callee;
    if (!source) return printFunction(callee, context, visibleIn(callee));
    return unprinted.delete(source.text) ? printSource(source, sourceNames.get(source.text), context) : [];
  };

  const sections: Line[][] = [
    ...preamble(shader),
    attributes.map(({ id, name }) => ({
      text: `layout(location = ${ATTRIBUTES[id].location}) in ${ATTRIBUTES[id].type} ${name};`,
    })),
    ...structs.map((struct) => declared('structs', struct.name, struct.members, declareStruct(struct))),
    ...blocks.map(({ name, layout }) =>
      declared('blocks', name, layout.block.members, declareBlock(layout, target)),
    ),
    [
      ...(target.descriptors ? [] : uniforms).map(({ name, type }): Line => ({
        text: `uniform ${declarator(type, name)};`,
        declaration: { kind: 'uniforms', name },
      })),
      ...textures.map((texture) => samplerLine(texture, target)),
    ],
    ...interfaces.map((block) => interfaceLines(block, shader)),
    [
      ...(output ? plain(`layout(location = 0) out ${declarator(output.type, output.name)};`) : []),
      ...depthLines(shader),
    ],
    counter ? plain(`int ${counter} = 0;`) : [],
    ...usage.functions.map(functionLines),
    printMain(main, context, namer),
  ];
  const lines = sections
    .filter((section) => section.length > 0)
    .flatMap((section, at) => (at === 0 ? section : [BLANK, ...section]));
  return { lines, text: `${lines.map(({ text }) => text).join('\n')}\n` };
}
