import { cached } from '../../core/cached.ts';
import type { Dialect } from '../../core/dialect.ts';
import { structsIn } from '../../core/types.ts';
import { conversionEdits } from '../../glsl/code/conversions.ts';
import type { Edit } from '../../glsl/code/edits.ts';
import { Renaming } from '../../glsl/code/renaming.ts';
import { rewriteCode, type RewrittenCode } from '../../glsl/code/rewrite.ts';
import { unfoldedConstantEdits } from '../../glsl/code/unfolded.ts';
import { codeIn, walk } from '../../glsl/code/walk.ts';
import { zeroingEdits } from '../../glsl/code/zeroing.ts';
import { builtInVariable } from '../../glsl/syntax/built-ins.ts';
import { UNNAMED } from '../../glsl/declarations/members.ts';
import type { Unit, Variable } from '../../glsl/syntax/tree.ts';
import type { Span } from '../../glsl/tokens.ts';
import type { Global } from '../../ir/expr.ts';
import type { SourceSetting } from '../../ir/source.ts';
import type { CheckedCode } from './checked.ts';

type Replacement = { readonly replace: Span; readonly text: string };

const one = (at: number): Span => ({ from: at, to: at + 1 });

/** The graph's global for a built-in variable that it can read too. */
export function builtInGlobal({ name, storage }: Variable): Global | undefined {
  const found = storage === 'builtin' ? builtInVariable(name) : undefined;
  return found?.inGraphs ? { kind: 'builtin', name, stage: found.stage } : undefined;
}

/** Names built-ins, and on Vulkan the parts of what holds samplers, as the stage has them. */
function spellingEdits({ unit, partUses }: CheckedCode, { spell, dialect }: SourceSetting): Replacement[] {
  const builtIns = unit.tokens.flatMap((token, at) => {
    const reference = token.text.startsWith('gl_') ? unit.references.get(token) : undefined;
    const variable =
      reference?.kind === 'declared' && !reference.isOwn && 'storage' in reference.meaning
        ? reference.meaning
        : undefined;
    const global = variable && builtInGlobal(variable);
    const text = (global && spell(global, variable.type)) ?? variable?.name;
    return text && text !== token.text ? { replace: one(at), text } : [];
  });
  const parts = (dialect.descriptors ? partUses : []).flatMap((use) => {
    const text = 'ref' in use ? spell({ kind: 'declared', ref: use.ref }, use.type) : `${use.length}`;
    return text ? { replace: use.range, text } : [];
  });
  return [...builtIns, ...parts];
}

function guardEdits(unit: Unit, guard: string): Edit[] {
  const edits: Edit[] = [];
  walk(codeIn(unit), (code) => {
    const [open, close] = (code.kind === 'loop' && code.around) || [];
    if (open === undefined || close === undefined) return !('args' in code);
    const opening = { at: open, side: 'after', text: ` ${guard} && (` } as const;
    edits.push({
      insert: [opening, { at: close, side: 'before', text: close === open + 1 ? 'true)' : ')' }],
    });
    return true;
  });
  return edits;
}

/** GLSL ES has a default precision for two kinds of sampler only. */
function precisionEdits({ tokens, references }: Unit): Edit[] {
  const lacksPrecision = /^([iu]sampler(2D|3D|Cube|2DArray)|sampler(3D|2DArray|(2D|Cube|2DArray)Shadow))$/;
  return tokens.flatMap((token, at): Edit[] =>
    lacksPrecision.test(token.text) &&
    !references.has(token) &&
    !/^(high|medium|low)p$/.test(tokens[at - 1]?.text ?? '')
      ? [{ insert: [{ at, side: 'before', text: 'highp ' }] }]
      : [],
  );
}

/** Only some drivers take a semicolon that ends nothing. A constructor needs its struct to have a name. */
function syntaxEdits({ tokens, strays, structs }: Unit, renaming: Renaming): Edit[] {
  const unnamed = [...structs.values()].filter(
    ({ token }) => token.text.startsWith(UNNAMED) && !tokens.includes(token),
  );
  return [
    ...strays.map((at) => ({ replace: one(at), text: '' })),
    ...unnamed.map(({ token, type }): Edit => {
      const at = tokens.findIndex(({ span, at }) => span === token.span && at === token.at);
      return { insert: [{ at, side: 'after', text: ` ${renaming.type(type)}` }] };
    }),
  ];
}

function rewrittenFor(
  code: CheckedCode,
  { dialect, loopGuard, names }: SourceSetting,
  spellings: readonly Replacement[],
): RewrittenCode {
  const { unit, uninitialized } = code;
  const zeroedStructs = structsIn([...uninitialized].map(({ type }) => type));
  const needed = [
    ...spellings.map(({ text }) => text.split('.')[0] ?? text),
    ...zeroedStructs.map(({ name }) => name),
  ];
  const renaming = new Renaming(code, names, needed);
  let counter: string | undefined;
  const edits = [
    ...(loopGuard ? guardEdits(unit, loopGuard) : []),
    ...zeroingEdits(unit, uninitialized, {
      variable: (variable) => renaming.variable(variable),
      type: (type) => renaming.type(type),
      counter: () => (counter ??= renaming.fresh('element')),
    }),
    ...(dialect.es ? precisionEdits(unit) : unfoldedConstantEdits(unit)),
    ...syntaxEdits(unit, renaming),
    ...conversionEdits(unit, dialect),
    ...renaming.edits(),
    ...spellings,
  ];
  return rewriteCode(code, edits, dialect);
}

/** For each dialect, the text that was last written. An edit elsewhere in the graph seldom changes it. */
const lastWritten = cached<CheckedCode, WeakMap<Dialect, { key: string; result: RewrittenCode }>>(
  () => new WeakMap(),
);

/** A Code node's text for one shader: as it was written, but for what would make it invalid or different there. */
export function writeCode(code: CheckedCode, setting: SourceSetting): RewrittenCode {
  const spellings = spellingEdits(code, setting);
  const key = JSON.stringify([setting.loopGuard, [...setting.names], spellings]);
  let last = lastWritten(code).get(setting.dialect);
  if (last?.key !== key)
    lastWritten(code).set(setting.dialect, (last = { key, result: rewrittenFor(code, setting, spellings) }));
  return last.result;
}
