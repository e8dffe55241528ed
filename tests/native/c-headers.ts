// The system headers that a generated C header may stand beside, and the names in them that a shader might also use.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const DICTIONARY = readFileSync('/usr/share/dict/american-english', 'utf8').toLowerCase().split('\n');
const WORDS = new Set([...DICTIONARY, 'polyline', 'rect', 'viewport']);

/** An English word of three letters or more, in any case. */
const isWord = (name) =>
  /^([A-Z]?[a-z]+|[A-Z]+)$/.test(name) && name.length > 2 && WORDS.has(name.toLowerCase());

/** Xlib has no prefix for most of its types and macros, so names of two words are likely too. */
const isXlibName = (name) => /^(X?[A-Z][a-z]+|([A-Z][a-z]+){2}|[A-Z][a-z]+\d|GC)$/.test(name);

const isGlName = (name) => /^GLX?[A-Za-z][a-z]+\d*$/.test(name) || isWord(name.replace(/^gl(?=[A-Z])/, ''));

const LINUX = ['gcc', '-std=gnu11'];
const STRICT = ['gcc', '-std=c11'];
const WINDOWS = ['x86_64-w64-mingw32-gcc', '-std=gnu11'];
const LEAN = [...WINDOWS, '-DWIN32_LEAN_AND_MEAN'];

/** `marker` is a macro that tells that the header is in. */
export const SYSTEM_HEADERS = [
  ['X_H', LINUX, 'X11/X.h', isXlibName],
  ['_X11_XLIB_H_', LINUX, 'X11/Xlib.h', isXlibName],
  ['_X11_XUTIL_H_', LINUX, 'X11/Xutil.h', isXlibName],
  ['GL_TRUE', [...LINUX, '-DGL_GLEXT_PROTOTYPES'], 'GL/glcorearb.h', isGlName],
  ['GL_LIGHTING', LINUX, 'GL/gl.h', isGlName],
  ['GLX_USE_GL', LINUX, 'GL/glx.h', isGlName],
  ['_WINDOWS_', [...LEAN, '-DNOGDI', '-DNOUSER'], 'windows.h'],
  ['SRCCOPY', [...LEAN, '-DNOUSER'], 'windows.h'],
  ['WM_PAINT', LEAN, 'windows.h'],
  ['__RPC_H__', WINDOWS, 'windows.h'],
  ['EOF', STRICT, 'stdio.h'],
  ['EXIT_SUCCESS', STRICT, 'stdlib.h'],
  ['HUGE_VAL', STRICT, 'math.h'],
  ['M_PI', LINUX, 'math.h'],
  ['CLOCKS_PER_SEC', STRICT, 'time.h'],
  ['CLOCK_REALTIME', LINUX, 'time.h'],
  ['SIGINT', STRICT, 'signal.h'],
  ['SA_RESTART', LINUX, 'signal.h'],
  ['STDIN_FILENO', LINUX, 'unistd.h'],
].map(([marker, command, file, isLikely = isWord]) => ({ marker, command, file, isLikely }));

/** Compiles text that follows a system header. */
export function compileAfter({ command: [compiler, ...flags], file }, text, ...more) {
  const input = `#include <${file}>\n#line 1\n${text}`;
  const options = { input, encoding: 'utf8', maxBuffer: 2 ** 28 };
  const { status, stdout, stderr, error } = spawnSync(compiler, [...flags, ...more, '-x', 'c', '-'], options);
  if (error) throw error;
  return { status, stdout, stderr };
}

/** The identifiers and macros of a header that a shader might use too. */
export function likelyNames(header) {
  const code = compileAfter(header, '', '-E', '-P').stdout;
  const macros = [...compileAfter(header, '', '-E', '-dM').stdout.matchAll(/^#define (\w+) /gm)].map(
    ([, name]) => name,
  );
  const names = new Set([...code.match(/\b[A-Za-z]\w*/g), ...macros]);
  return [...names].filter((name) => header.isLikely(name)).sort();
}

/** Those of some names for which the compiler refuses a declaration after the header. */
export function refusedNames(header, names, declare) {
  // Each stands on a line of its own, and the empty declaration after it ends the compiler's recovery from an error.
  const text = names.map((name, at) => `${declare(name, at)} ;\n`).join('');
  const { stderr } = compileAfter(
    header,
    text,
    '-fsyntax-only',
    '-w',
    '-ftrack-macro-expansion=0',
    '-fno-diagnostics-show-caret',
  );
  const lines = new Set([...stderr.matchAll(/^<stdin>:(\d+):\d+: error/gm)].map(([, line]) => Number(line)));
  return names.filter((_, at) => lines.has(at + 1));
}

export const asType = (name) => `typedef struct ${name} { int value; } ${name};`;
export const asField = (name, at) =>
  `struct Holder${at} { float ${name}[2]; }; enum { at${at} = sizeof ((struct Holder${at} *)0)->${name} };`;
