import { symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { formatBlocks } from '../../src/export/formats/index.ts';
import { packBlock } from '../../src/layout/pack.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { layoutsOf } from '../import/reading.ts';
import { randomBlocks, randomValues, seeded } from '../support/random-blocks.ts';
import { workshop } from './workshop.ts';

const { path, write, run } = workshop();

const wide = { doubles: true, arraysOfArrays: true, explicit: true };
const random = seeded(31);
const cases = [
  ...[{}, wide, { std430: true, runtimeArray: true }, { ...wide, std430: true, runtimeArray: true }]
    .flatMap((options, index) => randomBlocks(index, 30, { ...options, maxBytes: 1024 }))
    .map((block) => layoutBlock(block)),
  ...layoutsOf('buffer A { double d; float f; float rest[]; }; layout(std140) buffer B { vec2 rest[]; };'),
  ...layoutsOf('layout(push_constant) uniform A { layout(offset = 32) vec2 a; layout(offset = 4) int b; };'),
].map(({ block }, index) => {
  // Structs of different blocks keep their clashing names.
  const layout = layoutBlock({ ...block, name: `Case${index}` });
  const values = randomValues(random, block);
  const rest = layout.root.members.find(({ name }) => name === 'rest');
  const fixed = layout.root.members.filter((member) => member !== rest);
  return { name: layout.block.name, layout, values, rest, fixed, bytes: packBlock(layout, values) };
});
const layouts = cases.map(({ layout }) => layout);

/** `target = number` for each scalar, through the fields as the documentation describes them. */
function assignments(target, layout, value) {
  if (layout.kind === 'struct')
    return layout.members.flatMap((each) =>
      assignments(`${target}.${each.name}`, each.layout, value[each.name]),
    );
  if (layout.kind === 'array')
    return value.flatMap((element, index) => elementAssignments(`${target}[${index}]`, layout, element));
  const { kind, scalar, rows } = layout.type;
  return [value].flat().map((number, index) => {
    const place =
      kind === 'matrix' ? [Math.floor(index / rows), index % rows] : kind === 'vector' ? [index] : [];
    const literal = scalar === 'float' || scalar === 'double' ? number.toFixed(6) : Number(number);
    return `${target}${(layout.rowMajor ? place.reverse() : place).map((step) => `[${step}]`).join('')} = ${literal};`;
  });
}

function elementAssignments(target, { stride, element }, value) {
  return assignments(stride > element.size ? `${target}.value` : target, element, value);
}

/** A statement for each record of a case: its struct, then each element of its runtime-sized array. */
function statements({ name, fixed, rest, values }, emit) {
  const head = fixed.flatMap((member) => assignments(`x.${member.name}`, member.layout, values[member.name]));
  return [
    head.length > 0 ? emit.record(name, head.join('\n')) : rest.offset > 0 ? emit.gap(name) : '',
    ...(values.rest ?? []).map((element) =>
      emit.element(name, elementAssignments('x', rest.layout, element).join('\n')),
    ),
  ].join('\n');
}

/** The programs print a line of hex for each case. C and Rust stop at the last element of a runtime-sized array. */
function expectPackerBytes(output, { roundsUp }) {
  const wanted = cases.map(({ bytes, rest, values }) => {
    const end = rest && !roundsUp ? rest.offset + values.rest.length * rest.layout.stride : bytes.length;
    return Buffer.from(bytes.subarray(0, end)).toString('hex');
  });
  expect(output.toString().trimEnd().split('\n')).toEqual(wanted);
}

const C_FLAGS = ['-Wall', '-Wextra', '-Wpadded', '-pedantic-errors', '-Werror'];
const TSC = [
  createRequire(import.meta.url).resolve('typescript/bin/tsc'),
  '--strict',
  '--noUncheckedIndexedAccess',
  '--noUnusedLocals',
  '--noUnusedParameters',
  '--target',
  'es2020',
  '--module',
  'nodenext',
  '--lib',
  'es2020,dom',
  '--skipLibCheck',
];
const rustc = (...args) => run(process.env.RUSTC ?? 'rustc', '--edition', '2021', '-D', 'warnings', ...args);

describe('random blocks get the bytes of the packer', () => {
  test.each([
    ['gcc', '-std=c11', 'main.c'],
    ['g++', '-std=c++11', 'main.cpp'],
  ])('from %s %s', (compiler, standard, file) => {
    const filled = (type, body) => `{ ${type} x; memset(&x, 0, sizeof x);\n${body}\nshow(&x, sizeof x); }`;
    const emit = {
      record: filled,
      element: (name, body) => filled(`${name}_rest`, body),
      gap: (name) => `for (int i = 0; i < ${name}_rest_offset; i++) printf("00");`,
    };
    write('blocks.h', formatBlocks(layouts, 'c'));
    write(
      file,
      `#include "blocks.h"\n#include "blocks.h"\n#include <stdio.h>\n#include <string.h>
      static void show(const void *bytes, size_t size) {
        for (size_t i = 0; i < size; i++) printf("%02x", ((const unsigned char *)bytes)[i]);
      }
      int main(void) { ${cases.map((each) => `${statements(each, emit)}\nputs("");`).join('\n')} }\n`,
    );
    run(compiler, standard, ...C_FLAGS, file, '-o', 'program');
    expectPackerBytes(run(path('program')), { roundsUp: false });
  });

  test('from rustc', () => {
    const emit = {
      record: (name, body) => `{ let mut x = ${name}::default();\n${body}\nshow(x.as_bytes()); }`,
      element: (name, body) => `element::<${name}Rest>(|p| { let mut x = *p;\n${body}\n*p = x; });`,
      gap: (name) => `show(&[0; ${name.toUpperCase()}_REST_OFFSET]);`,
    };
    write('blocks.rs', formatBlocks(layouts, 'rust'));
    write(
      'main.rs',
      `pub mod blocks;\nuse blocks::*;
      fn show(bytes: &[u8]) { for byte in bytes { print!("{:02x}", byte); } }
      fn element<T>(fill: fn(&mut T)) {
        let mut x: T = unsafe { std::mem::zeroed() };
        fill(&mut x);
        show(unsafe { std::slice::from_raw_parts(&x as *const T as *const u8, std::mem::size_of::<T>()) });
      }
      ${cases.map((each, index) => `#[allow(unused_assignments)] fn case${index}() { ${statements(each, emit)}\nprintln!(); }`).join('\n')}
      fn main() { ${cases.map((_, index) => `case${index}();`).join(' ')} }\n`,
    );
    rustc('-A', 'dead_code', 'main.rs', '-o', 'program');
    expectPackerBytes(run(path('program')), { roundsUp: false });
  });

  test('from TypeScript, which type-checks', () => {
    write('blocks.mts', formatBlocks(layouts, 'ts'));
    write(
      'main.mts',
      `import * as blocks from './blocks.mjs';
      const show = (bytes: Uint8Array) => console.log(Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join(''));
      ${cases.map(({ name, values }) => `show(blocks.pack${name}(${JSON.stringify(values)}));`).join('\n')}`,
    );
    run(process.execPath, ...TSC, 'main.mts');
    expectPackerBytes(run(process.execPath, 'main.mjs'), { roundsUp: true });
  });
});

test('the TypeScript takes the values of gl-matrix as they are, and refuses one of the wrong length', () => {
  symlinkSync(
    fileURLToPath(new URL('../../node_modules', import.meta.url)),
    path('node_modules'),
    'junction',
  );
  write('camera.mts', formatBlocks(layoutsOf('uniform Camera { mat3 basis; vec3 eye; };'), 'ts'));
  write(
    'use.mts',
    `import { mat3, mat4, vec3 } from 'gl-matrix';
    import { packCamera } from './camera.mjs';
    const eye = vec3.fromValues(7, 8, 9);
    console.log(new Float32Array(packCamera({ basis: mat3.create(), eye }).buffer).join(' '));
    try { packCamera({ basis: mat4.create(), eye }); } catch (error) { console.log(String(error)); }`,
  );
  run(process.execPath, ...TSC, 'use.mts');
  expect(run(process.execPath, 'use.mjs').toString()).toBe(
    '1 0 0 0 0 1 0 0 0 0 1 0 7 8 9 0\nRangeError: Camera.basis needs 9 items, but got 16.\n',
  );
});

describe('names that the host keeps for itself still compile', () => {
  const names =
    `auto auto_ register signed new delete class private template this operator and not typeof linux unix near
    errno stdin NULL EOF I complex assert offsetof static_assert size_t uintptr_t INT32_MAX SIZE_MAX M_PI _Bool __linux__
    _GNU_SOURCE _STDINT_H _pad0 _pad value main std time FILE type fn self Self crate super match loop ref move mod _ u8 u32 f32
    usize core Default Copy Padded Some Option words marked function var let string number any object undefined DataView Math
    ArrayLike Uint8Array RangeError each view at values constructor toString length scene Scene SCENE_SIZE writeScene`.split(
      /\s+/,
    );
  const members = names.map((name) => `float ${name}; vec2 ${name}_v[2];`).join('\n');
  const hostile = [
    ...layoutsOf(`struct Lamp { mat2 Lamp; ${members} };
      layout(std140) uniform A { Lamp Lamp; Lamp other[2]; layout(row_major) Lamp A; ${members} };
      layout(std430) buffer Lamp { Lamp LampStd430; Lamp Lamp[]; };
      layout(shared) uniform Loose { float a; };`),
    ...names.flatMap((name) =>
      layoutsOf(
        `struct ${name} { float a[2]; }; uniform ${name} { ${name} ${name}; }; buffer ${name} { int ${name}[]; };`,
      ),
    ),
  ];

  test('all are read', () => expect(hostile).toHaveLength(3 + names.length * 2));

  test.each([
    ['gcc', '-std=gnu11', 'names.c'],
    ['g++', '-std=gnu++20', 'names.cpp'],
  ])('with %s %s', (compiler, standard, file) => {
    write('names.h', formatBlocks(hostile, 'c'));
    const headers = ['errno', 'stdio', 'stdlib', 'math', 'time', 'complex', 'limits'].map(
      (name) => `#include <${name}.h>\n`,
    );
    write(file, `${headers.join('')}#include "names.h"\nint main(void) { printf("%d", (int)sizeof(A)); }\n`);
    run(compiler, standard, ...C_FLAGS, file, '-o', 'program');
    expect(Number(run(path('program')))).toBe(hostile[0].root.size);
  });

  test('with rustc', () => {
    write('names.rs', formatBlocks(hostile, 'rust'));
    write('sizes.rs', 'pub mod names;\nfn main() { print!("{}", names::A::default().as_bytes().len()); }');
    rustc('-A', 'dead_code', 'sizes.rs', '-o', 'program');
    expect(Number(run(path('program')))).toBe(hostile[0].root.size);
  });

  test('with tsc', () => {
    write('names.mts', `${formatBlocks(hostile, 'ts')}console.log(String(A_SIZE));`);
    run(process.execPath, ...TSC, 'names.mts');
    expect(Number(run(process.execPath, 'names.mjs'))).toBe(hostile[0].root.size);
  });
});

test('the assertions catch fields that have changed places', () => {
  const pair = layoutsOf('uniform Pair { float a; float b; };');
  const swapped = (format, pattern) =>
    formatBlocks(pair, format).replace(pattern, (field) =>
      field.replace(/\b[ab]\b/, (name) => (name === 'a' ? 'b' : 'a')),
    );
  write('swapped.c', swapped('c', /float [ab];/g));
  expect(() => run('gcc', '-std=c11', '-fsyntax-only', 'swapped.c')).toThrow('offset of Pair.a');
  write('swapped.rs', swapped('rust', /pub [ab]:/g));
  expect(() => rustc('--crate-type', 'lib', 'swapped.rs')).toThrow('assertion failed');
});
