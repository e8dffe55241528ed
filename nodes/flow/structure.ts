import {
  BOOL,
  callFunction,
  closedBranch,
  closedLoop,
  declaration,
  defineNode,
  flag,
  INT,
  literal,
  NodeProblem,
  port,
  portList,
  stylistic,
  text,
  values,
  type Body,
  type DeclaredFunction,
  type FunctionBody,
  type InnerGraph,
  type NodeContext,
  type Ports,
} from '../../src/compiler/api.ts';
import { argumentsOf, byName, portsOf, refuseClashes, regionOf, resultPorts } from './ports.ts';

const functions = new WeakMap<Body, FunctionBody>();

/** All calls share one body, so that the shader has one function. */
function functionOf(body: Body, { name, outputs, place, returnsNothing }: DeclaredFunction): FunctionBody {
  // A result that is left alone is zero here: a function passes nothing on by name.
  const known = functions.get(body) ?? {
    ...regionOf({ ...body, graph: { ...body.graph, inputs: [] } }, outputs),
    name,
    declared: place,
    returnsNothing,
    resultNames: outputs.map((each) => each.name),
  };
  functions.set(body, known);
  return known;
}

function graphOf({ graph }: NodeContext): InnerGraph {
  if (!graph)
    throw new NodeProblem('This node belongs inside a function, a loop or a branch.', { code: 'misplaced' });
  return graph;
}

const anything = values(0, { others: { text: 'anything else', test: () => true } });

