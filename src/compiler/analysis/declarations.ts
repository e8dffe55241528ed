import { isPath, rootName, wholesOf, type Part } from './paths.ts';
import { resolvePorts, type ValueTypeOf } from './port-lists.ts';
import type { Block } from '../../core/blocks.ts';
import {
  count,
  declarationNoun,
  error,
  fullMessage,
  listOf,
  quote,
  type DeclarationKind,
  type DeclarationRef,
  type Diagnostic,
} from '../../core/diagnostics.ts';
import { LIMITS } from '../../core/limits.ts';
import { isSourceId, SOURCE_IDS, sourceFits, SOURCES, type SourceId } from '../../core/sources.ts';
import { didYouMean } from '../../core/suggest.ts';
import { aType, isBasic, opaque, structsIn, VEC4, type GlslType } from '../../core/types.ts';
import { valueProblem } from '../../core/values.ts';
import type {
  AttributeEntry,
  BlockEntry,
  FunctionEntry,
  GraphDocument,
  InterfaceEntry,
  MemberEntry,
  StructEntry,
  TextureEntry,
  UniformEntry,
} from '../../document/schema.ts';
import { blockLayouter, layouter, type BlockLayout, type Layouter } from '../../layout/tree.ts';
import { NameScopeCheck } from './declared-names.ts';
import type {
  Declaration,
  Declarations,
  DeclaredAttribute,
  DeclaredBlock,
  DeclaredFunction,
  DeclaredInterface,
  DeclaredStruct,
  DeclaredTexture,
  DeclaredUniform,
  Fed,
} from './declared.ts';
import { explicitOffsetErrors } from './explicit-offsets.ts';
import { layoutOnlyReason, missingForType } from './runnable.ts';
import { typeResolver, type TypeResolver } from './type-names.ts';

export const DEFAULT_INSTANCES = { vertex: 'vs_out', fragment: 'fs_in' } as const;

interface Context {
  readonly types: TypeResolver;
  readonly globals: NameScopeCheck;
  readonly structNames: ReadonlySet<string>;
  /** The uniforms and textures so far that are parts of another variable, by its name. */
  readonly parts: Map<string, Part[]>;
  readonly std140: Layouter;
  readonly layoutBlock: (block: Block) => BlockLayout;
}

