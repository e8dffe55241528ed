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
