import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../src/controls/colors.ts';
import { parseNumber, shortNumber } from '../../src/controls/numbers.ts';

test.each([
  ['0,5', 0.5],
  ['.5', 0.5],
  ['5.', 5],
  ['1e-3', 0.001],
  ['1/4', 0.25],
  [' -1 / 8 ', -0.125],
  ['+2', 2],
  ['0.5f', 0.5],
  ['−3', -3],
  ['１２', 12],
  ['½', 0.5],
  ['pi/2', Math.PI / 2],
  ['0xFF', 255],
  ['-0', 0],
])('%j is %d', (text, value) => {
  expect(parseNumber(text, 'float')).toEqual({ value });
});

test.each(['', ' ', '-', '.', 'abc', '1/0', '1/2/3', '1,2,3', '1e99', '/2', '2/', 'Infinity', '1 2'])(
  '%j is refused, and never 0',
  (text) => {
    expect(parseNumber(text, 'float')).toHaveProperty('problem');
  },
);

test('integers take only what they can hold', () => {
  expect(parseNumber('4294967295u', 'uint')).toEqual({ value: 4294967295 });
  for (const [text, scalar] of [
    ['1.5', 'int'],
    ['-1', 'uint'],
    ['2147483648', 'int'],
  ])
    expect(parseNumber(text, scalar).problem).toContain('whole number');
});

test.each([
  [1 / 3, '0.333'],
  [12.3456, '12.35'],
  [4294967295, '4294967295'],
  [0.00001, '1e-5'],
  [1.5e12, '1.5e12'],
  [999.99, '1000'],
  [NaN, 'NaN'],
  [-Infinity, '-∞'],
])('%d is shown as %s', (value, text) => expect(shortNumber(value)).toBe(text));

test('every byte of a colour survives the way through a graph file', () => {
  for (let byte = 0; byte < 256; byte++) {
    const hex = `#${byte.toString(16).padStart(2, '0').repeat(3)}`;
    expect(toHex(fromHex(hex))).toBe(hex);
  }
  expect([fromHex('F00'), fromHex('red')]).toEqual([[1, 0, 0], undefined]);
});
