import { Namer } from '../../core/namer.ts';
import { LIMITS } from '../../core/limits.ts';
import { BOOL, type GlslType } from '../../core/types.ts';
import { type Token } from '../../glsl/tokens.ts';
import type { Routine, Variable } from '../../glsl/syntax/tree.ts';
import { zeroOf } from './aggregates.ts';
import { Builder } from './builder.ts';
import { costOf } from './cost.ts';
import { choose, or } from './operators.ts';
import type { StageContext } from './stage.ts';
import {
  absent,
  FALSE,
  Inexpressible,
  isSame,
  outputOf,
  truthOf,
  type Branch,
  type Region,
  type Value,
} from './values.ts';

/** A variable of the shader, or one of those that stand for its jumps. */
export type Cell = Pick<Variable, 'name' | 'type'> & Partial<Pick<Variable, 'storage'>>;

/** True where a jump has left the code that is running. */
export const BROKE: Cell = { name: 'done', type: BOOL };
export const CONTINUED: Cell = { name: 'skipped', type: BOOL };
export const RETURNED: Cell = { name: 'returned', type: BOOL };
const JUMPS = [BROKE, CONTINUED, RETURNED];

/** Nothing that a discarded pixel computes is seen, so `discard` need not jump: it only has to end endless loops. */
export const DISCARDED: Cell = { name: 'discarded', type: BOOL };

/** Names that the ports of Branch and Loop nodes have of their own. */
export const portNamer = (): Namer => new Namer(['condition', 'count', 'index']);

/** Up to this many nodes in both arms, and this many values to choose, Select reads better than Branch. */
const MOST_SELECTED = { weight: 8, values: 3 };

/** One side of a choice: its nodes, and what each variable holds at its end. */
export interface Arm {
  readonly region: Region;
  state: Map<Cell, Value>;
}

/** Runs one function on values in place of numbers. What each variable holds is known at every point. */
export class Flow extends Builder {
  readonly context: StageContext;
  readonly routine: Routine;
  readonly root: Region;
  readonly result: Cell;
  /** The globals that never change, each worked out where this function first needs it. */
  readonly constants = new Map<Variable, Value>();
  state = new Map<Cell, Value>([...JUMPS, DISCARDED].map((cell) => [cell, FALSE]));
  /** The code that is running, for messages. */
  token: Token;
  /** How many assignments have run, which tells whether an expression had a side effect. */
  writes = 0;
  #depth = 0;

  constructor(context: StageContext, routine: Routine, root: Region = { nodes: [] }) {
    super(root);
    this.root = root;
    this.context = context;
    this.routine = routine;
    this.token = routine.token;
    this.result = this.cell('result', routine.returns);
  }

  /** A new cell that holds nothing yet. */
  cell(name: string, type: GlslType): Cell {
    const cell = { name, type };
    this.state.set(cell, absent(type));
    return cell;
  }

  get(cell: Cell): Value {
    const value = this.state.get(cell);
    return value && value.kind !== 'absent' ? value : zeroOf(this, cell.type);
  }

  /** Whether a jump has left the code that is running. */
  jumped(): Value {
    return JUMPS.map((cell) => this.get(cell)).reduce((a, b) => or(this, a, b));
  }

