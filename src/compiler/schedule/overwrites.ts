import { isPure, mentionsIn } from './traverse.ts';
import { variableOf, type Statement, type Statements, type Variable } from './tree.ts';

/** The variable that some assignments fill, if they can run later as well. */
function filledBy(group: Statements): Variable | undefined {
  const [first] = group;
  const isMovable = group.every((each) => each.kind === 'assign' && isPure(each.value));
  const variable = isMovable && first?.kind === 'assign' ? variableOf(first.target) : undefined;
  return variable?.value?.traits.derivatives ? undefined : variable;
}

/**
 * Joins the statements of a block's values. The next value of a variable is put off until the old one has been read for
 * the last time, where nothing needs it sooner, so that one variable can hold both.
 */
export function delayOverwrites(groups: readonly Statements[]): Statement[] {
  const filled = groups.map((group) =>
    group[0]?.kind === 'assign' && variableOf(group[0].target)?.follows ? filledBy(group) : undefined,
  );
  if (!filled.some((variable) => variable?.label !== undefined || variable?.follows?.port !== undefined))
    return groups.flat();
  const entries = groups.map((group, place) => ({ group, place, variable: filled[place] }));
  const readers = new Map<Variable, typeof entries>();
  for (const entry of entries) {
    for (const variable of mentionsIn(entry.group).keys()) {
      if (variable === entry.variable) continue;
      readers
        .set(variable, readers.get(variable) ?? [])
        .get(variable)
        ?.push(entry);
    }
  }
  for (const entry of entries.toReversed()) {
    const { variable } = entry;
    if (!variable?.follows) continue;
    const last = (readers.get(variable.follows) ?? []).reduce((most, { place }) => Math.max(most, place), -1);
    const first = (readers.get(variable) ?? []).reduce(
      (least, { place }) => Math.min(least, place),
      last + 1,
    );
    if (entry.place < last && last < first) entry.place = (last + first) / 2;
  }
  return entries.sort((a, b) => a.place - b.place).flatMap(({ group }) => group);
}
