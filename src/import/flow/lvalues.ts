import { operand } from '../../glsl/syntax/typing.ts';
import type { Expression, Variable } from '../../glsl/syntax/tree.ts';
import { elementAt, partOf, withElement, withMember } from './aggregates.ts';
import { evaluate, readVariable } from './expressions.ts';
import type { Flow } from './flow.ts';
import { labelled } from './labels.ts';
import type { Value } from './values.ts';
import { pick, positionsOf, withComponents } from './vectors.ts';

/** A variable or a part of one, with its indices worked out, so that their side effects happen once. */
export interface Lvalue {
  readonly read: () => Value;
  readonly write: (value: Value) => void;
}

export function memberPosition(access: Expression & { name: string }): number {
  const { type } = operand(access, 0);
  return type.kind === 'struct' ? type.members.findIndex(({ name }) => name === access.name) : -1;
}

export function store(flow: Flow, variable: Variable, value: Value): void {
  flow.state.set(variable, labelled(flow, flow.context.labelOf(variable), value));
  flow.writes++;
}

export function locate(flow: Flow, target: Expression): Lvalue {
  if (target.kind === 'variable')
    return {
      read: () => readVariable(flow, target.variable),
      write: (value) => store(flow, target.variable, value),
    };
  const whole = locate(flow, operand(target, 0));
  if (target.kind === 'field') {
    const at = memberPosition(target);
    return {
      read: () => partOf(flow, whole.read(), at),
      write: (value) => whole.write(withMember(flow, whole.read(), at, value)),
    };
  }
  if (target.kind === 'swizzle') {
    const positions = positionsOf(target.name);
    return {
      read: () => pick(flow, whole.read(), positions, target.name.charAt(0)),
      write: (value) => whole.write(withComponents(flow, whole.read(), target.name, value)),
    };
  }
  const index = evaluate(flow, operand(target, 1));
  return {
    read: () => elementAt(flow, whole.read(), index),
    write: (value) => whole.write(withElement(flow, whole.read(), index, value)),
  };
}
