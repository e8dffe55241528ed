import { FILTERS, type Filter } from './scene.ts';

export interface SamplerTraits {
  readonly shape: '2D' | '3D' | 'Cube' | '2DArray';
  /** Of the texels that a look-up gives. */
  readonly scalar: 'float' | 'int' | 'uint';
  /** A look-up compares the coordinate's last component with a depth, and gives one float. */
  readonly shadow: boolean;
}

export function samplerTraits(name: string): SamplerTraits {
  return {
    shape: (['2DArray', '3D', 'Cube'] as const).find((shape) => name.includes(shape)) ?? '2D',
    scalar: name.startsWith('i') ? 'int' : name.startsWith('u') ? 'uint' : 'float',
    shadow: name.endsWith('Shadow'),
  };
}

/**
 * The filters that a sampler's texture can have, the smoothest first. GL reads an integer texture only by its nearest
 * texel, and makes no mipmaps for a depth texture.
 */
export function filtersOf(name: string): readonly [Filter, ...Filter[]] {
  const { scalar, shadow } = samplerTraits(name);
  return scalar !== 'float' ? ['nearest'] : shadow ? ['linear', 'nearest'] : FILTERS;
}

/** The filter that was asked for if the sampler can have it, and otherwise its smoothest. */
export function filterFor(name: string, asked: Filter | undefined): Filter {
  const filters = filtersOf(name);
  return asked && filters.includes(asked) ? asked : filters[0];
}
