import type { Optimised } from '../optimise/values.ts';
import { coalesce } from './coalesce.ts';
import { declare } from './declare.ts';
import { threadJumps } from './jumps.ts';
import { withSteps } from './loops.ts';
import { nameVariables, type Surroundings } from './names.ts';
import { statementsOf } from './statements.ts';
import { tidy } from './tidy.ts';
import type { Routine } from './tree.ts';

/** Turns values into a statement tree with named variables. */
export function schedule(optimised: Optimised, surroundings: Surroundings): Routine {
  const joined = coalesce(threadJumps(statementsOf(optimised), false));
  const routine = declare(tidy(threadJumps(withSteps(joined), true)));
  nameVariables(routine, surroundings);
  return routine;
}
