import { isPath } from '../../compiler/analysis/paths.ts';
import type { Compilation } from '../../compiler/compilation.ts';
import { INDENT } from '../../layout/declare.ts';
import { avoidingClashes } from '../formats/c-clashes.ts';
import { paragraphs } from '../formats/text.ts';
import { planC, type CBlock, type CPlan, type CProgram } from './c-plan.ts';
import { BUFFER_FUNCTIONS, DRIVER_FUNCTIONS, FUNCTIONS, PLACES, RANGE } from './c-runtime.ts';
import { blockInitializer, memberRows, uniformStatement } from './c-values.ts';
import { describeStart, startFrameState, startUniforms } from './contents.ts';
import { cString, generatedFrom, inComment, type DocumentInfo } from './literals.ts';

const indented = (lines: readonly string[]): string[] => lines.map((line) => INDENT + line);
const define = (signature: string, body: readonly string[]): string[] => [
  `static inline ${signature} {`,
  ...indented(body),
  '}',
];
const isAsked = ({ ranges }: CBlock): boolean => ranges.some(({ asked }) => asked);

function stateStruct({ programs, buffers }: CPlan, blocks: readonly CBlock[]): string[] {
  const group = (name: string, fields: readonly string[]): string[] =>
    fields.length > 0 ? ['struct {', ...indented(fields), `} ${name};`] : [];
  const places = blocks
    .filter(isAsked)
    .flatMap(({ block, ranges }) =>
      ranges.map(({ field }) => `ShadersPlace ${field}[${memberRows(block).length}];`),
    );
  return [
    'typedef struct Shaders {',
    ...indented([
      ...group(
        'programs',
        programs.map(({ field }) => `GLuint ${field};`),
      ),
      ...group(
        'buffers',
        buffers.map(({ field }) => `GLuint ${field};`),
      ),
      ...group(
        'ranges',
        blocks.flatMap(({ ranges }) => ranges.map(({ field }) => `ShadersRange ${field};`)),
      ),
      ...group('places', places),
      'char log[1024];',
    ]),
    '} Shaders;',
  ];
}

function blockParts(
  planned: CBlock,
  { blocks }: CPlan['buffers'][number],
  compilation: Compilation,
): string[][] {
  const { block, type, start, setter, members, ranges } = planned;
  const table = [
    `// ${block.name} is ${block.layout.block.packing} in the GLSL, so the driver is asked where these go.`,
    `static const ShadersMember ${members}[] = {`,
    ...memberRows(block),
    `${INDENT}{NULL, 0, 0, 0, 0, 0},`,
    '};',
  ];
  const uploads = ranges.map(({ field, asked }) =>
    asked
      ? `shaders_scatter(&shaders->ranges.${field}, ${members}, shaders->places.${field}, values);`
      : `shaders_upload(&shaders->ranges.${field}, values);`,
  );
  // New storage for a buffer that draws may still be reading. It would lose the bytes of any other range.
  const orphan =
    blocks.flatMap((each) => each.ranges).length === 1
      ? ranges.map(
          ({ field }) => `shaders_allocate(shaders->ranges.${field}.buffer, shaders->ranges.${field}.size);`,
        )
      : [];
  return [
    [`static const ${type} ${start} = {`, ...blockInitializer(block, startFrameState(compilation)), '};'],
    isAsked(planned) ? table : [],
    define(`void ${setter}(const Shaders *shaders, const ${type} *values)`, [...orphan, ...uploads]),
  ];
}

function useFunction(user: CProgram, blocks: readonly CBlock[]): string[] {
  const { program, field, use } = user;
  const bound = blocks
    .filter(({ block }) => program.blocks.includes(block))
    .flatMap(({ ranges }) => ranges.filter(({ asked }) => ranges.length === 1 || asked === user));
  return [
    `// Makes ${inComment(program.name)} the current program, and binds the ranges of its blocks.`,
    ...define(`void ${use}(const Shaders *shaders)`, [
      `glUseProgram(shaders->programs.${field});`,
      ...bound.map((range) => `shaders_bind(&shaders->ranges.${range.field});`),
    ]),
  ];
}

