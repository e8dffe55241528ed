import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { compile, formatDiagnostic, parseDocument, serializeDocument } from '../../src/index.ts';
import { graph, node } from '../support/graphs.ts';

const HEAD = '{ "format": "blockwire", "version": 1,\n';
const withNodes = (text) => `${HEAD}"nodes": { ${text} } }`;
const withKey = (text) => `${HEAD}"nodes": {},\n${text} }`;

const REFUSALS = [
  ['GLSL', 'void main() {}', 'not-a-graph', '1:1', /JSON that starts with \{/],
  ['other JSON', '{ "name": "app" }', 'not-a-graph', '1:1', /no "format": "blockwire"/],
  ['another format', '{ "format": "gltf" }', 'not-a-graph', '1:1', /its format is "gltf"/],
  ['a layout', '{ "format": "blockwire-layout" }', 'not-a-graph', '1:1', /exported layout.*Open the/],
  ['no version', '{ "format": "blockwire" }', 'invalid-file', '1:1', /"version".*missing/],
  ['a version as text', '{ "format": "blockwire", "version": "1" }', 'invalid-file', '1:1', /the text "1"/],
  [
    'a newer version',
    '{ "format": "blockwire", "version": 2, "nodes": 7 }',
    'newer-version',
    '1:1',
    /version 2.*up to version 1.*Update/,
  ],
  ['a trailing comma', withNodes('"a": { "type": "x" },'), 'invalid-json', '2:34', /one too many/],
  ['a missing comma', withNodes('"a": {} "b": {}'), 'invalid-json', '2:20', /comma is missing/],
  ['a fenced graph', `\`\`\`json\n${withNodes('')}`, 'not-a-graph', '1:1', /Markdown fence/],
  ['NaN', withKey('"a": NaN'), 'invalid-json', '3:6', /no NaN/],
  ['a comment', withKey('// later'), 'invalid-json', '3:1', /no comments/],
  ['curly quotes', withKey('“title”: "x"'), 'invalid-json', '3:1', /straight double quotes/],
  ['a merge conflict', withKey('<<<<<<< HEAD\n'), 'invalid-json', '3:1', /merge conflict/],
  ['a file cut short', `${HEAD}"nodes": { "a": { "ty`, 'invalid-json', '2:19', /cut off/],
  ['text after the end', `${withNodes('')}\n{}`, 'invalid-json', '3:1', /more text after/],
  ['a Windows path', withKey('"title": "C:\\shaders"'), 'invalid-json', '3:10', /backslash/],
  [
    'a repeated id',
    withNodes('"a": { "type": "x" },\n"\\u0061": { "type": "y" }'),
    'duplicate-key',
    '3:1',
    /"a".*line 2/,
  ],
  ['no nodes', '{ "format": "blockwire", "version": 1 }', 'invalid-file', '1:1', /nodes is missing/],
  [
    'nodes as a list',
    `${HEAD}"nodes": [] }`,
    'invalid-file',
    '2:1',
    /nodes must be an object, but it is a list/,
  ],
  ['a node with no type', withNodes('"a": {}'), 'invalid-file', '2:12', /nodes\.a\.type is missing/],
  [
    'a null input',
    withNodes('"a": { "type": "x", "inputs": { "b": null } }'),
    'invalid-file',
    '2:44',
    /inputs\.b must be a wire.*null/,
  ],
  [
    'a broken __proto__',
    withNodes('"__proto__": { "type": 1 }'),
    'invalid-file',
    '2:27',
    /__proto__\.type must be text/,
  ],
  [
    'a null input named constructor',
    withNodes('"a": { "type": "x", "inputs": { "constructor": null } }'),
    'invalid-file',
    '2:44',
    /inputs\.constructor must be a wire/,
  ],
  [
    'a short position',
    withKey('"positions": { "a": [1] }'),
    'invalid-file',
    '3:16',
    /positions\.a\[1\] is missing/,
  ],
  [
    'an endless number',
    withKey('"scene": { "camera": { "yaw": 1e999 } }'),
    'invalid-file',
    '3:24',
    /yaw.*Infinity/,
  ],
  [
    'an unknown mesh',
    withKey('"scene": { "draws": [\n{ "program": "a", "mesh": "teapot" }] }'),
    'invalid-file',
    '4:19',
    /draws\[0\]\.mesh must be one of "cube".*"teapot"/,
  ],
  [
    'a linked image',
    withKey('"textures": [{ "name": "t", "image": "wood.png" }]'),
    'invalid-file',
    '3:29',
    /base64 data URL/,
  ],
];

test.each(REFUSALS)('%s is refused with its cause and place', (_, text, code, position, cause) => {
  const { document, diagnostics } = parseDocument(text);
  expect(document).toBeNull();
  expect(diagnostics.map((each) => each.code)).toEqual([code]);
  const line = formatDiagnostic(diagnostics[0], 'g');
  expect(line).toMatch(cause);
  expect(line.split(': error: ')[0]).toBe(`g:${position}`);
});

test('an empty file is said to be empty, and compiling what it gives does not throw', () => {
  const { document, diagnostics } = parseDocument(' \n');
  expect(diagnostics).toMatchObject([{ severity: 'error', message: 'The file is empty.' }]);
  expect(compile(document)).toMatchObject({ programs: [], diagnostics: [{ code: 'no-document' }] });
});

test('several mistakes are reported together', () => {
  const { diagnostics } = parseDocument(withNodes('"a": {},\n"b": { "type": 1 }'));
  expect(diagnostics.map(({ place }) => place.line)).toEqual([2, 3]);
});

test('a mistyped key is kept, with a warning that names the right one', () => {
  const { document, diagnostics } = parseDocument(withNodes('"a": { "type": "math.sin", "input": {} }'));
  expect(document.nodes.a.input).toEqual({});
  expect(diagnostics).toMatchObject([
    { severity: 'warning', hint: 'Did you mean "inputs"?', place: { line: 2 } },
  ]);
});

test('colons, brackets and escaped quotes inside text are only text', () => {
  const document = graph({}, { title: `${'['.repeat(100)} a: \\" b: \\`, description: '":' });
  expect(parseDocument(JSON.stringify(document))).toEqual({ document, diagnostics: [] });
});

describe('a file opens like the clean one', () => {
  const clean = readFileSync('presets/four-cube-ubo.blockwire.json', 'utf8').replace('Four', '四 😀 é');
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const utf32 = (text) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)).buffer);
  test.each([
    ['a byte-order mark', Buffer.from(`\uFEFF${clean}`)],
    ['a byte-order mark left in a string', `\uFEFF${clean}`],
    ['CRLF', Buffer.from(clean.replaceAll('\n', '\r\n'))],
    ['UTF-16', utf16(`\uFEFF${clean}`)],
    ['UTF-16 and no mark', utf16(clean)],
    ['big-endian UTF-16', utf16(`\uFEFF${clean}`).swap16()],
    ['UTF-32', utf32(`\uFEFF${clean}${' '.repeat(5000)}`)],
  ])('with %s', (_, source) => {
    expect(parseDocument(source)).toEqual({ document: JSON.parse(clean), diagnostics: [] });
  });
});

test('a legacy code page is refused at the character, not guessed', () => {
  const { diagnostics } = parseDocument(Buffer.from(withKey('"title": "café"'), 'latin1'));
  expect(diagnostics).toMatchObject([{ code: 'encoding', place: { line: 3, column: 14 } }]);
});

test.each(['__proto__', 'constructor', 'prototype', 'toString', 'hasOwnProperty'])(
  '%s is an id like any other',
  (id) => {
    const nodes = {
      [id]: node('math.sin', { x: 0.5 }),
      out: node('output.fragment', { color: `${id}.result` }),
    };
    const text = JSON.stringify(graph(nodes, { positions: { [id]: [1, 2] } }));
    const { document, diagnostics } = parseDocument(text);
    expect(diagnostics).toEqual([]);
    expect(compile(document).programs[0].fragment).toContain('sin(0.5)');
    expect(JSON.stringify(JSON.parse(serializeDocument(document)))).toBe(text);
    expect(compile(graph({ out: nodes.out })).diagnostics).toMatchObject([{ code: 'dangling-wire' }]);
    expect({}.type).toBeUndefined();
  },
);
