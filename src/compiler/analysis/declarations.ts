import { error, fullMessage, type DeclarationKind, type Diagnostic } from '../../core/diagnostics.ts';
import { structsIn } from '../../core/types.ts';
import type { FunctionEntry, GraphDocument } from '../../document/schema.ts';
import { blockLayouter, layouter } from '../../layout/tree.ts';
import { resolveBlock, resolveInterface, resolveStruct } from './declared-blocks.ts';
import { memberErrors, runnableErrors, type Context } from './declared-checks.ts';
import { NameScopeCheck } from './declared-names.ts';
import { resolveAttribute, resolveTexture, resolveUniform } from './declared-variables.ts';
import type { Declaration, Declarations, DeclaredFunction } from './declared.ts';
import { wholesOf } from './paths.ts';
import { resolvePorts, type ValueTypeOf } from './port-lists.ts';
import { typeResolver } from './type-names.ts';

function resolveFunction(
  entry: FunctionEntry,
  place: number,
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
  return {
    name: entry.name,
    inputs: inputs.ports,
    outputs: outputs.ports,
    returnsNothing: entry.void === true,
    place,
    errors,
  };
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
    functions: index(functions.map((entry, at) => resolveFunction(entry, at, valueType, context))),
  };
  const wholes = wholesOf(context.parts, globals.owners.keys());
  for (const problem of [...context.parts.values()].flat().flatMap(({ errors }) => errors))
    diagnostics.add(problem);
  const names = new Set([...globals.owners.keys(), ...structsIn(wholes.values()).map(({ name }) => name)]);
  return { lists, wholes, valueType, names, diagnostics: [...diagnostics] };
}
