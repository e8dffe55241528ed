import type { ScalarKind } from '../../core/types.ts';
import { INDENT, withComments } from '../../layout/declare.ts';
import { endlessArray, type BlockLayout } from '../../layout/tree.ts';
import { avoidingClashes, type DeclaredNames } from './c-clashes.ts';
import { describeType, elementType, fieldsOf, type HostType } from './fields.ts';
import { upperSnakeCase, wordSet, type IsReserved } from './namer.ts';
import { hostRecords, type HostRecord, type HostRecords } from './records.ts';
import { describeRecord, paragraphs, preamble } from './text.ts';

const SCALARS: Record<ScalarKind, string> = {
  float: 'float',
  double: 'double',
  int: 'int32_t',
  uint: 'uint32_t',
  bool: 'uint32_t',
};

/** Keywords of C and C++, then macros of compilers, the standard library and the headers of Windows and X11. */
const WORDS = wordSet(`
  alignas alignof and and_eq asm auto bitand bitor bool break case catch char class co_await co_return co_yield
  compl concept const const_cast consteval constexpr constinit continue contract_assert decltype default delete do
  double dynamic_cast else enum explicit export extern false float for friend goto if inline int long mutable
  namespace new noexcept not not_eq nullptr operator or or_eq private protected public register reinterpret_cast
  requires restrict return short signed sizeof static static_assert static_cast struct switch template this
  thread_local throw true try typedef typeid typename typeof typeof_unqual union unsigned using virtual void
  volatile while xor xor_eq
  linux unix i386 mips sparc sun WIN32 WIN64 NDEBUG NULL assert offsetof errno stdin stdout stderr EOF BUFSIZ I
  complex imaginary noreturn math_errhandling NAN INFINITY HUGE_VAL EDOM ERANGE EILSEQ EXIT_SUCCESS EXIT_FAILURE
  CLOCKS_PER_SEC BIG_ENDIAN LITTLE_ENDIAN BYTE_ORDER
  near far pascal cdecl small interface hyper NEAR FAR IN OUT OPTIONAL CONST VOID TRUE FALSE ERROR DELETE OPAQUE
  TRANSPARENT ABSOLUTE RELATIVE None Bool Status True False Always Success Above Below
  _Alignas _Alignof _Atomic _BitInt _Bool _Complex _Countof _Generic _Imaginary _Noreturn _Pragma _Static_assert
  _Thread_local _LP64 _WIN32 _WIN64
`);
const FAMILIES =
  /^(__|_(Float|Decimal)\d|_[A-Z\d_]+_(H|T|SOURCE\d*|DEFINED_?|DECLARED)_?$|_[A-Z\d]+_[A-Z\d_]+$)|^(u?int(_least|_fast)?(8|16|32|64|max|ptr)|size|ptrdiff|wchar|char(8|16|32)|max_align|nullptr)_t$|^(U?INT\w*|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC|RAND|PATH|U?LONG|U?SHRT|[SU]?CHAR)_(MIN|MAX|WIDTH)$|^(FLT|DBL)_(MIN|MAX|EPSILON)$|^M_(E|PI|PI_2|PI_4|SQRT2)$|^BLOCKWIRE_\w*H$/;
/** What the commonest headers declare globally. These are changed in every program, unlike those of `c-clashes.ts`. */
const GLOBALS = wordSet(`
  main std FILE time clock index signal random rand system exit read write free log exp sin cos tan pow floor
  round div abs gamma remove link select y0 y1 j0 j1
`);

export const isReserved = (name: string): boolean => WORDS.has(name) || FAMILIES.test(name);

function declaration(
  type: HostType,
  name: string,
  typeName: (type: HostType & { kind: 'record' }) => string,
): string {
  switch (type.kind) {
    case 'scalar':
      return `${SCALARS[type.scalar]} ${name}`;
    case 'record':
      return `${typeName(type)} ${name}`;
    case 'array':
      return declaration(type.element, `${name}[${type.length}]`, typeName);
    case 'padded':
      return `struct { ${declaration(type.value, 'value', typeName)}; uint8_t _pad[${type.bytes}]; } ${name}`;
  }
}

function declareRecord(record: HostRecord, { nameOf, namer }: HostRecords, heading: string): string[][] {
  const { name, layout } = record;
  const { fields, size, needsPacking } = fieldsOf(layout, isReserved);
  const fieldNames = new Set(fields.map((field) => field.name));
  // In C++ a field hides a type of its name, but not from the keyword `struct`.
  const typeName = (type: HostType & { kind: 'record' }): string =>
    `${fieldNames.has(nameOf(type.layout)) ? 'struct ' : ''}${nameOf(type.layout)}`;
  const struct = [
    ...(needsPacking ? ['#pragma pack(push, 4)'] : []),
    `typedef struct ${name} {`,
    ...withComments(
      fields.map((field) =>
        field.kind === 'member'
          ? [`${INDENT}${declaration(field.type, field.name, typeName)};`, field.comment]
          : [`${INDENT}uint8_t ${field.name}[${field.bytes}];`, ''],
      ),
    ),
    `} ${name};`,
    ...(needsPacking ? ['#pragma pack(pop)'] : []),
  ];
  const assertions = [
    ...fields.flatMap((field) =>
      field.kind === 'member'
        ? `static_assert(offsetof(${name}, ${field.name}) == ${field.offset}, "offset of ${name}.${field.name}");`
        : [],
    ),
    `static_assert(sizeof(${name}) == ${size}, "size of ${name}");`,
  ];
  const endless = endlessArray(layout);
  if (!endless) return [[heading, ...struct], assertions];

  // C++ has no flexible array member, so the elements get a type of their own.
  const element = namer.claim(`${name}_${endless.name}`);
  const start = namer.claim(`${element}_offset`);
  const elements = [
    `// One element of ${endless.name}: ${describeType(endless.layout)}. As many as the buffer holds follow from ${start}.`,
    `typedef ${declaration(elementType(endless.layout), element, typeName)};`,
    `enum { ${start} = ${endless.offset} };`,
    `static_assert(sizeof(${element}) == ${endless.layout.stride}, "stride of ${name}.${endless.name}");`,
  ];
  return size === 0 ? [[heading, ...elements]] : [[heading, ...struct], assertions, elements];
}

/** The structs as paragraphs, with their names. `isTaken` keeps names free for the code around them. */
export function cStructs(
  layouts: readonly BlockLayout[],
  isTaken: IsReserved = () => false,
  describe = describeRecord,
): HostRecords & { code: string[][]; names: DeclaredNames } {
  const host = hostRecords(layouts, (name) => isReserved(name) || GLOBALS.has(name) || isTaken(name));
  return {
    ...host,
    code: host.records.flatMap((record) => declareRecord(record, host, `// ${describe(record)}`)),
    names: {
      types: host.records.map(({ name }) => name),
      fields: host.records.flatMap(({ layout }) => layout.members.map(({ name }) => name)),
    },
  };
}

/** A header for C11 and C++11 or later. */
export function cHeader(layouts: readonly BlockLayout[]): string {
  const { code, names } = cStructs(layouts);
  const blocks = layouts.slice(0, 4).map(({ block }) => upperSnakeCase(block.name));
  const guard = ['BLOCKWIRE', ...blocks, 'H'].join('_').replace(/_+/g, '_');
  return paragraphs([
    [...preamble(layouts), `#ifndef ${guard}`, `#define ${guard}`],
    ['#include <assert.h>', '#include <stddef.h>', '#include <stdint.h>'],
    ...avoidingClashes(code, names),
    ['#endif'],
  ]);
}
