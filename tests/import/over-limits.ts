import { LIMITS } from '../../src/core/limits.ts';

const sized = (size) => `uniform B { float a[${size}]; };`;
const times = (length, make) => Array.from({ length }, (_, index) => make(index)).join('\n');

/** Input past each limit, and what its refusal must say. */
export const OVER_LIMITS = {
  'a large file': () => ({ source: ' '.repeat(LIMITS.glslBytes + 1), says: /8 MiB/ }),
  'a large included file': () => ({
    source: '#include "a"',
    readInclude: () => ({ file: 'a', content: new Uint8Array(LIMITS.glslBytes) }),
    says: /8 MiB/,
  }),
  'a file of single characters': () => ({ source: ';'.repeat(LIMITS.glslTokens + 1), says: /tokens/ }),
  'a file that includes itself': () => ({
    source: '#include "a"',
    readInclude: () => ({ file: 'a', content: '#include "a"' }),
    says: /Includes nest/,
  }),
  'includes that double': () => ({
    source: '#include "0"',
    readInclude: ({ name }) => ({
      file: name,
      content: name < 40 ? `#include "${+name + 1}"\n`.repeat(2) : '',
    }),
    says: /includes/,
  }),
  'a long file included often': () => ({
    source: '#include "a"\n'.repeat(5000),
    readInclude: () => ({ file: 'a', content: 'x;'.repeat(5000) }),
    says: /tokens/,
  }),
  'macros that double': () => ({
    source: `${times(60, (n) => `#define M${n} M${n + 1} M${n + 1}`)}\nM0`,
    says: /Macros expand/,
  }),
  'macros that double to nothing': () => ({
    source: `${times(60, (n) => `#define M${n} M${n + 1} M${n + 1}`)}\n#define M60\nM0`,
    says: /Macros expand/,
  }),
  'arguments that double': () => ({
    source: `#define F(x) x x\n${'F('.repeat(60)}1${')'.repeat(60)}`,
    says: /Macros expand/,
  }),
  'nested macro calls': () => ({
    source: `#define F(x) x\n${'F('.repeat(500)}1${')'.repeat(500)}`,
    says: /Macro calls nest/,
  }),
  'a name that doubles': () => ({
    source: `#define J(x) x##x\n#define F(x) J(x)\n${'F('.repeat(60)}a${')'.repeat(60)}`,
    says: /characters/,
  }),
  'nested brackets': () => ({
    source: sized(`${'('.repeat(100_000)}1${')'.repeat(100_000)}`),
    says: /expression nests/,
  }),
  'nested signs': () => ({ source: `#if ${'!'.repeat(100_000)}1\n#endif`, says: /expression nests/ }),
  'nested conditions': () => ({ source: '#if 1\n'.repeat(100_000), says: /#if groups/ }),
  'structs in structs': () => ({
    source: `struct S0 { int a; };${times(5000, (n) => `struct S${n + 1} { S${n} a; };`)} uniform B { S5000 a; };`,
    says: /nest deeper/,
  }),
  'struct definitions in struct definitions': () => ({
    source: 'struct S { '.repeat(100_000),
    says: /nest deeper/,
  }),
  'structs that multiply': () => ({
    source: `struct S0 { int a; };${times(12, (n) => `struct S${n + 1} { S${n} a, b, c, d; };`)} buffer B { S12 a; };`,
    says: /members/,
  }),
  'many members': () => ({
    source: `buffer B { ${times(LIMITS.blockMembers + 2, (n) => `int m${n};`)} };`,
    says: /members/,
  }),
  'many dimensions': () => ({ source: `uniform B { int a${'[1]'.repeat(100_000)}; };`, says: /dimensions/ }),
  'a long array': () => ({ source: sized(2 ** 31 - 1), says: /bytes/ }),
  'arrays that multiply': () => ({
    source: sized(
      Array(16)
        .fill(2 ** 30)
        .join(']['),
    ),
    says: /bytes/,
  }),
  'a far offset': () => ({ source: 'uniform B { layout(offset = 2000000000) int a; };', says: /bytes/ }),
  'a long number': () => ({ source: sized('9'.repeat(30)), says: /32 bits/ }),
  'a long name': () => ({ source: `uniform B { int ${'a'.repeat(2000)}; };`, says: /characters/ }),
  'many mistakes': () => ({ source: 'uniform B { x y; };\n'.repeat(1000), says: /errors/ }),
};