function bufferSetUp({ field: buffer, blocks }: CPlan['buffers'][number]): string[] {
  const handle = `shaders->buffers.${buffer}`;
  const ranges = blocks.flatMap(({ block, members, ranges }) =>
    ranges.map(({ field, asked }) => {
      const size = asked
        ? `shaders_ask(shaders->programs.${asked.field}, "${block.name}", ${members}, shaders->places.${field})`
        : block.layout.root.size;
      return `shaders->ranges.${field} = shaders_range(${handle}, ${block.point}, ${size}, &end);`;
    }),
  );
  return [
    '{',
    ...indented([
      'GLsizeiptr end = 0;',
      `glGenBuffers(1, &${handle});`,
      ...ranges,
      `shaders_allocate(${handle}, end);`,
      ...blocks.map(({ setter, start }) => `${setter}(shaders, &${start});`),
    ]),
    '}',
  ];
}

function programSetUp({ program, field, use }: CProgram, compilation: Compilation): string[] {
  const handle = `shaders->programs.${field}`;
  const inSource = compilation.target.bindings;
  const unbound = program.blocks.filter(({ layout }) => !inSource || layout.block.binding === null);
  return [
    ...unbound.map(({ name, point }) => `shaders_assign(${handle}, "${name}", ${point});`),
    `${use}(shaders);`,
    // GLSL has no binding for a sampler inside a struct.
    ...program.textures
      .filter(({ name }) => !inSource || isPath(name))
      .map(({ name, binding }) => `glUniform1i(glGetUniformLocation(${handle}, "${name}"), ${binding});`),
    ...startUniforms(program, compilation).flatMap((leaf) => uniformStatement(handle, leaf)),
  ];
}

function lifeFunctions({ programs, buffers, shaders }: CPlan, compilation: Compilation): string[][] {
  const links = programs.map(({ program: { vertex, fragment }, field }) => {
    const call = `shaders_link(shaders, ${shaders.get(vertex.text)}, ${shaders.get(fragment.text)})`;
    return `if (!(shaders->programs.${field} = ${call})) return 0;`;
  });
  const create = define('int shaders_create(Shaders *shaders)', [
    'memset(shaders, 0, sizeof *shaders);',
    'glEnable(GL_PROGRAM_POINT_SIZE);',
    'glEnable(GL_TEXTURE_CUBE_MAP_SEAMLESS);',
    ...links,
    ...buffers.flatMap(bufferSetUp),
    ...programs.flatMap((program) => programSetUp(program, compilation)),
    'return 1;',
  ]);
  const destroy = define('void shaders_destroy(Shaders *shaders)', [
    'glUseProgram(0);',
    ...programs.map(({ field }) => `glDeleteProgram(shaders->programs.${field});`),
    ...buffers.map(({ field }) => `glDeleteBuffers(1, &shaders->buffers.${field});`),
    'memset(shaders, 0, sizeof *shaders);',
  ]);
  return [
    [
      '// Links the programs, and creates and fills the buffers. Gives 0 on failure, with the reason in shaders->log.',
      `// ${describeStart(compilation)}`,
      ...create,
    ],
    ['// Also safe after shaders_create has failed.', ...destroy],
  ];
}

/** A header for C11 and C++11 that sets the programs and buffers up on a desktop OpenGL context. */
export function cHost(compilation: Compilation, info: DocumentInfo): string {
  const plan = planC(compilation);
  const blocks = plan.buffers.flatMap((buffer) => buffer.blocks);
  const only = (needed: boolean, text: string): string[] => (needed ? [text] : []);
  const sources = [...plan.shaders].map(([text, name]) => [
    `static const char *const ${name}[] = {`,
    ...indented([...text.split(/(?<=\n)/).map((line) => `${cString(line)},`), 'NULL,']),
    '};',
  ]);
  const body = [
    ...sources,
    ...plan.structs,
    only(blocks.length > 0, RANGE),
    only(blocks.some(isAsked), PLACES),
    stateStruct(plan, blocks),
    [FUNCTIONS],
    only(blocks.length > 0, BUFFER_FUNCTIONS),
    only(blocks.some(isAsked), DRIVER_FUNCTIONS),
    ...plan.buffers.flatMap((buffer) =>
      buffer.blocks.flatMap((block) => blockParts(block, buffer, compilation)),
    ),
    ...plan.programs.map((program) => useFunction(program, blocks)),
    ...lifeFunctions(plan, compilation),
  ];
  return paragraphs([
    [
      generatedFrom(info),
      `// For ${compilation.target.title}. Include your OpenGL loader's header first. Meshes, textures and draw calls are yours.`,
      '#ifndef BLOCKWIRE_HOST_H',
      '#define BLOCKWIRE_HOST_H',
    ],
    ['assert', 'stddef', 'stdint', 'string'].map((name) => `#include <${name}.h>`),
    ...avoidingClashes(body, plan.names),
    ['#endif'],
  ]);
}
