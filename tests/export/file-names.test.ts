import { expect, test } from 'vitest';
import { fileStem, fileStems } from '../../src/export/file-names.ts';

test.each([
  ['Lit mesh', 'Lit mesh'],
  ['着色器', '着色器'],
  ['../../etc/passwd', '_.._etc_passwd'],
  ['C:\\temp\\', 'C_temp_'],
  ['</script>', '_script_'],
  ['two\nlines\0', 'two_lines_'],
  ['--force', 'force'],
  ['.hidden.', 'hidden'],
  ['..', 'program'],
  ['nul', '_nul'],
  ['COM1.x', '_COM1.x'],
  ['gnp.\u202Eexe', 'gnp._exe'],
])('%j is written as %j', (label, stem) => {
  expect(fileStem(label)).toBe(stem);
});

test('a long name fits the 255 bytes of a file name', () => {
  expect(Buffer.byteLength(`${fileStem('😀'.repeat(1000))}-1000.frag`)).toBeLessThanOrEqual(255);
});

test('names stay apart on a disk that ignores case and composes accents', () => {
  const names = ['a', 'A', 'a-2', 'a/', 'a?', '\u00e9', 'e\u0301'];
  expect(fileStems(names)).toEqual(['a', 'A-2', 'a-2-2', 'a_', 'a_-2', 'é', 'é-2']);
});
