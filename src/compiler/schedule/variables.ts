import type { GlslType } from '../../core/types.ts';
import type { Out } from '../../ir/expr.ts';
import type { StageOutput } from '../lower/procedure.ts';
import type { Phi, Value } from '../optimise/values.ts';
import { isStep } from './order.ts';
import type { Variable } from './tree.ts';

/** Whether a carried value is one that the head of an author's `for` declares, and so no variable from before the loop. */
export function isOwn({ parameter, inputs, result }: Phi): boolean {
  return parameter !== undefined && !result?.uses && isStep(inputs[1]);
}

/** Makes the variables of one procedure, and tells each which earlier one it is the next value of. */
export class Variables {
  /** By the id of the value that each holds. */
  readonly ofValues: (Variable | undefined)[];
  /** The latest variable of each name, in the blocks that are open. */
  readonly #scopes = [new Map<string, Variable>()];

  constructor(count: number) {
    this.ofValues = new Array<Variable | undefined>(count).fill(undefined);
  }

  scoped<T>(fill: () => T): T {
    this.#scopes.push(new Map());
    const result = fill();
    this.#scopes.pop();
    return result;
  }

  /** From here on, a value of its name follows this variable. */
  enter(variable: Variable): Variable {
    const name = variable.label ?? variable.port;
    if (name !== undefined) this.#scopes.at(-1)?.set(name, variable);
    return variable;
  }

  #latest(name: string | undefined, type: GlslType): Variable | undefined {
    const found =
      name === undefined ? undefined : this.#scopes.findLast((scope) => scope.has(name))?.get(name);
    return found?.type.name === type.name ? found : undefined;
  }

  /** The variable that the step before this one left its value in, where a run of steps has no label. */
  #earlierStep(value: Value): Variable | undefined {
    for (const arg of value.args) {
      const variable = this.ofValues[arg.id];
      const isStepOfIt = arg.uses === 1 && arg.type === value.type && arg.block === value.block;
      if (!isStepOfIt) continue;
      if (variable?.value === arg && arg.label === undefined && arg.hint === value.hint && !arg.cheap)
        return variable;
      const deeper = !variable && value.hint === undefined && this.#earlierStep(arg);
      if (deeper) return deeper;
    }
    return undefined;
  }

  #hold(value: Value | undefined, variable: Variable): Variable {
    if (value) this.ofValues[value.id] = variable;
    return variable;
  }

  local(value: Value, isResult = false): Variable {
    const { type, label, hint } = value;
    const follows =
      label === undefined
        ? hint !== undefined || value.uses === 1
          ? this.#earlierStep(value)
          : undefined
        : this.#latest(label, type);
    const temporary = isResult && label === undefined && hint === undefined && !value.traits.discards;
    return this.enter(this.#hold(value, { type, role: 'local', name: '', label, value, follows, temporary }));
  }

  parameter(type: GlslType, label: string, value?: Value): Variable {
    return this.enter(this.#hold(value, { type, role: 'parameter', name: '', label }));
  }

  output(type: GlslType, { name, label }: StageOutput, node: string): Variable {
    return { type, role: 'output', name, label, node };
  }

  counter(index: Value): Variable {
    const label = (index.operation.kind === 'parameter' && index.operation.name) || undefined;
    return this.#hold(index, { type: index.type, role: 'local', name: '', label, apart: 'index' });
  }

  /** The variable that a call writes for `readers`. */
  out({ name, type }: Out, call: Value, readers: readonly Value[]): Variable {
    const label = readers.find((reader) => reader.label !== undefined)?.label;
    const follows =
      label !== undefined || call.statement !== undefined ? this.#latest(label ?? name, type) : undefined;
    const variable: Variable = { type, role: 'local', name: '', label, port: name, follows, temporary: true };
    for (const reader of readers) this.#hold(reader, variable);
    return this.enter(variable);
  }

  /** The variable in which the paths of a loop, a branch or a select meet. */
  phi(phi: Phi, region: Value): Variable {
    const { name, inputs, parameter, result } = phi;
    const value = region.operation.kind === 'select' ? region : result;
    const { type } = inputs[0];
    const label = value?.label;
    const isAuthored = region.statement !== undefined;
    const follows = isOwn(phi) ? undefined : this.#latest(label ?? (isAuthored ? name : undefined), type);
    const start = isOwn(phi) ? this.ofValues[inputs[0].id] : undefined;
    if (start?.label !== undefined && inputs[0].uses === 1) this.#confine(start);
    const port = name || undefined;
    const variable: Variable = {
      type,
      role: 'local',
      name: '',
      label,
      port,
      value,
      follows,
      keepsName: !isAuthored || port === undefined || port === 'result',
      temporary: !parameter,
    };
    return this.#hold(parameter, this.#hold(value, variable));
  }

  /** Makes a variable one of its own, which follows none and which none after it follows. */
  #confine(variable: Variable): void {
    const [scope, { label = '', follows }] = [this.#scopes.at(-1), variable];
    if (scope?.get(label) !== variable) return;
    if (follows) scope.set(label, follows);
    else scope.delete(label);
    variable.follows = undefined;
  }
}
