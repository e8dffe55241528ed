import { describe, expect, test } from 'vitest';
import { readBlocks } from '../../src/import/blocks.ts';
import { asTyped, membersOf, remarksOn, reported } from './reading.ts';

const expected = JSON.parse(asTyped('expected.json').toString());
const clean = asTyped('clean.glsl').toString();
const lines = clean.trimEnd().split('\n');
const [struct, block] = clean.split(/(?=layout)/);
const each = (wrap, separator = '\n') => lines.map(wrap).join(separator);
const latin1 = (text) => Buffer.from(text, 'latin1');
const utf32 = (text) => new Uint8Array(Uint32Array.from(text, (char) => char.codePointAt(0)).buffer);

function expectScene(source) {
  const { blocks, diagnostics } = readBlocks(source);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(Object.fromEntries(blocks.map(({ block }) => [block.name, reported(block)]))).toEqual(
    expected.blocks,
  );
  expect(blocks).toHaveLength(1);
  return { ...blocks[0], diagnostics };
}

describe('the fixtures', () => {
  test.each(expected.accepted)('%s gives the clean result', (name) => void expectScene(asTyped(name)));

  test.each(Object.entries(expected.refused))(
    '%s is refused with line and cause',
    (name, { names, line }) => {
      const { blocks, diagnostics } = readBlocks(asTyped(name), { file: name });
      expect(blocks).toEqual([]);
      expect(diagnostics).toMatchObject([
        { severity: 'error', message: expect.stringContaining(names), place: { file: name, line } },
      ]);
    },
  );
});

describe('with nothing to remark on', () => {
  test.each(
    Object.entries({
      'UTF-16BE': Buffer.from(`\ufeff${clean}`, 'utf16le').swap16(),
      'UTF-16 with no mark': Buffer.from(clean, 'utf16le'),
      'UTF-32': utf32(`\ufeff${clean}`),
      'no-break spaces in Windows-1252': latin1(clean.replaceAll(' ', '\xa0')),
      'a mark read as Windows-1252': `ï»¿${clean}`,
      'a Shift JIS comment whose last byte is a backslash': latin1(
        clean.replace('tint;', 'tint; // \x95\x5c'),
      ),
      'a Shift JIS comment with the byte of NEL': latin1(clean.replace('tint;', 'tint; // \x83\x85 x')),
      'CR line ends': each((line) => `${line} // note`, '\r'),
      'CR CR LF line ends': `#define A \\\r\r\n 1\r\r\n${each((line) => line, '\r\r\n')}`,
      'Unicode line separators': each((line) => `${line} // note`, '\u2028'),
      'wide, thin and invisible spaces': clean
        .replaceAll('  ', '\u3000\u200b')
        .replaceAll(' ', '\u2009')
        .replace('vec3', 've\u00adc3'),
      'spaces as entities': clean.replaceAll('  ', '&nbsp;&nbsp;'),
      'an end-of-file byte and zeros': `${clean}\x1a\0\0\0\0\0\0\0\0`,
      'the colours of a terminal': each((line) => `\x1b[1;32m${line}\x1b[0m`),
      'line numbers': each((line, index) => `${index + 8}  ${line}`),
      'a quotation': each((line) => `> ${line}`),
      'a fence in a quotation': `See:\n\n> \`\`\`glsl\n${each((line) => `> ${line}`)}\n> \`\`\`\n`,
      'a fence of tildes, tagged as C': `Match shaders/*.frag, it's easy:\n~~~c\n${clean}/* end */\n~~~\n`,
      'a fence that is never closed': `\`\`\`\n${clean}`,
      'CRLF in a fence': `Text\n\`\`\`glsl\n${clean}\`\`\`\nMore`.replaceAll('\n', '\r\n'),
      'two fences and a C copy of the struct': `\`\`\`glsl\n${struct}\`\`\`\n\`\`\`cpp\nstruct Lamp { float position[3]; float radius; };\n\`\`\`\n\`\`\`glsl\n${block}\`\`\``,
      'a program in a fence': `\`\`\`js\nconst s = \`${clean}\`;\n\`\`\``,
      'a fence in a comment': `/*\n\`\`\`\nuniform Other { float x; };\n\`\`\`\n*/\n${clean}`,
      'a script tag': `<!doctype html><p>It's here</p>\n<!-- <script type="x">uniform Old { int a; };</script> -->\n<script id="fs" type="x-shader/x-fragment">#version 300 es\n${clean}</script><script>const n = 1;</script>`,
      'a string in a script tag': `<html><script type="module">\nconst s = \`${clean}\`;\n</script>`,
      'highlighted HTML': `<pre><code>${each((line) => `<span class="l">${line.replace('  ', '&#160; ')}</span>`, '<br>')}</code></pre>`,
      CDATA: `<shader><![CDATA[${clean}]]></shader>`,
      'C++ pieces': `#include <GL/gl.h>\nconst char q = '"';\nconst char *s =\n${each((line) => `  "${line}\\n" // it's a line`)};`,
      'a C string with continued lines': `const char *s = "${each((line) => `${line}\\n\\`)}\n";`,
      'a C++ raw string': `#include <string>\nauto s = R"glsl(${clean})glsl";`,
      'appended pieces': each((line) => `source += "${line}\\n";`),
      'a stream': `out ${each((line) => `<< "${line}" << std::endl`)};`,
      'JavaScript pieces': `var s = ${each((line) => `'${line}\\n'`, ' +\n')};`,
      'an array of lines': `export default [\n${each((line) => `  "${line} // note",`)}\n].join('\\n');`,
      'a tagged template after a regular expression': `const r = /['"]/;\nconst s = /* glsl */ \`\n${clean}\`;`,
      JSON: JSON.stringify({ name: 'scene', code: clean }),
      Python: `# it's a shader\nSOURCE = """\n${clean}"""\n`,
      'a Python format string': `s = f'''${clean.replace(/[{}]/g, '$&$&')}'''`,
      Rust: `const A: &'static str = r#"${clean}"#;`,
      'a plain Rust string': `let s = "\n${clean}";`,
      Lua: `local s = [[\n${clean}]]`,
      'two stages in one program': `const vs = \`#version 300 es\n${clean}\`;\nconst fs = \`#version 300 es\n${clean}\`;`,
    }),
  )('%s', (_, source) => expect(expectScene(source).diagnostics).toEqual([]));
});

