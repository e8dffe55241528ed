import type { DeclarationKind } from '../../core/diagnostics.ts';

export const KIND_TITLES: Record<DeclarationKind, string> = {
  blocks: 'Uniform block',
  interfaces: 'Interface block',
  structs: 'Struct',
  attributes: 'Attribute',
  uniforms: 'Plain uniform',
  textures: 'Texture',
  functions: 'Function',
};
