import { error, note, type Diagnostic } from '../../core/diagnostics.ts';
import { own } from '../../core/values.ts';
import { OPERATIONS } from '../../ir/operations.ts';
import type { Program } from '../compilation.ts';
import type { Target } from '../targets.ts';
import type { Effects } from './effects.ts';
import type { Lowering } from './lowering.ts';
import type { Usage } from './usage.ts';

/** `gl_DepthRange.near` is a part of the built-in `gl_DepthRange`. */
function builtinRoot(name: string): string {
  return name.split('.')[0] ?? name;
}

/** The built-in variables that a program reads or writes, each with a node that does so. */
export function builtinsOf(
  usages: readonly Usage[],
  effects: Effects,
  output: string,
  { analysis: { origins } }: Lowering,
): Map<string, string> {
  const builtins = new Map<string, string>();
  for (const { global, expr } of usages.flatMap(({ globals }) => globals)) {
    if (global.kind === 'builtin')
      builtins.set(builtinRoot(global.name), origins.get(expr)?.node.id ?? output);
  }
  if (effects.pointSize) builtins.set('gl_PointSize', effects.vertexNode?.id ?? output);
  if (effects.depth) builtins.set('gl_FragDepth', output);
  return builtins;
}

/** The Code nodes that the target does not take. `usages` are those of the vertex stage and the fragment stage. */
function codeRefusals(usages: readonly Usage[], target: Target): Diagnostic[] {
  const byNode = new Map<string, Diagnostic>();
  for (const [at, { functions }] of usages.entries()) {
    for (const { source } of functions) {
      const refusal = source?.refusal(target, at === 0 ? 'vertex' : 'fragment');
      if (source && refusal)
        byNode.set(source.node, { ...refusal, place: { ...refusal.place, node: source.node } });
    }
  }
  return [...byNode.values()];
}

/** What the program asks of the language that the target lacks, or does otherwise. */
export function targetDiagnostics(
  usages: readonly Usage[],
  builtins: Program['builtins'],
  effects: Effects,
  output: string,
  { target, analysis: { origins } }: Lowering,
): Diagnostic[] {
  const found = codeRefusals(usages, target);
  for (const [name, node] of builtins) {
    if (own(target.builtins, name) === null && !found.some(({ message }) => message.includes(name))) {
      found.push(
        error(
          'target-lacks',
          `${target.title} has no ${name}.`,
          { node },
          'Pass the values in a uniform instead.',
        ),
      );
    } else if (target.descriptors && name === 'gl_FragCoord') {
      found.push(
        note(
          'target-differs',
          `In ${target.title}, gl_FragCoord counts from the top left, where OpenGL counts from the bottom left.`,
          { node },
        ),
      );
    }
  }
  for (const [name, expr] of usages.flatMap(({ operations }) => [...operations])) {
    const { since = 0 } = OPERATIONS[name];
    if (target.es || target.version >= since) continue;
    const message = `${target.title} has no ${name}(), which came with GLSL ${(since / 100).toFixed(2)}.`;
    found.push(
      error(
        'target-lacks',
        message,
        { node: origins.get(expr)?.node.id ?? output },
        'Choose another target, or leave the node out.',
      ),
    );
  }
  if (effects.depth && effects.depthCondition !== 'any' && target.depthConditions === 'none') {
    const message = `${target.title} has no depth conditions, so depth_${effects.depthCondition} is left out there. The picture is the same.`;
    found.push(note('target-differs', message, { node: output, port: 'depth' }));
  }
  if (effects.depth && effects.depthCondition === 'unchanged' && target.depthConditions === 'extension') {
    const message = `${target.title} has no depth_unchanged, so depth_greater stands for it there. The picture is the same.`;
    found.push(note('target-differs', message, { node: output, port: 'depth' }));
  }
  return found;
}
