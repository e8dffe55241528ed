import { Namer, portableName } from '../../core/namer.ts';
import type { GlslType } from '../../core/types.ts';
import { effectsOfCalling } from '../../glsl/syntax/effects.ts';
import type { Expression, Routine, Variable } from '../../glsl/syntax/tree.ts';
import { holdsSampler, partTypes, VOID } from '../../glsl/syntax/typing.ts';
import { checkExpressible, zeroOf } from './aggregates.ts';
import { costOf } from './cost.ts';
import { evaluate, readVariable } from './expressions.ts';
import { DISCARDED, type Cell } from './cells.ts';
import { Flow } from './flow.ts';
import { labelled } from './labels.ts';
import { locate } from './lvalues.ts';
import { or } from './operators.ts';
import type { StageContext } from './stage.ts';
import { run } from './statements.ts';
import {
  absent,
  isSame,
  outputOf,
  truthOf,
  type Node,
  type Region,
  type Start,
  type Value,
} from './values.ts';

/** How a function is called, whether it is a graph or a Code node. */
export interface Callable {
  /** The input for each parameter and global. One that holds samplers has an input for each part. */
  readonly takes: ReadonlyMap<Variable, readonly string[]>;
  /** The output for each parameter and global that it writes, and for `DISCARDED`. */
  readonly gives: ReadonlyMap<Cell, string>;
  readonly isEndless: boolean;
  readonly node: (region: Region, inputs: Readonly<Record<string, Value>>) => Node;
}

/** A value made of one leaf for each sampler and each other part beside it. `name` grows into a path. */
export function bundled(type: GlslType, name: string, leaf: (type: GlslType, path: string) => Value): Value {
  if (type.kind === 'opaque' || !holdsSampler(type)) return leaf(type, name);
  const step = (at: number): string =>
    type.kind === 'struct' ? `.${portableName(type.members[at]?.name ?? '', 'member')}` : `[${at}]`;
  return {
    kind: 'bundle',
    type,
    parts: partTypes(type).map((part, at) => bundled(part, name + step(at), leaf)),
  };
}

const leavesOf = (value: Value): Value[] =>
  value.kind === 'bundle' ? value.parts.flatMap(leavesOf) : [value];

/** A function as a graph. The globals that change, and the varyings, become further inputs and outputs. */
export function subgraphOf(context: StageContext, routine: Routine): Callable {
  const flow = new Flow(context, routine);
  const effects = effectsOfCalling(routine, routine.token);
  flow.next();
  const start: Start = { kind: 'start', region: flow.root };
  const [inputNames, outputNames] = [new Namer(), new Namer(['result'])];
  const inputs = new Map<string, { type: GlslType; declared: boolean }>();
  const takes = new Map<Variable, string[]>();
  const take = (variable: Variable): void => {
    checkExpressible(variable.type);
    const ports: string[] = [];
    const value = bundled(variable.type, variable.name, (type, path) => {
      const port = inputNames.claim(path);
      ports.push(port);
      inputs.set(port, { type, declared: variable.storage === 'local' && path === variable.name });
      return { ...outputOf(start, port, type), name: port };
    });
    takes.set(variable, ports);
    flow.state.set(variable, value);
  };
  for (const { variable, direction } of routine.parameters)
    if (direction === 'out')
      flow.state.set(variable, labelled(flow, variable.name, zeroOf(flow, variable.type)));
    else take(variable);
  for (const variable of effects.uses) if (context.isThreaded(variable)) take(variable);
  const before = new Map(flow.state);

  run(flow, routine.definition?.body ?? []);

  const outputs = new Map<string, Value>(routine.returns === VOID ? [] : [['result', flow.get(flow.result)]]);
  const gives = new Map<Cell, string>();
  const parameters = routine.parameters.filter(({ direction }) => direction !== 'in');
  for (const cell of [...parameters.map(({ variable }) => variable), ...effects.writes, DISCARDED]) {
    const value = flow.get(cell);
    const isOut = parameters.some(({ variable, direction }) => variable === cell && direction === 'out');
    if (!isOut && isSame(value, before.get(cell) ?? absent(cell.type))) continue;
    const port = outputNames.claim(cell.name);
    gives.set(cell, port);
    outputs.set(port, value);
  }
  const cost = costOf(flow.root.nodes);
  const callee = {
    name: context.nameOf(routine),
    body: flow.root,
    start,
    cost,
    inputs,
    outputs,
    place: context.unit.routines.indexOf(routine),
  };
  return {
    takes,
    gives,
    isEndless: cost.endless,
    node: (region, given) => ({ kind: 'call', region, callee, inputs: given }),
  };
}

/** Calls with the parameters' values at hand. Gives the function's node. */
export function invoke(
  flow: Flow,
  { takes, gives, node }: Callable,
  given: ReadonlyMap<Variable, Value>,
): Node {
  const inputs = [...takes].flatMap(([variable, ports]) =>
    leavesOf(given.get(variable) ?? readVariable(flow, variable)).map((leaf, at) => [ports[at], leaf]),
  );
  const call = flow.add(node(flow.region, Object.fromEntries(inputs)));
  for (const [cell, port] of gives) {
    const value = { ...outputOf(call, port, cell.type), name: cell.name };
    flow.writes++;
    if (cell === DISCARDED) flow.state.set(cell, or(flow, flow.get(cell), value));
    else if (cell.storage !== 'local') flow.state.set(cell, value);
  }
  return call;
}

export function callRoutine(flow: Flow, routine: Routine, { args }: Expression): Value {
  const callable = flow.context.callableOf(routine);
  const given = new Map<Variable, Value>();
  const lvalues = routine.parameters.flatMap(({ variable, direction }, at) => {
    const arg = args[at];
    if (!arg) return [];
    const lvalue = direction === 'in' ? undefined : locate(flow, arg);
    if (direction !== 'out') given.set(variable, lvalue ? lvalue.read() : evaluate(flow, arg));
    return lvalue ? [{ variable, lvalue }] : [];
  });
  const result = flow.cell('result', routine.returns);
  const call = (): void => {
    const node = invoke(flow, callable, given);
    for (const { variable, lvalue } of lvalues) {
      const port = callable.gives.get(variable);
      // An `inout` that the function leaves alone is still copied back.
      lvalue.write(port ? outputOf(node, port, variable.type) : (given.get(variable) ?? lvalue.read()));
    }
    if (routine.returns !== VOID) flow.state.set(result, outputOf(node, 'result', routine.returns));
  };
  // The shader may have discarded the very pixels for which the function would never end.
  const discarded = flow.get(DISCARDED);
  if (callable.isEndless && truthOf(discarded) !== false) flow.fork(discarded, () => undefined, call);
  else call();
  const value = routine.returns === VOID ? absent(VOID) : flow.get(result);
  flow.state.delete(result);
  return value;
}
