import type { Block } from '../../core/blocks.ts';
import {
  count,
  declarationNoun,
  error,
  listOf,
  quote,
  type DeclarationRef,
  type Diagnostic,
} from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { isSourceId, SOURCE_IDS, sourceFits, SOURCES, type SourceId } from '../../core/sources.ts';
import { didYouMean } from '../../core/suggest.ts';
import { aType, type GlslType } from '../../core/types.ts';
import { valueProblem } from '../../core/values.ts';
import type { MemberEntry } from '../../document/schema.ts';
import type { BlockLayout, Layouter } from '../../layout/tree.ts';
import { NameScopeCheck } from './declared-names.ts';
import type { Fed } from './declared.ts';
import type { Part } from './paths.ts';
import { missingForType } from './runnable.ts';
import type { TypeResolver } from './type-names.ts';

/** What the declarations of one document share while they are resolved. */
export interface Context {
  readonly types: TypeResolver;
  readonly globals: NameScopeCheck;
  readonly structNames: ReadonlySet<string>;
  /** The uniforms and textures so far that are parts of another variable, by its name. */
  readonly parts: Map<string, Part[]>;
  readonly std140: Layouter;
  readonly layoutBlock: (block: Block) => BlockLayout;
}

export function memberErrors(
  ref: DeclarationRef,
  members: readonly MemberEntry[],
  context: Pick<Context, 'globals' | 'structNames'>,
  global = false,
): Diagnostic[] {
  if (members.length === 0) {
    const message = `The ${declarationNoun(ref.kind)} ${ref.name} has no members, and GLSL needs at least one.`;
    return [error('empty-declaration', message, { declaration: ref })];
  }
  const names = new NameScopeCheck('member', context.structNames);
  return members.flatMap(({ name }) => {
    const errors = names.claim(name, { ...ref, member: name });
    return errors.length > 0 || !global ? errors : context.globals.claim(name, { ...ref, member: name });
  });
}

export function sizeErrors(size: number, declaration: DeclarationRef): Diagnostic[] {
  if (size <= LIMITS.graphBlockBytes) return [];
  const message = `${declaration.name} takes ${count(size, 'byte')}, over the limit of ${count(LIMITS.graphBlockBytes, 'byte')} in a graph.`;
  return [error('limit', message, { declaration })];
}

/** For what has no layout-only form: errors unless the preview can hold a value of the type. */
export function runnableErrors(
  type: GlslType,
  declaration: DeclarationRef,
  { types, std140 }: Context,
): Diagnostic[] {
  const missing = missingForType(type, types.depth(type));
  if (!missing) return sizeErrors(std140(type).size, declaration);
  return [
    error('unsupported-type', `This cannot be ${aType(type)}, because WebGL2 has no ${missing}.`, {
      declaration,
    }),
  ];
}

export function feedOf(
  entry: MemberEntry,
  type: GlslType,
  declaration: DeclarationRef,
  errors: Diagnostic[],
): Pick<Fed, 'source' | 'value'> {
  const refuse = (code: string, message: string, hint?: string): null => {
    errors.push(error(code, message, { declaration }, hint));
    return null;
  };
  const sourceOf = (id: string): SourceId | null => {
    if (!isSourceId(id))
      return refuse('unknown-source', `There is no live source ${quote(id)}.`, didYouMean(id, SOURCE_IDS));
    const { title, types, perDraw } = SOURCES[id];
    if (!sourceFits(id, type))
      return refuse('type-mismatch', `${title} fits ${listOf(types)}, but ${entry.name} is ${aType(type)}.`);
    if (!perDraw || declaration.kind === 'uniforms') return id;
    return refuse(
      'type-mismatch',
      `${title} differs for each draw, and a block is shared by all.`,
      'Use a plain uniform for it.',
    );
  };
  const problem = entry.value === undefined ? undefined : valueProblem(type, entry.value, entry.name);
  if (problem) refuse('invalid-value', problem);
  return {
    source: entry.source === undefined ? null : sourceOf(entry.source),
    value: problem ? undefined : entry.value,
  };
}
