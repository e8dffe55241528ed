import { LIMITS } from '../../core/limits.ts';
import { BOOL, FLOAT, INT, VEC2, VEC4, type GlslType } from '../../core/types.ts';
import { resultOf } from '../../ir/calls.ts';
import { globalExpr, makeExpr, named, type Expr, type FunctionBody, type Stage } from '../../ir/expr.ts';
import { isOperationName, OPERATIONS } from '../../ir/operations.ts';
import { openScope } from '../../ir/regions.ts';
import type { Piece, Source } from '../../ir/source.ts';
import type { Declarations } from '../analysis/declared.ts';
import { NodeProblem } from '../define/problem.ts';
import { outlineOf } from './outline.ts';
import { declaredReads } from './reads.ts';
import { signatureOf, type CodeSignature } from './signature.ts';
import { tokenize, type Token } from './tokens.ts';

/** The text of a Code node, taken apart as far as the graph needs. */
export interface Code extends CodeSignature {
  readonly source: Omit<Source, 'node'>;
  /** The globals and structs that it names, which the shader therefore has to declare. */
  readonly reads: readonly Expr[];
  readonly fragmentOnly: boolean;
  readonly discards: boolean;
}

const BUILTINS = new Map<string, readonly [GlslType, Stage | undefined]>([
  ['gl_FragCoord', [VEC4, 'fragment']],
  ['gl_FrontFacing', [BOOL, 'fragment']],
  ['gl_PointCoord', [VEC2, 'fragment']],
  ['gl_VertexID', [INT, 'vertex']],
  ['gl_InstanceID', [INT, 'vertex']],
  ['gl_DepthRange', [FLOAT, undefined]],
]);

const FRAGMENT_WORDS = [
  'gl_FragCoord',
  'gl_FrontFacing',
  'gl_PointCoord',
  'gl_FragDepth',
  'discard',
  'dFdx',
  'dFdy',
  'fwidth',
];

/** The tokens that open and close the condition of each `for` and `while`. */
function loopTests(tokens: readonly Token[]): Map<Token, Piece['role']> {
  const marks = new Map<Token, Piece['role']>();
  const open: { word: string | undefined; semicolons: Token[]; opener: Token }[] = [];
  for (const [at, token] of tokens.entries()) {
    if (token.text === '(') open.push({ word: tokens[at - 1]?.text, semicolons: [], opener: token });
    if (token.text === ';') open.at(-1)?.semicolons.push(token);
    const closed = token.text === ')' ? open.pop() : undefined;
    const [first, last] =
      closed?.word === 'while' ? [closed.opener, token] : closed?.word === 'for' ? closed.semicolons : [];
    if (first && last) marks.set(first, 'test').set(last, 'tested');
  }
  return marks;
}

/** Throws a `NodeProblem` for text that has no usable function. */
export function readCode(written: string, declarations: Declarations): Code {
  if (written.length > LIMITS.codeLength)
    throw new NodeProblem(`The code is over the limit of ${LIMITS.codeLength} characters.`, {
      code: 'limit',
    });
  const text = written.replace(/\r\n?|[\u2028\u2029]/g, '\n').replace(/(?<![\s\\])[\s\\]+$/, '');
  const tokens = tokenize(text);
  const { names, macros, header, fields } = outlineOf(tokens);
  const signature = signatureOf(header, declarations.valueType);

  const solid = tokens.filter(({ kind }) => kind !== 'space');
  const free = new Set(
    solid.filter((token, at) => token.kind === 'word' && solid[at - 1]?.text !== '.' && !fields.has(token)),
  );
  const tests = loopTests(solid);
  const pieces = tokens.map(
    (token) => ({ text: token.text, role: free.has(token) ? 'name' : tests.get(token) }) satisfies Piece,
  );
  const words = new Set([...free].map((token) => token.text).filter((word) => !names.has(word)));
  // In a text of one function, a parameter hides whatever else has its name.
  if (names.size === 1) for (const { name } of signature.parameters) words.delete(name);

  const builtins = new Map(
    [...BUILTINS]
      .filter(([name]) => words.has(name))
      .map(([name, [type, stage]]) => [name, globalExpr({ kind: 'builtin', name, stage }, type)]),
  );
  const derivatives = [...words].some((word) => isOperationName(word) && OPERATIONS[word].derivatives);
  return {
    ...signature,
    source: { text, pieces, names: [...names], macros, builtins, derivatives },
    reads: [...builtins.values(), ...declaredReads(words, declarations)],
    fragmentOnly: FRAGMENT_WORDS.some((word) => words.has(word)),
    discards: words.has('discard'),
  };
}

/** A call of the code's function, and its outputs by name. `args` are its `in` and `inout` parameters. */
export function callCode(
  { name, returns, parameters, source, reads, discards }: Code,
  args: readonly Expr[],
  node: string,
): Record<string, Expr> {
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
  const called = discards ? named(`${name} result`, call) : call;
  return Object.fromEntries([
    ...(returns ? [['result', called]] : []),
    ...outs.map((out, at) => [out.name, resultOf(called, at, out.type)]),
  ]);
}