export default [
  defineNode({
    id: 'flow.call',
    title: 'Function',
    summary:
      'Calls a function that is built from nodes. It is one GLSL function, however often it is called.',
    help: 'Double-click it to go inside. The function returns its first output and gives the others through out parameters, or through inout where an input has the same name. It cannot call itself.',
    keywords: ['subgraph', 'group', 'call', 'macro', 'reuse'],
    params: { function: declaration('functions') },
    calls: 'function',
    caption: ({ params }) => `${params.function.name}()`,
    inputs: ({ params }) => portsOf(params.function.inputs),
    outputs: ({ params }) => portsOf(params.function.outputs),
    build: (inputs, { params: { function: called }, body }) =>
      byName(
        called.outputs,
        callFunction(functionOf(body('function'), called), argumentsOf(called.inputs, inputs)),
      ),
    examples: [{ when: 'the function doubles x', given: { x: 4 }, gives: { result: 8 } }],
  }),
  defineNode({
    id: 'flow.loop',
    title: 'Loop',
    summary: 'Repeats its inner graph, carrying values from each iteration to the next. It is a for loop.',
    help:
      'Double-click it to go inside. When break is true, the loop ends with the values that the iteration began with. ' +
      'To end it after a change, carry a bool that starts false and wire that to break: the code has a plain break for it. ' +
      'The preview stops all loops of a pixel or vertex after 10,000 iterations; exported code has no such bound.',
    keywords: ['for', 'while', 'repeat', 'iterate', 'accumulate', 'break'],
    params: {
      carried: portList([{ name: 'sum', type: 'float' }], {
        help: 'Values that each iteration passes to the next. The last ones are the outputs.',
      }),
      inputs: portList([], { samplers: true, help: 'Values that are the same in every iteration.' }),
      endless: flag(false, 'Leaves the count out, so that only break ends the loop.'),
      counter: stylistic(text('', 'The name of the index in the code. With none it is i, j or k.')),
    },
    inner: {
      parts: ['body'],
      signature: ({ params: { carried, inputs } }) => ({
        inputs: [{ name: 'index', type: INT }, ...carried, ...inputs],
        outputs: { ...resultPorts(carried, carried), break: port(BOOL, false) },
      }),
    },
    inputs: ({ params: { carried, inputs, endless } }): Ports => {
      refuseClashes(['count', 'index', 'break'], [...carried, ...inputs]);
      return {
        ...(!endless && { count: port(INT, 8, { range: [0, 256] }) }),
        ...portsOf([...carried, ...inputs]),
      };
    },
    outputs: ({ params }) => portsOf(params.carried),
    build: (given, { params: { carried, inputs, endless, counter }, body }) => {
      const stop = body('body').results.get('break');
      const until = stop && !(stop.kind === 'literal' && !stop.value) ? stop : null;
      if (endless && !until)
        throw new NodeProblem('The loop is endless and nothing breaks it.', {
          code: 'endless-loop',
          hint: 'Wire a condition to break inside it, or give it a count.',
        });
      const args = argumentsOf([...carried, ...inputs], given);
      return byName(
        carried,
        closedLoop(given.count ?? literal('int', 0), args, regionOf(body('body'), carried), until, {
          endless,
          counter: counter.trim(),
        }),
      );
    },
    examples: [
      { when: 'each iteration adds index to sum', given: { count: 5, sum: 100 }, gives: { sum: 110 } },
    ],
  }),
  defineNode({
    id: 'flow.branch',
    title: 'Branch',
    summary:
      'Runs one of two inner graphs, by a condition. It is an if and else, so the other costs nothing.',
    help:
      'Double-click it to go inside. For two values that are cheap to compute, Select is simpler. ' +
      'Derivatives, and so mipmapped textures, are undefined inside a branch that neighbouring pixels do not all take.',
    keywords: ['if', 'else', 'condition', 'switch'],
    params: {
      inputs: portList([{ name: 'value', type: 'vec3' }], {
        samplers: true,
        help: 'Values that both arms can use.',
      }),
      outputs: portList([{ name: 'value', type: 'vec3' }], {
        help: 'What each arm gives. One that an arm leaves alone is the input of that name.',
      }),
      guardClause: stylistic(
        flag(
          false,
          'Writes a guard clause: where nothing follows, the first arm ends in continue or return, and there is no else.',
        ),
      ),
    },
    inner: {
      parts: ['then', 'else'],
      signature: ({ params: { inputs, outputs } }) => ({ inputs, outputs: resultPorts(outputs, inputs) }),
    },
    inputs: ({ params }): Ports => {
      refuseClashes(['condition'], params.inputs);
      return { condition: port(BOOL, true), ...portsOf(params.inputs) };
    },
    outputs: ({ params }) => portsOf(params.outputs),
    build: (given, { params: { inputs, outputs, guardClause }, body }) => {
      const arms = [regionOf(body('then'), outputs), regionOf(body('else'), outputs)] as const;
      return byName(
        outputs,
        closedBranch(
          given.condition ?? literal('bool', true),
          argumentsOf(inputs, given),
          arms,
          outputs.map(({ name }) => name),
          guardClause,
        ),
      );
    },
    examples: [
      {
        when: 'the first arm doubles value',
        given: { condition: true, value: [1, 2, 3] },
        gives: { value: [2, 4, 6] },
      },
      {
        when: 'the first arm doubles value',
        given: { condition: false, value: [1, 2, 3] },
        gives: { value: [1, 2, 3] },
      },
    ],
  }),
  defineNode({
    id: 'flow.inputs',
    title: 'Inputs',
    summary: 'What enters the function, loop or branch that this node stands in.',
    help: 'In a loop it also gives index, the number of the iteration from 0, and each carried value as the iteration begins.',
    keywords: ['parameters', 'arguments', 'index'],
    outputs: (context) => portsOf(graphOf(context).inputs),
    build: (_, context) => byName(graphOf(context).inputs, graphOf(context).parameters),
    examples: [{ when: 'in the last iteration of a loop that counts 5', gives: { index: 4 } }],
  }),
  defineNode({
    id: 'flow.outputs',
    title: 'Outputs',
    summary: 'What leaves the function, loop or branch that this node stands in.',
    help: 'In a loop it takes the values for the next iteration, and the condition to break on.',
    keywords: ['return', 'results', 'break'],
    inputs: (context) => graphOf(context).outputs,
    outputs: {},
    build: () => ({}),
    examples: [
      { when: 'in a loop whose sum starts at 1', given: { sum: 7, break: true }, gives: { sum: 1 } },
    ],
  }),
  defineNode({
    id: 'flow.reroute',
    title: 'Reroute',
    summary: 'A bend in a wire. It passes its value on, and with a label copies it to a variable.',
    help: 'Double-click a wire to put one on it.',
    keywords: ['dot', 'knot', 'elbow', 'relay', 'pin'],
    inputs: { value: anything },
    outputs: { value: anything },
    build: ({ value }) => ({ value }),
    examples: [{ given: { value: [1, 2] }, gives: { value: [1, 2] } }],
  }),
];
