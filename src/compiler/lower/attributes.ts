import type { Diagnostic } from '../../core/diagnostics.ts';
import { ATTRIBUTES } from '../../core/scene.ts';
import { basicType, isScalarOrVector, VEC4 } from '../../core/types.ts';
import { componentsOf } from '../../ir/access.ts';
import { constantOf, construct } from '../../ir/construct.ts';
import type { Expr, Global } from '../../ir/expr.ts';
import type { DeclaredAttribute } from '../analysis/declared.ts';
import type { Attribute } from '../compilation.ts';
import type { Namer } from '../../core/namer.ts';
import { FULL_SCREEN_ATTRIBUTES } from './full-screen.ts';
import { Locations, vectorCount } from './locations.ts';
import type { Lowering } from './lowering.ts';
import type { Usage } from './usage.ts';

export function declaredAttribute(global: Global, { analysis }: Lowering): DeclaredAttribute | undefined {
  const isAttribute = global.kind === 'declared' && global.ref.kind === 'attributes';
  return isAttribute ? analysis.declarations.lists.attributes.get(global.ref.name) : undefined;
}

/** What an attribute is in a program with no Vertex Output; undefined for any other global. */
export function fullScreenValue(global: Global, lowering: Lowering): Expr | undefined {
  if (global.kind === 'attribute') return FULL_SCREEN_ATTRIBUTES[global.id];
  const declared = declaredAttribute(global, lowering);
  if (!declared?.mesh || !isScalarOrVector(declared.type))
    return declared && constantOf(declared.type, declared.value);
  const value = FULL_SCREEN_ATTRIBUTES[declared.mesh];
  if (value.type === declared.type) return value;
  // A driver fills what the mesh lacks from (0, 0, 0, 1).
  const parts = componentsOf(value);
  return construct(
    declared.type,
    ...[0, 0, 0, 1].slice(0, declared.type.size).map((filling, at) => parts[at] ?? filling),
  );
}

/** The attributes of a program with a Vertex Output. The library's own keep their usual locations unless a declared one is there. */
export function attributesOf(
  { globals }: Usage,
  namer: Namer,
  lowering: Lowering,
): { attributes: Attribute[]; diagnostics: Diagnostic[] } {
  const used = new Set(globals.map(({ global }) => declaredAttribute(global, lowering)));
  const declared = [...lowering.analysis.declarations.lists.attributes.values()].filter(
    (each) => used.has(each) || (each.keep && each.errors.length === 0),
  );
  const locations = new Locations();
  const diagnostics = declared.flatMap((each) =>
    locations.claim(each, { kind: 'attributes', name: each.name }),
  );
  const placed = declared.map(({ name, type, location, mesh, value }): Attribute => {
    const needsOne = location === null && lowering.target.descriptors;
    return {
      id: mesh,
      name,
      type,
      value,
      location: needsOne ? locations.takeFree(0, vectorCount(type), name) : location,
      declared: true,
    };
  });
  const usual = [
    ...new Set(globals.flatMap(({ global }) => (global.kind === 'attribute' ? [global.id] : []))),
  ]
    .sort((a, b) => ATTRIBUTES[a].location - ATTRIBUTES[b].location)
    .map((id): Attribute => {
      const { location, type } = ATTRIBUTES[id];
      return {
        id,
        name: namer.claim(id),
        type: basicType(type) ?? VEC4,
        location: locations.takeFree(location, 1, id),
      };
    });
  return { attributes: [...placed, ...usual], diagnostics };
}
