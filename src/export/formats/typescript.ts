import { componentCount, type ScalarKind } from '../../core/types.ts';
import { endlessArray, scalarBytes, type BlockLayout, type Layout } from '../../layout/tree.ts';
import { pascalCase, upperSnakeCase, wordSet, type IsReserved } from './namer.ts';
import { hostRecords, type HostRecord, type HostRecords } from './records.ts';
import { describeRecord, paragraphs, preamble } from './text.ts';

/** What cannot name a type, and the global types that the generated code uses. */
const RESERVED = wordSet(`
  abstract any arguments as asserts await bigint boolean break case catch class const continue debugger declare
  default delete do else enum eval export extends false finally for function if implements import in infer
  instanceof interface intrinsic is keyof let never new null number object package private protected public readonly
  return static string super switch symbol this throw true try type typeof undefined unique unknown var void while
  with yield ArrayBuffer ArrayLike DataView Math Number RangeError Uint8Array
`);

const SETTERS: Record<ScalarKind, string> = {
  float: 'setFloat32',
  double: 'setFloat64',
  int: 'setInt32',
  uint: 'setUint32',
  bool: 'setUint32',
};

const EACH = `/** Visits the items of a list, which must have the length that the shader declares. */
function each<T>(items: ArrayLike<T>, length: number | null, name: string, visit: (item: T, index: number) => void): void {
  if (length !== null && items.length !== length) {
    throw new RangeError(\`\${name} needs \${length} items, but got \${items.length}.\`);
  }
  for (let index = 0; index < items.length; index++) visit(items[index] as T, index);
}`;

export interface TypeScriptModule extends HostRecords {
  /** The function that writes the record of each name. */
  readonly writers: ReadonlyMap<string, string>;
  /** The function that gives the bytes of the block of each name. */
  readonly packers: ReadonlyMap<string, string>;
}

function valueType(layout: Layout, module: TypeScriptModule): string {
  if (layout.kind === 'struct') return module.nameOf(layout);
  if (layout.kind === 'array') return `ArrayLike<${valueType(layout.element, module)}>`;
  const scalar = layout.type.scalar === 'bool' ? 'boolean | number' : 'number';
  return layout.type.kind === 'scalar' ? scalar : `ArrayLike<${scalar}>`;
}

/** Lines that write `value` at `at`, both being expressions. `name` is for messages. */
function statement(
  layout: Layout,
  value: string,
  at: string,
  name: string,
  module: TypeScriptModule,
  depth = 0,
): string[] {
  if (layout.kind === 'struct')
    return [`${module.writers.get(module.nameOf(layout))}(view, ${at}, ${value});`];
  const index = 'ijkl'[depth] ?? `i${depth}`;
  if (layout.kind === 'array') {
    const item = depth === 0 ? 'item' : `item${depth + 1}`;
    const body = statement(
      layout.element,
      item,
      `${at} + ${index} * ${layout.stride}`,
      `${name}[]`,
      module,
      depth + 1,
    );
    return [
      `each(${value}, ${layout.type.length}, '${name}', (${item}, ${index}) => {`,
      ...body.map((line) => `  ${line}`),
      '});',
    ];
  }
  const { type } = layout;
  const set = (place: string, number: string): string =>
    `view.${SETTERS[type.scalar]}(${place}, ${number}${type.scalar === 'bool' ? ' ? 1 : 0' : ''}, true)`;
  if (type.kind === 'scalar') return [`${set(at, value)};`];
  const bytes = scalarBytes(type.scalar);
  let step = `${index} * ${bytes}`;
  if (layout.kind === 'matrix' && (layout.rowMajor || layout.size > layout.used)) {
    const { rows } = layout.type;
    const [column, row] = layout.rowMajor ? [bytes, layout.stride] : [layout.stride, bytes];
    step = `Math.floor(${index} / ${rows}) * ${column} + (${index} % ${rows}) * ${row}`;
  }
  const opening = `each(${value}, ${componentCount(type)}, '${name}', (x, ${index}) =>`;
  const write = set(`${at} + ${step}`, 'x');
  return opening.length + write.length < 112
    ? [`${opening} ${write});`]
    : [`${opening} {`, `  ${write};`, '});'];
}

function declareRecord(record: HostRecord, module: TypeScriptModule): string[][] {
  const { name, layout, block } = record;
  const writer = module.writers.get(name);
  const type = [
    `/** ${describeRecord(record)} */`,
    `export interface ${name} {`,
    ...layout.members.flatMap((member) => [
      `  /** ${member.layout.type.name} at offset ${member.offset} */`,
      `  ${member.name}: ${valueType(member.layout, module)};`,
    ]),
    '}',
  ];
  const write = [
    `/** Writes the members from byte \`at\` on, and leaves the padding as it is. */`,
    `export function ${writer}(view: DataView, at: number, values: ${name}): void {`,
    ...layout.members
      .flatMap(({ name: member, offset, layout: inner }) =>
        statement(
          inner,
          `values.${member}`,
          offset > 0 ? `at + ${offset}` : 'at',
          `${layout.type.name}.${member}`,
          module,
        ),
      )
      .map((line) => `  ${line}`),
    '}',
  ];
  if (!block) return [type, write];

  const endless = endlessArray(layout);
  const size = module.namer.claim(endless ? `sizeOf${pascalCase(name)}` : `${upperSnakeCase(name)}_SIZE`);
  let sizing = [`export const ${size} = ${layout.size};`];
  if (endless) {
    const { offset, layout: array } = endless;
    const end = `${offset > 0 ? `${offset} + ` : ''}length * ${array.stride}`;
    const isAligned = offset % layout.align === 0 && array.stride % layout.align === 0;
    sizing = [
      `/** The bytes to allocate for \`length\` elements of ${endless.name}. */`,
      `export function ${size}(length: number): number {`,
      `  return ${isAligned ? end : `Math.ceil((${end}) / ${layout.align}) * ${layout.align}`};`,
      '}',
    ];
  }
  const pack = [
    '/** The bytes to upload. */',
    `export function ${module.packers.get(name)}(values: ${name}) {`,
    `  const bytes = new Uint8Array(${endless ? `${size}(values.${endless.name}.length)` : size});`,
    `  ${writer}(new DataView(bytes.buffer), 0, values);`,
    '  return bytes;',
    '}',
  ];
  return [type, sizing, write, pack];
}

/** The types and their functions as paragraphs, with their names. `isTaken` keeps names free for the code around them. */
export function typescriptPackers(
  layouts: readonly BlockLayout[],
  isTaken: IsReserved = () => false,
): TypeScriptModule & { code: string[][] } {
  const host = hostRecords(layouts, (name) => RESERVED.has(name) || isTaken(name));
  const functions = (verb: string, records: readonly HostRecord[]): Map<string, string> =>
    new Map(records.map(({ name }) => [name, host.namer.claim(verb + pascalCase(name))]));
  const blocks = host.records.filter(({ block }) => block);
  const module = { ...host, writers: functions('write', host.records), packers: functions('pack', blocks) };
  const code = host.records.flatMap((record) => declareRecord(record, module));
  const usesEach = code.some((lines) => lines.some((line) => line.startsWith('  each(')));
  return { ...module, code: usesEach ? [...code, [EACH]] : code };
}

/** A module with no imports. Matrices are flat lists, column after column, as gl-matrix holds them. */
export function typescriptModule(layouts: readonly BlockLayout[]): string {
  const { code } = typescriptPackers(layouts);
  return paragraphs([preamble(layouts), ...(code.length > 0 ? code : [['export {};']])]);
}
