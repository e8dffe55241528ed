import { elementOf, type GlslType } from '../core/types.ts';

/** The CSS variable of a type's colour. An array has its element's. */
export function typeColor(type: GlslType | undefined): string {
  if (!type) return '--type-unknown';
  const element = elementOf(type);
  if (element.kind === 'opaque') return element.name.includes('sampler') ? '--type-sampler' : '--type-stage';
  if (element.kind === 'struct' || element.kind === 'matrix') return `--type-${element.kind}`;
  if (element.scalar === 'bool') return '--type-bool';
  return element.scalar === 'int' || element.scalar === 'uint' ? '--type-int' : `--type-float${element.size}`;
}

/** A socket's shape, which says again what kind of thing its colour stands for. */
export function typeShape(type: GlslType | undefined): 'round' | 'diamond' | 'square' | 'bar' {
  if (!type || type.kind === 'scalar') return 'round';
  if (type.kind === 'vector') return 'diamond';
  return type.kind === 'opaque' ? 'bar' : 'square';
}

const MEMBER_COLORS = 8;

/** The colour of a block's member by its place, the same on the node and in the inspector. */
export function memberColor(index: number): string {
  return `var(--member-${index % MEMBER_COLORS})`;
}
