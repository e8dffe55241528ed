import { bools, choice, compare, components, defineNode, numbers } from '../../src/compiler/api.ts';

export default defineNode({
  id: 'logic.compare',
  title: 'Compare',
  summary: 'Compares a with b. Vectors give a bool for each component.',
  help: 'Computed floats are seldom exactly equal; compare their distance with a small number instead.',
  keywords: ['<', '>', '==', 'less', 'greater', 'equal', 'lessThan', 'greaterThan', 'notEqual', 'test'],
  params: { operator: choice(['<', '<=', '>', '>=', '==', '!=']) },
  inputs: ({ params }) => {
    const operand = params.operator === '==' || params.operator === '!=' ? components(0) : numbers(0);
    return { a: operand, b: operand };
  },
  outputs: { result: bools() },
  build: ({ a, b }, { params }) => ({ result: compare(a, params.operator, b) }),
  examples: [
    { given: { a: 1, b: 2 }, gives: { result: true } },
    { params: { operator: '>=' }, given: { a: [1, 2, 3], b: 2 }, gives: { result: [false, true, true] } },
  ],
});
