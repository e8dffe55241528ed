import type { Compilation, PlannedBlock, Program } from '../../compiler/compilation.ts';
import { RANGE_ALIGNMENT } from '../../core/limits.ts';
import { elementOf, isBasic } from '../../core/types.ts';
import { isList, shortestFloat, type Value } from '../../core/values.ts';
import { placeRanges } from '../../layout/ranges.ts';
import { fedValue } from '../../scene/live.ts';
import type { UniformLeaf } from '../../scene/uniform-leaves.ts';
import { pascalCase, upperSnakeCase, wordSet } from '../formats/namer.ts';
import { paragraphs } from '../formats/text.ts';
import { typescriptPackers, type TypeScriptModule } from '../formats/typescript.ts';
import { graphLayout, type ProgramJson } from '../layout-json.ts';
import { describeStart, shaderNames, startFrameState, startUniforms, uniformSuffix } from './contents.ts';
import {
  generatedFrom,
  scriptKey,
  scriptLines,
  scriptMember,
  scriptString,
  type DocumentInfo,
} from './literals.ts';
import { BINDING, BUFFERS, PROGRAM, RANGE, RUNTIME_NAMES } from './typescript-runtime.ts';

const TAKEN = wordSet(RUNTIME_NAMES);

const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function record(entries: readonly (readonly [string, string | number])[]): string {
  return entries.length > 0
    ? `{ ${entries.map(([key, code]) => `${scriptKey(key)}: ${code}`).join(', ')} }`
    : '{}';
}

function valueCode(value: Value): string {
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'number') return String(Number.isInteger(value) ? value : shortestFloat(value));
  if (isList(value)) return `[${Object.values(value).map(valueCode).join(', ')}]`;
  return record(Object.entries(value).map(([name, inner]) => [name, valueCode(inner)]));
}

function uniformSetter({ name, type }: UniformLeaf): string {
  const element = elementOf(type);
  const scalar = isBasic(element) ? element.scalar : 'int';
  const list = scalar === 'float' ? 'Float32List' : scalar === 'uint' ? 'Uint32List' : 'Int32List';
  const [parameter, value] =
    type.kind !== 'scalar'
      ? [list, 'value']
      : scalar === 'bool'
        ? ['boolean | number', '[Number(value)]']
        : ['number', '[value]'];
  const args = [`at(${scriptString(name)})`, ...(element.kind === 'matrix' ? ['false'] : []), value];
  return `${scriptKey(name)}: (value: ${parameter}) => gl.uniform${uniformSuffix(type)}(${args.join(', ')}),`;
}

function programLines(
  program: Program,
  json: ProgramJson | undefined,
  leaves: readonly UniformLeaf[],
  shaders: ReadonlyMap<string, string>,
): string[] {
  const parts = record([
    ['name', scriptString(program.name)],
    ['vertex', shaders.get(program.vertex.text) ?? ''],
    ['fragment', shaders.get(program.fragment.text) ?? ''],
    ['blocks', `[${program.blocks.map(({ name }) => scriptMember('ranges', name)).join(', ')}]`],
    ['units', record(program.textures.map(({ name, binding }) => [name, binding]))],
  ]);
  const setters =
    leaves.length > 0 ? ['(at) => ({', ...indented(leaves.map(uniformSetter)), '}),'] : ['() => ({}),'];
  const attributes = (json?.attributes ?? []).map(
    ({ name, type, location }) => `${type} ${name} at ${location ?? 'its getAttribLocation'}`,
  );
  return [
    ...(attributes.length > 0 ? [`/** Attributes: ${attributes.join(', ')}. */`] : []),
    `${scriptKey(program.name)}: createProgram(`,
    ...indented(['gl,', `${parts},`, ...setters]),
    '),',
  ];
}

function startLines(program: Program, leaves: readonly UniformLeaf[]): string[] {
  const it = scriptMember('programs', program.name);
  const calls = leaves.map(({ name, type, numbers }) => {
    const value = type.kind === 'scalar' ? numbers.map(valueCode).join() : valueCode(numbers);
    return `${scriptMember(`${it}.uniforms`, name)}(${value});`;
  });
  return calls.length > 0 ? [`${it}.use();`, ...calls] : [];
}

