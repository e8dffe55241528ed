import { blocksOf, hasPhis, type Block, type Phi, type Value } from './values.ts';

/** Takes from each loop and branch the values that nothing reads. All else that is dead then simply has no use. */
export function dropDeadPhis(values: readonly Value[], root: Block, results: readonly Value[]): void {
  const regions = values.map(({ operation }) => operation).filter(hasPhis);
  if (regions.every(({ kind }) => kind === 'select')) return;
  const carried = new Map(regions.flatMap(({ phis }) => phis.map((phi) => [phi.parameter, phi] as const)));
  const needed = new Set<Phi>();
  const live = new Set([...root.effects, ...results]);
  const need = (phi: Phi): void => {
    needed.add(phi);
    for (const input of phi.inputs) live.add(input);
  };
  for (const value of live) {
    const { operation, args } = value;
    for (const arg of args) live.add(arg);
    for (const { effects } of blocksOf(value)) for (const effect of effects) live.add(effect);
    const phi = operation.kind === 'result' ? operation.phi : carried.get(value);
    if (phi) need(phi);
    if (hasPhis(operation))
      for (const each of operation.phis) if (each.breaks || operation.kind === 'select') need(each);
  }
  for (const region of regions) region.phis = region.phis.filter((phi) => needed.has(phi));
}
