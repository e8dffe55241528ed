import { error, listOf, type Diagnostic } from '../../core/diagnostics.ts';
import { isAvailable, type Dialect } from '../../core/dialect.ts';
import type { Requirement } from '../../glsl/syntax/tree.ts';
import { placeOf } from '../../glsl/tokens.ts';
import type { Stage } from '../../ir/expr.ts';
import { DIALECTS, isChecked, type Reading } from './checked.ts';

/** A finding of the front end as a diagnostic on a line of a Code node. */
export function onCodeLine({ code, message, hint, place: { line = 1 } }: Diagnostic): Diagnostic {
  const kept = code === 'limit' || code === 'target-lacks' || code === 'stage-mismatch';
  return error(kept ? code : 'invalid-code', `Line ${line}: ${message}`, { codeLine: line }, hint);
}

function lacking({ token, feature, availability }: Requirement, dialect: Dialect): Diagnostic {
  const others = DIALECTS.filter((each) => isAvailable(availability, each)).map(({ title }) => title);
  if (others.length === 0) return error('invalid-code', `GLSL has no ${feature}.`, placeOf(token));
  const hint = `${listOf(others, 'and')} ${others.length > 1 ? 'take' : 'takes'} this line.`;
  return error('target-lacks', `${dialect.title} has no ${feature}.`, placeOf(token), hint);
}

/** The fragment stage is handed these by the vertex stage. */
const CARRIED = ['gl_VertexID', 'gl_InstanceID'];

/** Why a driver of the dialect would refuse a text, in one stage or in any. A mistake comes before what only it lacks. */
export function refusalOf(reading: Reading, dialect: Dialect, stage?: Stage): Diagnostic | undefined {
  if (!isChecked(reading)) return reading;
  const { unit, requirements } = reading;
  if (unit.problems[0]) return unit.problems[0].diagnostic;
  const unmet = requirements.filter(({ availability }) => !isAvailable(availability, dialect));
  const first =
    unmet.find(({ availability }) => !DIALECTS.some((each) => isAvailable(availability, each))) ?? unmet[0];
  if (first) return lacking(first, dialect);
  const misplaced = requirements.find(
    (each) => stage && (each.stage ?? stage) !== stage && !CARRIED.includes(each.feature),
  );
  if (!misplaced) return undefined;
  const message = `${misplaced.feature} exists only in the ${misplaced.stage} stage, but this node runs in the ${stage} stage.`;
  return error('stage-mismatch', message, placeOf(misplaced.token));
}
