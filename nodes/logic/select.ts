import { bools, defineNode, flag, select, stylistic, values } from '../../src/compiler/api.ts';

export default defineNode({
  id: 'logic.select',
  title: 'Select',
  summary: 'Gives one of two values, by a condition.',
  help: 'A bool vector chooses component by component.',
  keywords: ['if', 'else', '?:', 'ternary', 'switch', 'branch', 'choose'],
  params: {
    ifStatement: stylistic(flag(false, 'Writes an if statement in place of ?:. The picture is the same.')),
  },
  inputs: {
    condition: bools(true, { group: 'condition' }),
    whenTrue: values(1, { label: 'true' }),
    whenFalse: values(0, { label: 'false' }),
  },
  outputs: { result: values() },
  build: ({ condition, whenTrue, whenFalse }, { params }) => ({
    result: select(condition, whenTrue, whenFalse, params.ifStatement),
  }),
  examples: [
    { given: { condition: false, whenTrue: 3, whenFalse: 5 }, gives: { result: 5 } },
    { given: { condition: [true, false], whenTrue: [1, 2], whenFalse: 0 }, gives: { result: [1, 0] } },
  ],
});
