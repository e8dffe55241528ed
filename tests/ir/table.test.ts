import { expect, test } from 'vitest';
import { literal } from '../../src/ir/construct.ts';
import { named } from '../../src/ir/expr.ts';
import { ExprTable } from '../../src/ir/table.ts';
import { seeded } from '../support/random-blocks.ts';

test('a table of expressions answers as a Map does, in any order of use', () => {
  const random = seeded(1);
  const exprs = Array.from({ length: 600 }, () => literal('float', 1)).flatMap((expr) => [
    expr,
    named('copy', expr),
  ]);
  const [table, map] = [new ExprTable(), new Map()];
  for (let step = 0; step < 3000; step++) {
    const [added, asked] = [random.pick(exprs), random.pick(exprs)];
    expect(table.add(added, step)).toBe(!map.has(added));
    if (!map.has(added)) map.set(added, step);
    expect(table.get(asked)).toBe(map.get(asked));
  }
});
