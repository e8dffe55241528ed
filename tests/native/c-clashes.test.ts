import { describe, expect, test } from 'vitest';
import { SYSTEM_GLOBALS, SYSTEM_MACROS } from '../../src/export/formats/c-system-names.ts';
import { wordSet } from '../../src/export/formats/namer.ts';
import { formatBlocks } from '../../src/index.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { FLOAT } from '../../src/core/types.ts';
import { graph, node } from '../support/graphs.ts';
import { hostOf } from '../support/host-graphs.ts';
import { blockNode } from '../support/scenes.ts';
import { asField, asType, compileAfter, likelyNames, refusedNames, SYSTEM_HEADERS } from './c-headers.ts';
import { workshop } from './workshop.ts';

const tools = workshop();

const blockOf = (name, members) =>
  layoutBlock({
    name,
    instance: null,
    packing: 'std140',
    binding: null,
    members: members.map((each) => ({ name: each, type: FLOAT })),
  });

describe.each(SYSTEM_HEADERS)('after $file, with $marker', (header) => {
  test('blocks and members with its names compile', () => {
    const names = likelyNames(header);
    const text = formatBlocks(
      [blockOf('Members', names), ...names.map((name) => blockOf(name, ['value']))],
      'c',
    );
    expect(names).not.toEqual([]);
    expect(compileAfter(header, text, '-fsyntax-only', '-Wall', '-Werror')).toMatchObject({
      status: 0,
      stderr: '',
    });
  });

  test('only names that it has taken are changed', () => {
    const defined = new Set(compileAfter(header, '', '-E', '-dM').stdout.match(/(?<=^#define )\w+/gm));
    const globals = Object.entries(SYSTEM_GLOBALS).flatMap(([marker, names]) =>
      defined.has(marker) ? [...wordSet(names)] : [],
    );
    const macros = [...wordSet(SYSTEM_MACROS)].filter((name) => defined.has(name));
    expect(defined).toContain(header.marker);
    expect(refusedNames(header, globals, asType)).toEqual(globals);
    expect(refusedNames(header, macros, asField)).toEqual(macros);
  });
});

describe.each([
  ['gcc', '-std=c11', 'app.c'],
  ['g++', '-std=c++11', 'app.cpp'],
])('a host with the blocks Window and Screen, under %s', (compiler, standard, file) => {
  const document = graph(
    {
      window: blockNode('Window'),
      screen: blockNode('Screen'),
      both: node('math.add', { a: 'window.GrayScale', b: 'screen.Depth' }),
      Expose: node('output.fragment', { color: 'both.result' }),
    },
    {
      blocks: [
        { name: 'Window', members: [{ name: 'GrayScale', type: 'float' }] },
        { name: 'Screen', members: [{ name: 'Depth', type: 'float' }] },
      ],
    },
  );
  const [XLIB, HOST] = ['#include <X11/Xlib.h>', '#include "host.h"'];
  const OWN_NAMES = `float read(Shaders *shaders, struct Window *window, Screen *screen) {
      shaders_set_window(shaders, window);
      return window->GrayScale + screen->Depth + (float)(shaders->ranges.Window.size + shaders->programs.Expose);
    }`;
  const BOTH_NAMES = `float read(Shaders *shaders, Window_ *window, Screen_ *screen, Window handle, Screen *monitor) {
      shaders_set_window(shaders, window);
      return window->GrayScale_ + screen->Depth + (float)(handle + monitor->width + GrayScale + shaders->programs.Expose_);
    }`;

  test.each([
    ['keeps their names with no Xlib', [HOST, OWN_NAMES]],
    ['gives way to an Xlib before it', [XLIB, HOST, BOTH_NAMES]],
    [
      'gives way to an Xlib after it when asked',
      ['#define BLOCKWIRE_RENAME_CLASHES', HOST, XLIB, BOTH_NAMES],
    ],
  ])('%s', (_, lines) => {
    tools.write('host.h', hostOf('c', document, 'gl330').text);
    tools.write(file, ['#define GL_GLEXT_PROTOTYPES', '#include <GL/glcorearb.h>', ...lines, ''].join('\n'));
    const flags = ['-fsyntax-only', '-pedantic', '-Wall', '-Wextra', '-Werror'];
    expect(() => tools.run(compiler, standard, ...flags, file)).not.toThrow();
  });
});
