import { expect, test } from 'vitest';
import { positionFinder } from '../../src/core/text.ts';
import { shortestFloat } from '../../src/core/values.ts';
import { seeded } from '../support/random-blocks.ts';

test('positions agree with splitting the text into lines, in any order of asking', () => {
  const random = seeded(1);
  const text = Array.from({ length: 900 }, () =>
    random.pick(['a', 'word ', '\n', '\r\n', '\r', 'x'.repeat(300)]),
  ).join('');
  const find = positionFinder(text);
  for (let round = 0; round < 500; round++) {
    const offset = random.int(0, text.length);
    if (text[offset] === '\n') continue;
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    expect(find(offset)).toEqual({ line: lines.length, column: lines.at(-1).length + 1 });
  }
});

test('the shortest float is the first that trying each number of digits finds', () => {
  const random = seeded(2);
  for (let round = 0; round < 5000; round++) {
    const value = Number(
      `${random.int(-(10 ** random.int(1, 9)), 10 ** random.int(1, 9))}e${random.pick([-4, -2, random.int(-46, 28)])}`,
    );
    const single = Math.fround(value);
    const tried = [1, 2, 3, 4, 5, 6, 7, 8, 9].map((digits) => Number(single.toPrecision(digits)));
    const exact = Number.isInteger(single * 4) && Math.abs(single) < 1e6;
    expect(shortestFloat(value), String(value)).toBe(
      exact ? single : tried.find((each) => Math.fround(each) === single),
    );
  }
});
