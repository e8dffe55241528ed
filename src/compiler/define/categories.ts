/** The folders of `nodes/`, in the palette's order. `family` picks the colour of a node's header. */
export const CATEGORIES = [
  { id: 'output', title: 'Outputs', family: 'output' },
  { id: 'builtin', title: 'Built-ins', family: 'builtin' },
  { id: 'block', title: 'Blocks and uniforms', family: 'block' },
  { id: 'attribute', title: 'Attributes', family: 'input' },
  { id: 'constant', title: 'Constants', family: 'input' },
  { id: 'math', title: 'Math', family: 'math' },
  { id: 'vector', title: 'Vectors', family: 'vector' },
  { id: 'logic', title: 'Compare and select', family: 'logic' },
  { id: 'flow', title: 'Functions and flow', family: 'flow' },
  { id: 'custom', title: 'Your own GLSL', family: 'flow' },
  { id: 'matrix', title: 'Matrices', family: 'vector' },
  { id: 'data', title: 'Arrays and structs', family: 'block' },
  { id: 'bits', title: 'Integers and bits', family: 'logic' },
  { id: 'texture', title: 'Textures', family: 'pattern' },
  { id: 'uv', title: 'UV', family: 'vector' },
  { id: 'color', title: 'Colour', family: 'color' },
  { id: 'noise', title: 'Noise', family: 'pattern' },
  { id: 'shape', title: 'Distance shapes', family: 'pattern' },
  { id: 'light', title: 'Normals and lighting', family: 'color' },
] as const;

export type Category = (typeof CATEGORIES)[number];

/** The category that a node type's id starts with. */
export function categoryOf(type: string): Category | undefined {
  return CATEGORIES.find(({ id }) => type.startsWith(`${id}.`));
}