function bufferLines({ buffers }: Compilation): string[] {
  const placed = buffers.map(({ name, blocks }) => ({
    name,
    blocks,
    ...placeRanges(
      blocks.map(({ layout }) => layout.root.size),
      RANGE_ALIGNMENT,
    ),
  }));
  const ranges = placed.flatMap(({ name: buffer, blocks, offsets }) =>
    blocks.map(({ name, layout, point }, at) => {
      const range = record([
        ['name', scriptString(name)],
        ['buffer', scriptMember('buffers', buffer)],
        ['offset', offsets[at] ?? 0],
        ['size', layout.root.size],
        ['binding', point],
      ]);
      return `${scriptKey(name)}: ${range},`;
    }),
  );
  const made = placed.map(({ name, size }) => `${scriptKey(name)}: createBuffer(gl, ${size}),`);
  return ['const buffers = {', ...indented(made), '};', 'const ranges = {', ...indented(ranges), '};'];
}

function setterLines(
  { name, layout, members }: PlannedBlock,
  compilation: Compilation,
  module: TypeScriptModule,
): string[] {
  const type = module.nameOf(layout.root);
  const frameState = startFrameState(compilation);
  const values = members.map(
    (member) =>
      `${member.name}: ${valueCode(fedValue(member, frameState))},${member.source ? ` // ${member.source}` : ''}`,
  );
  return [
    `${module.namer.claim(`set${pascalCase(name)}`)}: blockSetter<${type}>(gl, ${scriptMember('ranges', name)}, ${module.packers.get(type)}, {`,
    ...indented(values),
    '}),',
  ];
}

/** A module with no imports that sets the programs and buffers up on a WebGL2 context. */
export function typescriptHost(compilation: Compilation, info: DocumentInfo): string {
  const { programs } = compilation;
  const blocks = compilation.buffers.flatMap((buffer) => buffer.blocks);
  const module = typescriptPackers(
    blocks.map(({ layout }) => layout),
    (name) => TAKEN.has(name),
  );
  const shaders = shaderNames(programs, (preferred) => module.namer.claim(upperSnakeCase(preferred)));
  const described = graphLayout(compilation).programs;
  const leaves = programs.map((program) => startUniforms(program, compilation));
  const [buffered, linked] = [blocks.length > 0, programs.length > 0];
  const body = [
    ...(programs.some(({ builtins }) => builtins.has('gl_FragDepth'))
      ? [
          '// A depth condition holds only once its extension is asked for.',
          `gl.getExtension('EXT_conservative_depth');`,
        ]
      : []),
    ...(buffered ? bufferLines(compilation) : []),
    'const programs = {',
    ...indented(
      programs.flatMap((program, at) => programLines(program, described[at], leaves[at] ?? [], shaders)),
    ),
    '};',
    ...programs.flatMap((program, at) => startLines(program, leaves[at] ?? [])),
    'return {',
    ...indented([
      'programs,',
      ...(buffered ? ['buffers,', 'ranges,'] : []),
      ...blocks.flatMap((block) => setterLines(block, compilation, module)),
      'dispose(): void {',
      '  gl.useProgram(null);',
      ...(linked ? ['  for (const { handle } of Object.values(programs)) gl.deleteProgram(handle);'] : []),
      ...(buffered ? ['  for (const buffer of Object.values(buffers)) gl.deleteBuffer(buffer);'] : []),
      '},',
    ]),
    '};',
  ];
  return paragraphs([
    [generatedFrom(info)],
    ...[...shaders].map(([text, name]) => [`export const ${name} = ${scriptLines(text)};`]),
    [
      '/**',
      ' * Links the programs, and creates and fills the buffers. Meshes, textures and draw calls are yours.',
      ` * ${describeStart(compilation)}`,
      ' */',
      'export function createShaders(gl: WebGL2RenderingContext) {',
      ...indented(body),
      '}',
    ],
    ['export type Shaders = ReturnType<typeof createShaders>;'],
    ...module.code,
    [RANGE],
    linked || buffered ? [BINDING] : [],
    linked ? [PROGRAM] : [],
    buffered ? [BUFFERS] : [],
  ]);
}
