import { BOOL } from '../../core/types.ts';
import { zeroOf } from './aggregates.ts';
import { CONTINUED, DISCARDED, JUMPS, portNamer, RETURNED, type Cell } from './cells.ts';
import { costOf } from './cost.ts';
import type { Arm, Flow } from './flow.ts';
import { chooseFlag, select } from './operators.ts';
import { FALSE, isSame, outputOf, TRUE, truthOf, type Branch, type Value } from './values.ts';

/** Up to this many nodes in both arms, and this many values to choose, Select reads better than Branch. */
const MOST_SELECTED = { weight: 8, values: 3 };

/** What a variable holds before an `if`, and at the end of each arm. */
interface Change {
  readonly cell: Cell;
  readonly before: Value;
  readonly a: Value;
  readonly b: Value;
}

const isFlag = (cell: Cell): boolean => cell === DISCARDED || JUMPS.includes(cell);

function addSelects(flow: Flow, condition: Value, changes: readonly Change[], isBare: boolean): void {
  const onlyJumps =
    isBare &&
    changes.every(({ cell, before, a, b }) => isFlag(cell) || (a.kind === 'absent' && isSame(before, b)));
  for (const { cell, before, a, b } of changes) {
    const filled = (side: Value): Value =>
      side.kind !== 'absent' ? side : before.kind !== 'absent' ? before : zeroOf(flow, cell.type);
    const [yes, no] = [isFlag(cell) && isSame(a, condition) ? TRUE : filled(a), filled(b)];
    if (isSame(yes, no)) flow.state.set(cell, yes);
    else if (isFlag(cell) && onlyJumps) flow.state.set(cell, chooseFlag(flow, condition, yes, no));
    else flow.state.set(cell, withName(select(flow, condition, yes, no, true), cell, flow));
  }
}

function withName(value: Value, cell: Cell, flow: Flow): Value {
  if (value.kind !== 'output' || value.node.kind !== 'plain' || !cell.storage) return value;
  value.node.label = flow.context.labelOf(cell);
  return { ...value, name: value.node.label };
}

/** Joins the two arms of an `if`: by Selects where both can be computed at little cost and no risk, and else by a Branch. */
export function merge(flow: Flow, condition: Value, first: Arm, second: Arm): void {
  const changes = [...flow.state].flatMap(([cell, before]): Change | [] => {
    const [a = before, b = before] = [first.state.get(cell), second.state.get(cell)];
    const isKept = isSame(a, b) || (a.kind === 'absent' && b.kind === 'absent');
    if (isKept) flow.state.set(cell, a);
    return isKept ? [] : { cell, before, a, b };
  });
  const nodes = [...first.region.nodes, ...second.region.nodes];
  const { weight, risky } = costOf(nodes);
  const chosen = changes.filter(
    ({ cell, a, b }) => cell.type !== BOOL && a.kind !== 'absent' && b.kind !== 'absent',
  );
  const leaves = (cell: Cell): boolean => truthOf(first.state.get(cell) ?? FALSE) === true;
  // Only a Branch can be a guard clause that returns no value.
  const needsBranch =
    leaves(CONTINUED) || (leaves(RETURNED) && first.state.get(flow.result)?.kind === 'absent');
  if (!risky && !needsBranch && weight <= MOST_SELECTED.weight && chosen.length <= MOST_SELECTED.values) {
    for (const node of nodes) flow.region.nodes.push(Object.assign(node, { region: flow.region }));
    return addSelects(flow, condition, changes, nodes.length === 0);
  }
  const branch = flow.add<Branch>({
    kind: 'branch',
    region: flow.region,
    condition,
    arms: [first.region, second.region],
    results: new Map(),
    guard: leaves(CONTINUED) || leaves(RETURNED),
  });
  const names = portNamer();
  for (const { cell, before, a, b } of changes) {
    const [yes, no] = [a, b].map((side) => (side.kind === 'absent' ? before : side));
    if (yes && no && isSame(yes, no)) continue;
    const name = flow.context.labelOf(cell);
    const port = names.claim(name);
    branch.results.set(port, [isFlag(cell) && isSame(a, condition) ? TRUE : a, b]);
    flow.state.set(cell, { ...outputOf(branch, port, cell.type), name });
  }
}
