import { Namer } from '../../core/namer.ts';
import { BOOL } from '../../core/types.ts';
import type { Variable } from '../../glsl/syntax/tree.ts';

/** A variable of the shader, or one of those that stand for its jumps. */
export type Cell = Pick<Variable, 'name' | 'type'> & Partial<Pick<Variable, 'storage'>>;

/** True where a jump has left the code that is running. */
export const BROKE: Cell = { name: 'done', type: BOOL };
export const CONTINUED: Cell = { name: 'skipped', type: BOOL };
export const RETURNED: Cell = { name: 'returned', type: BOOL };
export const JUMPS = [BROKE, CONTINUED, RETURNED];

/** Nothing that a discarded pixel computes is seen, so `discard` need not jump: it only has to end endless loops. */
export const DISCARDED: Cell = { name: 'discarded', type: BOOL };

/** Names that the ports of Branch and Loop nodes have of their own. */
export const portNamer = (): Namer => new Namer(['condition', 'count', 'index']);