  /** Runs more code at the end of an arm. */
  resume(arm: Arm, run: () => void): Arm {
    if (++this.#depth > LIMITS.glslNesting)
      throw new Inexpressible(
        `its choices and early exits nest deeper than the limit of ${LIMITS.glslNesting}`,
      );
    // Each arm has a copy of all the variables.
    this.context.spend(this.token, this.state.size / 4);
    const outer = this.state;
    this.state = arm.state;
    this.inside(arm.region, run);
    arm.state = this.state;
    this.state = outer;
    this.#depth--;
    return arm;
  }

  arm(run: () => void): Arm {
    return this.resume({ region: { nodes: [] }, state: new Map(this.state) }, run);
  }

  /** Joins two arms, by Select where both can be computed at little cost and no risk, and else by a Branch. */
  merge(condition: Value, first: Arm, second: Arm, anyWeight = false): void {
    const changed = [...this.state].flatMap(([cell, before]) => {
      const [a = before, b = before] = [first.state.get(cell), second.state.get(cell)];
      if (isSame(a, b)) this.state.set(cell, a);
      return isSame(a, b) ? [] : [{ cell, a, b }];
    });
    const nodes = [...first.region.nodes, ...second.region.nodes];
    const { weight, risky } = costOf(nodes);
    const chosen = changed.filter(
      ({ cell, a, b }) => cell.type !== BOOL && a.kind !== 'absent' && b.kind !== 'absent',
    );
    const isCheap = weight <= MOST_SELECTED.weight && chosen.length <= MOST_SELECTED.values;
    if (!risky && (isCheap || (anyWeight && chosen.length === 0))) {
      for (const node of nodes) this.add(node).region = this.region;
      for (const { cell, a, b } of changed) this.#join(cell, choose(this, condition, a, b), [a, b]);
      return;
    }
    const arms = [first.region, second.region] as const;
    const branch = this.add<Branch>({
      kind: 'branch',
      region: this.region,
      condition,
      arms,
      results: new Map(),
    });
    const isOutside = (value: Value): boolean =>
      value.kind !== 'output' || !arms.some((arm) => arm === value.node.region);
    const names = portNamer();
    for (const { cell, a, b } of changed) {
      if (isOutside(a) && isOutside(b) && !chosen.some((each) => each.cell === cell)) {
        this.state.set(cell, choose(this, condition, a, b));
      } else {
        const port = names.claim(cell.name);
        branch.results.set(port, [a, b]);
        this.state.set(cell, { ...outputOf(branch, port, cell.type), name: cell.name });
      }
    }
  }

  #join(cell: Cell, value: Value, sides: readonly Value[]): void {
    if (cell.storage && !sides.includes(value)) nameAfter(cell, value);
    this.state.set(cell, value);
  }

  /** An `if` whose arms are given as code to run. */
  fork(condition: Value, whenTrue: () => void, whenFalse: () => void, anyWeight = false): void {
    const truth = truthOf(condition);
    if (truth === undefined) this.merge(condition, this.arm(whenTrue), this.arm(whenFalse), anyWeight);
    else (truth ? whenTrue : whenFalse)();
  }

  /** Runs code only where no jump has passed it over. */
  unlessJumped(run: () => void): void {
    this.fork(
      this.jumped(),
      () => {
        // Where only a return can have happened, nothing reads the locals again.
        if (truthOf(this.get(BROKE)) === false && truthOf(this.get(CONTINUED)) === false) this.forgetLocals();
      },
      () => {
        for (const cell of JUMPS) this.state.set(cell, FALSE);
        run();
      },
    );
  }

  forgetLocals(): void {
    const given = this.routine.parameters.flatMap(({ variable, direction }): Cell[] =>
      direction === 'in' ? [] : [variable],
    );
    for (const cell of this.state.keys())
      if (cell.storage === 'local' && !given.includes(cell)) this.state.set(cell, absent(cell.type));
  }
}

export function hasJumped({ state }: Pick<Arm, 'state'>): boolean {
  return JUMPS.some((cell) => truthOf(state.get(cell) ?? FALSE));
}

/** Labels the node of a value with the variable that takes it, unless an earlier one did. */
export function nameAfter({ name, storage }: Cell, value: Value): void {
  if (value.kind !== 'output' || name.startsWith('gl_')) return;
  value.name ??= name;
  const { node, port } = value;
  if (storage === 'out' || !node.region || (node.kind !== 'plain' && node.kind !== 'call')) return;
  if (port === 'result' || (node.kind === 'plain' && node.type.startsWith('texture.'))) node.label ??= name;
}
