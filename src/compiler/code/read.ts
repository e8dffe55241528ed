import { error, type Diagnostic } from '../../core/diagnostics.ts';
import type { Dialect } from '../../core/dialect.ts';
import { LIMITS } from '../../core/limits.ts';
import { BOOL, FLOAT, isBasic } from '../../core/types.ts';
import { placeOf } from '../../glsl/tokens.ts';
import { resultOf } from '../../ir/calls.ts';
import { globalExpr, makeExpr, named, type Expr, type FunctionBody, type Stage } from '../../ir/expr.ts';
import { openScope } from '../../ir/regions.ts';
import type { Source } from '../../ir/source.ts';
import type { Declarations } from '../analysis/declared.ts';
import { NodeProblem } from '../define/problem.ts';
import { DIALECTS, isChecked, readingFor, readingsOf, type Reading, type Readings } from './checked.ts';
import { declaredReads, unusableAmong } from './graph-names.ts';
import { onCodeLine, refusalOf } from './refusal.ts';
import { isSignature, signatureOf, signatureText, type CodeSignature } from './signature.ts';
import { summaryOf } from './summary.ts';
import { builtInGlobal, writeCode } from './write.ts';

/** The text of a Code node, parsed and checked. */
export interface Code extends CodeSignature {
  readonly source: Omit<Source, 'node'>;
  /** The globals and structs that it names, which the shader therefore has to declare. */
  readonly reads: readonly Expr[];
  readonly fragmentOnly: boolean;
  /** Why no target takes it. The node has its ports all the same, and so keeps its wires. */
  readonly mistake: Diagnostic | undefined;
}

function nodeProblem({ code, message, hint, place }: Diagnostic): NodeProblem {
  return new NodeProblem(message, { code, hint, line: place.codeLine });
}

/** The signature that gives the node its ports, and for each reading what keeps it from having the same. */
function signatures(
  readings: Readings,
  { valueType }: Declarations,
): { signature: CodeSignature; misfits: Map<Reading, Diagnostic> } {
  const isValid = (reading: Reading): boolean => isChecked(reading) && reading.unit.problems.length === 0;
  const all = readings
    .toSorted((a, b) => Number(isValid(b)) - Number(isValid(a)))
    .map((reading) => ({ reading, found: signatureOf(reading, valueType) }));
  const signature = all.map(({ found }) => found).find(isSignature);
  const misfits = new Map<Reading, Diagnostic>();
  for (const { reading, found } of all) {
    if (!isSignature(found)) {
      if (!signature) throw nodeProblem(onCodeLine(found));
      misfits.set(reading, found);
    } else if (
      signature &&
      signatureText(found) !== signatureText(signature) &&
      isChecked(reading) &&
      reading.entry
    ) {
      const message = `on this target the function is ${signatureText(found)}, but the node's ports are those of ${signatureText(signature)}.`;
      misfits.set(reading, error('target-lacks', message, placeOf(reading.entry.token)));
    }
  }
  if (!signature) throw new RangeError('A text has at least one reading.');
  return { signature, misfits };
}

/** Throws a `NodeProblem` for text that has no usable function. */
export function readCode(written: string, declarations: Declarations): Code {
  if (written.length > LIMITS.codeLength)
    throw new NodeProblem(`The code is over the limit of ${LIMITS.codeLength} characters.`, {
      code: 'limit',
    });
  const text = written.replace(/\r\n?|[\u2028\u2029]/g, '\n').replace(/(?<![\s\\])[\s\\]+$/, '');
  const readings = readingsOf(text, declarations);
  const { signature, misfits } = signatures(readings, declarations);
  const { used, dormant, builtIns, fragmentOnly, ...traits } = summaryOf(readings);
  const unusable = unusableAmong(used, declarations);
  if (unusable) {
    const message = `The code uses ${unusable.name}, which ${unusable.layoutOnly ? 'is layout-only' : 'has an error'}.`;
    throw new NodeProblem(message, { code: 'invalid-code' });
  }

  const refusal = (dialect: Dialect, stage?: Stage): Diagnostic | undefined => {
    const reading = readingFor(readings, dialect);
    const found = reading && (refusalOf(reading, dialect, stage) ?? misfits.get(reading));
    return found && onCodeLine(found);
  };
  const write: Source['write'] = (setting) => {
    const reading = readingFor(readings, setting.dialect);
    if (!isChecked(reading)) throw new TypeError('Code that a target refuses is not written for it.');
    return writeCode(reading, setting);
  };
  // A shader declares the struct of each read, and that of gl_DepthRange is GLSL's own.
  const builtInReads = builtIns.flatMap((variable) => {
    const global = builtInGlobal(variable);
    return global ? globalExpr(global, isBasic(variable.type) ? variable.type : FLOAT) : [];
  });
  const refusals = DIALECTS.map((dialect) => refusal(dialect));
  return {
    ...signature,
    source: { text, ...traits, refusal, write },
    reads: [...builtInReads, ...declaredReads([...used, ...dormant], declarations)],
    fragmentOnly,
    mistake: refusals.every(Boolean) ? refusals[0] : undefined,
  };
}

/** A call of the code's function, and its outputs by name. `args` are its `in` and `inout` parameters. */
export function callCode(
  { name, returns, parameters, source, reads, mistake }: Code,
  args: readonly Expr[],
  node: string,
): Record<string, Expr> {
  if (mistake) throw nodeProblem(mistake);
  const callee: FunctionBody = {
    name,
    scope: openScope(),
    parameters: [],
    results: reads,
    resultNames: [],
    source: { ...source, node },
  };
  const given = parameters.filter(({ direction }) => direction !== 'out');
  const places = new Map(given.map((parameter, at) => [parameter, at]));
  const outs = parameters.flatMap((parameter, at) =>
    parameter.direction === 'in'
      ? []
      : {
          name: parameter.name,
          type: parameter.type,
          at,
          from: parameter.direction === 'inout' ? places.get(parameter) : undefined,
        },
  );
  const call = makeExpr({ kind: 'call', callee, outs, returnsNothing: !returns }, returns ?? BOOL, args);
  // A call that may discard gets a statement of its own, as `?:` and `&&` would make it depend on them.
  const called = source.discards ? named(`${name} result`, call) : call;
  return Object.fromEntries([
    ...(returns ? [['result', called]] : []),
    ...outs.map((out, at) => [out.name, resultOf(called, at, out.type)]),
  ]);
}
