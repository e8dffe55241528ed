import type { ScalarKind } from '../../core/types.ts';
import { INDENT } from '../../layout/declare.ts';
import { endlessArray, type BlockLayout } from '../../layout/tree.ts';
import { describeType, elementType, fieldsOf, type HostType } from './fields.ts';
import { pascalCase, upperSnakeCase, wordSet } from './namer.ts';
import { hostRecords, type HostRecord, type HostRecords } from './records.ts';
import { describeRecord, paragraphs, preamble } from './text.ts';

const SCALARS: Record<ScalarKind, string> = {
  float: 'f32',
  double: 'f64',
  int: 'i32',
  uint: 'u32',
  bool: 'u32',
};

const KEYWORDS = wordSet(`
  _ abstract as async await become box break const continue crate do dyn else enum extern false final fn for gen if
  impl in let loop macro match mod move mut override priv pub ref return self Self static struct super trait true
  try type typeof unsafe unsized use virtual where while yield
`);
/** Names that the generated code itself depends on. */
const TYPES = wordSet('bool core f32 f64 i32 u8 u32 usize Clone Copy Debug Default Padded');

const PADDED = `/// An array element with the padding up to the next one.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct Padded<T, const N: usize> {
    pub value: T,
    pub _pad: [u8; N],
}

impl<T, const N: usize> From<T> for Padded<T, N> {
    fn from(value: T) -> Self {
        Self { value, _pad: [0; N] }
    }
}`;

const LAYOUT_MACRO = `/// Asserts a struct's size and offsets when compiling, and gives it \`default()\` and \`as_bytes()\`.
/// Rust before 1.77 has no \`offset_of!\`, so each field must find a mark that was left at its offset.
macro_rules! layout {
    ($name:ident, size $size:literal, $($field:ident at $offset:literal),+ $(,)?) => {
        const _: () = {
            assert!(core::mem::size_of::<$name>() == $size);
            let mut words = [0u32; $size / 4];
            $(words[$offset / 4] = $offset + 1;)+
            let marked: $name = unsafe { core::mem::transmute(words) };
            $(assert!(unsafe { *(core::ptr::addr_of!(marked.$field) as *const u32) } == $offset + 1);)+
        };

        impl Default for $name {
            fn default() -> Self {
                // SAFETY: every field is made of numbers, for which zero is a value.
                unsafe { core::mem::zeroed() }
            }
        }

        impl $name {
            /// The bytes to upload.
            #[allow(dead_code)]
            pub fn as_bytes(&self) -> &[u8] {
                // SAFETY: all padding is in fields, so every byte is initialised.
                unsafe { core::slice::from_raw_parts(self as *const Self as *const u8, $size) }
            }
        }
    };
}`;

function declareRecord(
  record: HostRecord,
  { namer }: HostRecords,
  typeOf: (type: HostType) => string,
): string[][] {
  const { name, layout } = record;
  const { fields, size, needsPacking } = fieldsOf(layout, (field) => KEYWORDS.has(field));
  const members = fields.filter((field) => field.kind === 'member');
  const lints = [
    !/^[A-Z][A-Za-z\d]*$/.test(name) && 'non_camel_case_types',
    fields.some((field) => /[A-Z]|__/.test(field.name)) && 'non_snake_case',
  ].filter(Boolean);
  const struct = [
    `/// ${describeRecord(record)}`,
    needsPacking ? '#[repr(C, packed(4))]' : '#[repr(C)]',
    '#[derive(Clone, Copy, Debug)]',
    ...(lints.length > 0 ? [`#[allow(${lints.join(', ')})]`] : []),
    `pub struct ${name} {`,
    ...fields.flatMap((field) =>
      field.kind === 'member'
        ? [
            `${INDENT}/// Offset ${field.comment.replace(/\S*\[[^,]*/g, '`$&`')}`,
            `${INDENT}pub ${field.name}: ${typeOf(field.type)},`,
          ]
        : [`${INDENT}pub ${field.name}: [u8; ${field.bytes}],`],
    ),
    '}',
  ];
  const assertions = [
    'layout! {',
    `${INDENT}${name}, size ${size},`,
    ...members.map((field) => `${INDENT}${field.name} at ${field.offset},`),
    '}',
  ];
  const endless = endlessArray(layout);
  if (!endless) return [struct, assertions];

  const element = namer.claim(pascalCase(`${name}_${endless.name}`));
  const start = namer.claim(upperSnakeCase(`${name}_${endless.name}_offset`));
  const elements = [
    `/// One element of ${endless.name}: \`${describeType(endless.layout)}\`. As many as the buffer holds follow from \`${start}\`.`,
    ...(element.includes('_') ? ['#[allow(non_camel_case_types)]'] : []),
    `pub type ${element} = ${typeOf(elementType(endless.layout))};`,
    `pub const ${start}: usize = ${endless.offset};`,
    `const _: () = assert!(core::mem::size_of::<${element}>() == ${endless.layout.stride});`,
  ];
  return members.length === 0
    ? [[`// ${describeRecord(record)}`, ...elements]]
    : [struct, assertions, elements];
}

/** A module for Rust 1.63 or later, which needs no crate and not even `std`. */
export function rustModule(layouts: readonly BlockLayout[]): string {
  const host = hostRecords(layouts, (name) => KEYWORDS.has(name) || TYPES.has(name));
  let usesPadded = false;
  const typeOf = (type: HostType): string => {
    if (type.kind === 'scalar') return SCALARS[type.scalar];
    if (type.kind === 'record') return host.nameOf(type.layout);
    if (type.kind === 'array') return `[${typeOf(type.element)}; ${type.length}]`;
    usesPadded = true;
    return `Padded<${typeOf(type.value)}, ${type.bytes}>`;
  };
  const records = host.records.flatMap((record) => declareRecord(record, host, typeOf));
  const usesMacro = records.some(([first]) => first === 'layout! {');
  return paragraphs([
    preamble(layouts),
    usesMacro ? [LAYOUT_MACRO] : [],
    usesPadded ? [PADDED] : [],
    ...records,
  ]);
}
