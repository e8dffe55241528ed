import { outputPort } from '../../compiler/define/color-outputs.ts';
import { note, quote, warning } from '../../core/diagnostics.ts';
import { isScalarOrVector } from '../../core/types.ts';
import type { Builder } from '../flow/builder.ts';
import { DISCARDED, type Cell } from '../flow/cells.ts';
import { truthOf, type Plain, type Value } from '../flow/values.ts';
import { placeOf, problemAt } from '../../glsl/tokens.ts';
import type { Routine, Unit, Variable } from '../../glsl/syntax/tree.ts';
import type { Draft } from './draft.ts';

export const writtenBuiltIn = (unit: Unit, name: string): Variable | undefined =>
  unit.globals.find((each) => each.name === name && each.assigned);

export function addVertexOutput(builder: Builder, unit: Unit, last: (cell: Cell) => Value): Plain {
  const inputs = Object.entries({ position: 'gl_Position', pointSize: 'gl_PointSize' }).flatMap(
    ([port, name]) => {
      const variable = writtenBuiltIn(unit, name);
      return variable ? [[port, last(variable)]] : [];
    },
  );
  return builder.node('output.vertex', Object.fromEntries(inputs));
}

/** The colour outputs by location. Shadertoy's is the entry's first parameter. */
function colorsOf(
  draft: Draft,
  unit: Unit,
  entry: Routine,
): { variable: Variable; name: string; location: number }[] {
  const declared = unit.globals.filter(({ storage, name }) => storage === 'out' && name !== 'gl_FragDepth');
  const variables = entry.parameters[0] ? [entry.parameters[0].variable] : declared;
  const taken = new Set(variables.map(({ location }) => location));
  const colors = variables.map((variable) => {
    const { token, type } = variable;
    if (!isScalarOrVector(type) || type.scalar === 'bool')
      throw problemAt(
        token,
        'unsupported',
        `A graph has no fragment output of the type ${type.name}.`,
        'Declare one output for each location.',
      );
    let { location = 0 } = variable;
    if (variable.location === undefined) while (taken.has(location)) location++;
    taken.add(location);
    if (variable.location === undefined && variables.length > 1) {
      const message = `${quote(variable.name)} has no location, and is given ${location}.`;
      draft.program.report.add(
        warning('not-kept', message, placeOf(token), 'Write the location if the host binds another.'),
      );
    }
    const isOwn = variable.storage === 'out' && !variable.name.startsWith('gl_');
    const name = isOwn
      ? draft.exported(variable.name, token)
      : draft.program.namer.claim(`fragColor${location || ''}`);
    return { variable, name, location };
  });
  return colors.sort((a, b) => a.location - b.location);
}

export function addFragmentOutput(
  draft: Draft,
  builder: Builder,
  { unit, entry }: { unit: Unit; entry: Routine },
  last: (cell: Cell) => Value,
  vertex: Value | undefined,
): Plain {
  const colors = colorsOf(draft, unit, entry);
  const outputs = colors.map(({ name, variable, location }) => ({
    name,
    type: variable.type.name,
    location,
  }));
  if (colors.length === 0) {
    const message = 'The shader writes no colour. A graph always has one, so the export writes white.';
    draft.program.report.add(note('no-color', message, placeOf(entry.token)));
  }
  const isUsual =
    JSON.stringify(outputs) === JSON.stringify([{ name: 'fragColor', type: 'vec4', location: 0 }]);
  const depth = writtenBuiltIn(unit, 'gl_FragDepth');
  const discard = last(DISCARDED);
  const params = {
    ...(!isUsual && outputs.length > 0 && { outputs }),
    ...(depth && unit.depthCondition && { depthCondition: unit.depthCondition }),
  };
  const inputs = {
    ...(vertex && { vertex }),
    ...Object.fromEntries(
      colors.map(({ name, variable }, at) => [at === 0 ? 'color' : outputPort(name), last(variable)]),
    ),
    ...(truthOf(discard) !== false && { discard }),
    ...(depth && { depth: last(depth) }),
  };
  return builder.node('output.fragment', inputs, Object.keys(params).length > 0 ? params : undefined);
}
