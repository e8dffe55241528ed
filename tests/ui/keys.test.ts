import { expect, test } from 'vitest';
import { chordOf } from '../../src/ui/keys.ts';

test.each([
  ['QWERTY', { key: 'z', code: 'KeyZ', ctrlKey: true }, 'Mod+Z'],
  ['a Mac', { key: 'Z', code: 'KeyZ', metaKey: true, shiftKey: true }, 'Mod+Shift+Z'],
  ['QWERTZ, where Z is in the top row', { key: 'z', code: 'KeyY', ctrlKey: true }, 'Mod+Z'],
  ['AZERTY', { key: 'a', code: 'KeyQ', ctrlKey: true }, 'Mod+A'],
  ['Cyrillic', { key: 'я', code: 'KeyZ', ctrlKey: true }, 'Mod+Z'],
  ['Greek', { key: 'φ', code: 'KeyF' }, 'F'],
  ['Devanagari, where the key is a vowel sign', { key: 'ि', code: 'KeyF' }, 'F'],
  ['German, where ? is Shift and ß', { key: '?', code: 'Minus', shiftKey: true }, '?'],
  ['Brazilian, where ? takes AltGr', { key: '?', code: 'KeyW', ctrlKey: true, altKey: true }, '?'],
  [
    'Polish, where AltGr and z types a letter',
    { key: 'ż', code: 'KeyZ', ctrlKey: true, altKey: true },
    'Mod+Alt+Z',
  ],
  ['Caps Lock', { key: 'F', code: 'KeyF' }, 'F'],
])('on %s', (_, press, chord) => {
  expect(chordOf(press)).toBe(chord);
});