function memberErrors(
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

function sizeErrors(size: number, declaration: DeclarationRef): Diagnostic[] {
  if (size <= LIMITS.graphBlockBytes) return [];
  const message = `${declaration.name} takes ${count(size, 'byte')}, over the limit of ${count(LIMITS.graphBlockBytes, 'byte')} in a graph.`;
  return [error('limit', message, { declaration })];
}

/** For what has no layout-only form: errors unless the preview can hold a value of the type. */
function runnableErrors(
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

function feedOf(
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

function resolveStruct(entry: StructEntry, { types, std140 }: Context): DeclaredStruct {
  const { type, errors } = types.struct(entry);
  const missing = missingForType(type, types.depth(type));
  const tooLarge = sizeErrors(std140(type).size, { kind: 'structs', name: entry.name });
  return {
    name: entry.name,
    type,
    errors: [...errors, ...tooLarge],
    layoutOnly: missing && `WebGL2 has no ${missing}`,
  };
}

function resolveBlock(entry: BlockEntry, context: Context): DeclaredBlock {
  const ref = { kind: 'blocks', name: entry.name } as const;
  const typeErrors: Diagnostic[] = [];
  const errors: Diagnostic[] = [];
  const members = entry.members.map((member): Fed => {
    const declaration = { ...ref, member: member.name };
    const before = typeErrors.length;
    const type = context.types.type(member.type, { declaration }, typeErrors);
    const feed =
      typeErrors.length > before
        ? { source: null, value: undefined }
        : feedOf(member, type, declaration, errors);
    return {
      name: member.name,
      type,
      rowMajor: member.rowMajor,
      offset: member.offset,
      align: member.align,
      ...feed,
    };
  });
  const {
    name,
    instance = null,
    layout: packing = 'std140',
    binding = null,
    rowMajor,
    set,
    storage,
    dimensions,
  } = entry;
  const block: Block = { name, instance, packing, binding, members, rowMajor, set, storage, dimensions };
  const layout = context.layoutBlock(block);
  typeErrors.push(...sizeErrors(layout.root.size, ref), ...explicitOffsetErrors(layout));
  const layoutOnly = layoutOnlyReason(block, context.types.depth);
  errors.push(
    ...context.globals.claim(name, ref),
    ...(instance === null || layoutOnly ? [] : context.globals.claim(instance, ref, 'the instance name')),
    ...memberErrors(ref, entry.members, context, instance === null && !layoutOnly),
  );
  const sound = typeErrors.length === 0 && members.length > 0;
  return {
    name,
    members,
    layout: sound ? layout : null,
    buffer: entry.buffer ?? name,
    keep: entry.keep,
    layoutOnly,
    errors: [...typeErrors, ...errors],
  };
}

function resolveInterface(entry: InterfaceEntry, context: Context): DeclaredInterface {
  const ref = { kind: 'interfaces', name: entry.name } as const;
  const {
    name,
    plain,
    keep,
    vertexInstance = DEFAULT_INSTANCES.vertex,
    fragmentInstance = DEFAULT_INSTANCES.fragment,
  } = entry;
  const [vertex, fragment] = plain ? [null, null] : [vertexInstance, fragmentInstance];
  const errors = [
    ...context.globals.claim(name, ref),
    ...[...new Set([vertex, fragment])].flatMap((instance) =>
      instance === null ? [] : context.globals.claim(instance, ref, 'an instance name'),
    ),
    ...memberErrors(ref, entry.members, context, vertex === null || fragment === null),
  ];
  const members = entry.members.map(({ name: member, type: text, interpolation = 'smooth', location }) => {
    const declaration = { ...ref, member };
    const type = context.types.type(text, { declaration }, errors);
    errors.push(...runnableErrors(type, declaration, context));
    return { name: member, type, interpolation, location };
  });
  return { name, plain, keep, instances: { vertex, fragment }, members, errors };
}

function resolveAttribute(entry: AttributeEntry, context: Context): DeclaredAttribute {
  const { name, location = null, mesh = null, keep } = entry;
  const declaration = { kind: 'attributes', name } as const;
  const errors = context.globals.claim(name, declaration);
  const given = context.types.type(entry.type, { declaration }, errors);
  const type = isBasic(given) ? given : VEC4;
  const refuse = (message: string): number =>
    errors.push(error('unsupported-type', message, { declaration }));
  if (type !== given || type.scalar === 'bool' || type.scalar === 'double')
    refuse(`An attribute cannot be ${aType(given)}.`);
  else if (mesh && (type.kind === 'matrix' || (type.scalar !== 'float' && mesh !== 'joints')))
    refuse(`The mesh's ${mesh} cannot feed ${aType(type)}.`);
  const { value } = feedOf({ name, type: entry.type, value: entry.value }, type, declaration, errors);
  return { name, type, location, mesh, value, keep, errors };
}

/** Claims the name of a uniform or texture. The parts of one variable claim its name together. */
function claimVariable(part: Part, { globals, parts }: Context): void {
  const { kind, name, errors } = part;
  const root = rootName(name);
  const siblings = isPath(name) ? (parts.get(root) ?? []) : undefined;
  const sibling = siblings?.[0];
  errors.push(
    ...(sibling
      ? sibling.errors.filter(({ code }) => code.endsWith('-name'))
      : globals.claim(root, { kind, name })),
  );
  if (!siblings) return;
  siblings.push(part);
  parts.set(root, siblings);
}

function resolveUniform(entry: UniformEntry, context: Context): DeclaredUniform {
  const { name, initializer, keep } = entry;
  const declaration = { kind: 'uniforms', name } as const;
  const errors: Diagnostic[] = [];
  const type = context.types.type(entry.type, { declaration }, errors);
  const feed =
    errors.length > 0 ? { source: null, value: undefined } : feedOf(entry, type, declaration, errors);
  errors.push(...runnableErrors(type, declaration, context));
  claimVariable({ ...declaration, type, errors }, context);
  return { name, type, ...feed, initializer, keep, errors };
}

function resolveTexture(entry: TextureEntry, context: Context): DeclaredTexture {
  const {
    name,
    set = 0,
    binding = null,
    keep,
    wrap = 'repeat',
    filter = 'mipmap',
    pattern = 'checker',
    image = null,
  } = entry;
  const type = opaque(entry.type ?? 'sampler2D');
  const errors: Diagnostic[] = [];
  claimVariable({ kind: 'textures', name, type, errors }, context);
  return { name, type, set, binding, keep, wrap, filter, pattern, image, errors };
}

function resolveFunction(
  entry: FunctionEntry,
  valueType: ValueTypeOf,
  { globals }: Context,
): DeclaredFunction {
  const declaration = { kind: 'functions', name: entry.name } as const;
  const [inputs, outputs] = [
    resolvePorts(entry.inputs, valueType, true),
    resolvePorts(entry.outputs, valueType, false),
  ];
  const problem =
    inputs.problem ??
    outputs.problem ??
    (entry.outputs.length === 0 ? `${entry.name} has no outputs, and needs at least one.` : undefined);
  const errors = [
    ...globals.claim(entry.name, declaration),
    ...(problem ? [error('invalid-signature', problem, { declaration })] : []),
  ];
  return { name: entry.name, inputs: inputs.ports, outputs: outputs.ports, errors };
}

export function resolveDeclarations(document: Pick<GraphDocument, DeclarationKind>): Declarations {
  const {
    structs = [],
    blocks = [],
    interfaces = [],
    attributes = [],
    uniforms = [],
    textures = [],
    functions = [],
  } = document;
  const globals = new NameScopeCheck('global');
  const scopes = { globals, structNames: new Set(structs.map(({ name }) => name)) };
  const types = typeResolver(structs, ({ name, members }) => {
    const ref = { kind: 'structs', name } as const;
    return [...globals.claim(name, ref), ...memberErrors(ref, members, scopes)];
  });
  const context: Context = {
    ...scopes,
    types,
    parts: new Map(),
    std140: layouter('std140'),
    layoutBlock: blockLayouter(),
  };
  // A struct's first error also stops whatever uses the struct, and is reported once.
  const diagnostics = new Set<Diagnostic>();
  const index = <T extends Declaration>(list: readonly T[]): Map<string, T> => {
    const byName = new Map<string, T>();
    for (const each of list) {
      for (const problem of each.errors) diagnostics.add(problem);
      if (!byName.has(each.name)) byName.set(each.name, each);
    }
    return byName;
  };

  const valueType: ValueTypeOf = (text) => {
    const errors: Diagnostic[] = [];
    const type = types.type(text, {}, errors);
    const [problem] = [...errors, ...runnableErrors(type, { kind: 'uniforms', name: text }, context)];
    return problem ? fullMessage(problem) : type;
  };

  const lists = {
    structs: index(structs.map((entry) => resolveStruct(entry, context))),
    blocks: index(blocks.map((entry) => resolveBlock(entry, context))),
    interfaces: index(interfaces.map((entry) => resolveInterface(entry, context))),
    attributes: index(attributes.map((entry) => resolveAttribute(entry, context))),
    uniforms: index(uniforms.map((entry) => resolveUniform(entry, context))),
    textures: index(textures.map((entry) => resolveTexture(entry, context))),
    functions: index(functions.map((entry) => resolveFunction(entry, valueType, context))),
  };
  const wholes = wholesOf(context.parts, globals.owners.keys());
  for (const problem of [...context.parts.values()].flat().flatMap(({ errors }) => errors))
    diagnostics.add(problem);
  const names = new Set([...globals.owners.keys(), ...structsIn(wholes.values()).map(({ name }) => name)]);
  return { lists, wholes, valueType, names, diagnostics: [...diagnostics] };
}