describe('with a warning', () => {
  test.each(
    Object.entries({
      'no semicolon after a member': clean.replace('tint;', 'tint'),
      'no semicolon after the last member': clean.replace('lit;', 'lit'),
      'no semicolon after a struct': clean.replace('};', '}'),
      'no semicolon before a function': `${clean.trimEnd().slice(0, -1)}\nvoid main() {}`,
      'no semicolon after an earlier declaration': `precision highp float\n${struct}uniform float time\n${block}`,
      'no semicolons at all': clean.replaceAll(';', ''),
      'a semicolon after a brace': clean.replaceAll('{', '{;'),
      "a semicolon after a struct's name": clean.replace('Lamp {', 'Lamp; {'),
      'a semicolon after the layout': clean.replace(') uniform', '); uniform'),
      'a semicolon before the instance': `${clean.trimEnd()} scene;`,
      'full-width punctuation': clean.replaceAll(';', '；').replace('(std140)', '（std140）'),
      'prose around it': `${struct}\nAnd then (it's short):\n\n${block}\nThanks!`,
      'a function that lacks a brace': `${struct}void f() { if (true) {\n}\n${block}`,
    }),
  )('%s', (_, source) => {
    expect(expectScene(source).diagnostics.map(({ severity }) => severity)).toContain('warning');
  });
});

test('places are those of the file, not of the string in it', () => {
  const { place, memberPlaces } = expectScene(
    `// one\nconst char *s =\n${each((line) => `    "\\t${line}\\n"`)};`,
  );
  expect(place).toEqual({ line: 7, column: 31 });
  expect(memberPlaces[1]).toEqual({ line: 9, column: 15 });
});

test.each([
  ['const s = `layout(std140) uniform B { float a[${this.count}]; };`;'],
  ['s = "layout(std140) uniform B { float a[" + std::to_string(count) + "]; };";'],
  ['const s = `#define count ${count}\nlayout(std140) uniform B { float a[count]; };`;'],
  ['const s = `const int count = ${count};\nlayout(std140) uniform B { float a[count]; };`;'],
  ['s = f"layout(std140) uniform B {{ float a[{count}]; }};"'],
])('a value that the program fills in is asked for: %s', (source) => {
  expect(readBlocks(source)).toMatchObject({ blocks: [], missingSizes: ['count'] });
  expect(membersOf(source, { defines: { count: 3 } })).toEqual(['float[3] a@0']);
});

test.each([
  ['const s = `layout(std140) uniform B { float a; ${fog ? `vec4 f;` : ""} float b; };`;'],
  ['s = "layout(std140) uniform B { float a;" + members + "float b; };";'],
  ['s = "layout(std140) uniform B { float a;";\nif (fog) s += "vec4 f;";\ns += "float b; };";'],
  ['s = "layout(std140) uniform B { float a;"\n#ifdef FOG\n"vec4 f;"\n#endif\n"float b; };";'],
  ['const s = `layout(std140) uniform B { float a;\n#if ${fog}\nvec4 f;\n#endif\n};`;'],
  [
    '```\nstruct S { float a; };\n```\n```\nstruct S { vec4 a; };\n```\n```\nlayout(std140) uniform B { S s; };\n```',
  ],
])('members that cannot be known are not guessed: %s', (source) => {
  expect(readBlocks(source).blocks).toEqual([]);
  expect(remarksOn(source)[0]).toMatch(/^error/);
});

test('a size that printf fills in is named as such', () => {
  expect(readBlocks('sprintf(s, "layout(std140) uniform B { float a[%d]; };", count);')).toMatchObject({
    blocks: [],
    diagnostics: [{ message: '"%d" is filled in when the program runs.' }],
    missingSizes: [],
  });
});

test('binary files are named as such', () => {
  const message = (bytes) => readBlocks(Uint8Array.from(bytes)).diagnostics[0].message;
  expect(message([3, 2, 0x23, 7, 0, 0, 1, 0])).toContain('SPIR-V');
  expect(message(Array.from({ length: 300 }, (_, index) => (index * 7) % 256))).toContain('binary');
});
