import { BOOL } from '../../core/types.ts';
import type { FunctionBody } from '../../ir/expr.ts';
import { postOrder } from '../../ir/walk.ts';
import { mainProcedure, procedureOf, type Environment, type Procedure } from '../lower/procedure.ts';
import type { LoweredStage } from '../lower/stage.ts';
import { dropDeadPhis } from './dead-values.ts';
import { testsOf } from './exits.ts';
import { Numbering } from './numbering.ts';
import { place } from './placement.ts';
import { operandsOf, type Optimised, type Value } from './values.ts';

/** What the roots need, each after its operands. Undefined if there is no such order. */
function sorted(roots: readonly Value[]): Value[] | undefined {
  const values = postOrder(roots, operandsOf);
  const before = new Set<Value>();
  const isValid = values.every(
    (value) => operandsOf(value).every((each) => before.has(each)) && before.add(value),
  );
  return isValid ? values : undefined;
}

/** Merges equal values, drops dead ones, and puts each of the rest in the best block. No result changes by a bit. */
export function optimise(procedure: Procedure, environment: Environment, groupsSelects = true): Optimised {
  const numbering = new Numbering(environment, groupsSelects);
  const { table } = numbering;
  const parameters = procedure.parameters.map((parameter) => numbering.parameter(parameter));
  for (const { output, value, node } of procedure.effects) {
    if (output) table.add({ kind: 'write', output, node }, value.type, [numbering.valueOf(value)]);
    else
      for (const test of testsOf(value, environment.origins))
        table.add({ kind: 'discard', node }, BOOL, [numbering.valueOf(test)]);
  }
  const results = procedure.results.map((result) => numbering.valueOf(result));
  const { root, equalNodes } = table;
  dropDeadPhis(table.values, root, results);
  const values = numbering.hasGroups ? sorted([...root.effects, ...results]) : table.values;
  // Selects that feed one another cannot be one branch.
  if (!values) return optimise(procedure, environment, false);
  return {
    root,
    parameters,
    outs: procedure.outs,
    results,
    values: place(values, root, results),
    count: table.values.length,
    equalNodes,
  };
}

export interface OptimisedStage {
  readonly main: Optimised;
  /** All but those of Code nodes, whose text is their author's. */
  readonly functions: ReadonlyMap<FunctionBody, Optimised>;
}

export function optimiseStage(stage: LoweredStage): OptimisedStage {
  const graphs = stage.usage.functions.filter(({ source }) => !source);
  return {
    main: optimise(mainProcedure(stage.main), stage),
    functions: new Map(graphs.map((callee) => [callee, optimise(procedureOf(callee), stage)])),
  };
}
