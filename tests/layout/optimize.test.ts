import { expect, test } from 'vitest';
import { arrayOf, basicType } from '../../src/core/types.ts';
import { optimizeBlock } from '../../src/layout/optimize.ts';
import { layoutBlock } from '../../src/layout/tree.ts';
import { layoutOf } from '../import/reading.ts';
import { randomBlocks, seeded } from '../support/random-blocks.ts';

const up = (value, multiple) => Math.ceil(value / multiple) * multiple;
const namesOf = ({ members }) => members.map(({ name }) => name);

/** The smallest size over every order in which no member starts before the one above it ends. */
function bruteForce(block) {
  const { root } = layoutBlock(block);
  const items = root.members.map(({ layout, align }, index) => ({
    size: layout.size,
    align,
    pin: block.members[index].offset,
  }));
  const unit = block.members.at(-1).type.length === null ? items.pop().align : root.align;
  const smallest = (end, left) =>
    left.length === 0
      ? up(end, unit)
      : Math.min(
          ...left.map(({ size, align, pin = end }, index) =>
            pin < end ? Infinity : smallest(up(pin, align) + size, left.toSpliced(index, 1)),
          ),
        );
  return smallest(0, items);
}

/** Blocks of the small types, whose order matters most. */
function awkwardBlock(random, length, packing, names) {
  const members = Array.from({ length }, (_, index) => {
    const type = basicType(random.pick(names));
    return { name: `m${index}`, type: random.chance(0.2) ? arrayOf(type, random.int(1, 5)) : type };
  });
  return { name: 'B', instance: null, binding: null, packing, members };
}

const SINGLES = ['float', 'vec2', 'vec3', 'vec3', 'vec4'];
const DOUBLES = [...SINGLES, 'double', 'dvec2', 'dvec3'];

function expectSmallest(block) {
  const { block: result, before, after, proven } = optimizeBlock(block);
  const { root } = layoutBlock(result);
  const isEndless = block.members.at(-1).type.length === null;
  expect([after, proven], JSON.stringify(block.members.map(({ type }) => type.name))).toEqual([
    bruteForce(block),
    true,
  ]);
  expect(isEndless ? root.members.at(-1).offset : root.size).toBe(after);
  expect(new Set(result.members)).toEqual(new Set(block.members));
  if (after === before) expect(result).toBe(block);
  root.members.forEach(({ offset }, index) => {
    const above = root.members[index - 1];
    if (above)
      expect(result.members[index].offset ?? offset).toBeGreaterThanOrEqual(above.offset + above.layout.size);
  });
  return after < before;
}

test('the worked example goes from 160 to 144 bytes', () => {
  const { block } = layoutOf(
    'uniform B { float value; vec3 vector; mat4 matrix; float values[3]; bool boolean; int integer; };',
  );
  const result = optimizeBlock(block);
  expect(result).toMatchObject({ before: 160, after: 144, proven: true });
  expect(namesOf(result.block)).toEqual(['vector', 'value', 'matrix', 'values', 'boolean', 'integer']);
});

test.each([
  [{}],
  [{ doubles: true, std430: true, runtimeArray: true }],
  [{ doubles: true, explicit: true }],
  [{ std430: true, explicit: true }],
])('no order of a random block is smaller: %j', (options) => {
  expect(randomBlocks(3, 100, options).filter(expectSmallest).length).toBeGreaterThan(5);
});

test.each([['std140'], ['std430']])('no order of small types is smaller in %s', (packing) => {
  const random = seeded(5);
  const blocks = Array.from({ length: 150 }, (_, index) =>
    awkwardBlock(random, random.int(3, 8), packing, index % 2 ? DOUBLES : SINGLES),
  );
  expect(blocks.filter(expectSmallest).length).toBeGreaterThan(40);
});

test('a std140 block of hundreds gets an order that is proven smallest', () => {
  const random = seeded(6);
  for (let iteration = 0; iteration < 20; iteration++) {
    const { before, after, proven } = optimizeBlock(awkwardBlock(random, 600, 'std140', SINGLES));
    expect(after).toBeLessThan(before);
    expect(proven).toBe(true);
  }
});

test('a search that is cut short still gives a smaller, whole block', () => {
  const block = awkwardBlock(seeded(7), 400, 'std430', DOUBLES);
  const result = optimizeBlock(block);
  expect(layoutBlock(result.block).root.size).toBe(result.after);
  expect(result.after).toBeLessThan(result.before);
  expect(namesOf(result.block).sort()).toEqual(namesOf(block).sort());
});

test('a block that the driver lays out is left alone', () => {
  const { block } = layoutOf('layout(shared) uniform B { float a; vec4 b; float c; };');
  expect(optimizeBlock(block).block).toBe(block);
});
