import type { Block } from '../../core/blocks.ts';
import type { Diagnostic } from '../../core/diagnostics.ts';
import type { BlockEntry, InterfaceEntry, StructEntry } from '../../document/schema.ts';
import { feedOf, memberErrors, runnableErrors, sizeErrors, type Context } from './declared-checks.ts';
import {
  DEFAULT_INSTANCES,
  type DeclaredBlock,
  type DeclaredInterface,
  type DeclaredStruct,
  type Fed,
} from './declared.ts';
import { explicitOffsetErrors } from './explicit-offsets.ts';
import { layoutOnlyReason, missingForType } from './runnable.ts';

export function resolveStruct(entry: StructEntry, { types, std140 }: Context): DeclaredStruct {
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

export function resolveBlock(entry: BlockEntry, context: Context): DeclaredBlock {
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
  const valid = typeErrors.length === 0 && members.length > 0;
  return {
    name,
    members,
    layout: valid ? layout : null,
    buffer: entry.buffer ?? name,
    keep: entry.keep,
    layoutOnly,
    errors: [...typeErrors, ...errors],
  };
}

export function resolveInterface(entry: InterfaceEntry, context: Context): DeclaredInterface {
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
