import { LIMITS } from '../../core/limits.ts';
import type { GlslType } from '../../core/types.ts';
import { type Token } from '../../glsl/tokens.ts';
import type { Routine, Variable } from '../../glsl/syntax/tree.ts';
import { zeroOf } from './aggregates.ts';
import { BROKE, CONTINUED, DISCARDED, JUMPS, type Cell } from './cells.ts';
import { Builder } from './builder.ts';
import { merge } from './merge.ts';
import { or } from './operators.ts';
import type { StageContext } from './stage.ts';
import { absent, FALSE, Inexpressible, truthOf, type Region, type Value } from './values.ts';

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
    this.inside(arm.region, () => this.during(this.statement, run));
    arm.state = this.state;
    this.state = outer;
    this.#depth--;
    return arm;
  }

  arm(run: () => void): Arm {
    return this.resume({ region: { nodes: [] }, state: new Map(this.state) }, run);
  }

  /** Begins a statement. */
  next(): void {
    this.statement = ++this.context.program.statements;
  }

  /** An `if` whose arms are given as code to run. */
  fork(condition: Value, whenTrue: () => void, whenFalse: () => void): void {
    const truth = truthOf(condition);
    if (truth === undefined) merge(this, condition, this.arm(whenTrue), this.arm(whenFalse));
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
