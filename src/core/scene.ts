/** The choices that a scene offers, shared by the file format, the compiler and the preview. */

/** `full-screen` is a quad that fills clip space. `none` draws a bare count of vertices with no attributes. */
export const MESHES = ['cube', 'sphere', 'plane', 'torus', 'column', 'full-screen', 'none'] as const;
export const PRIMITIVES = ['triangles', 'lines', 'points'] as const;
export const CULL_MODES = ['none', 'back', 'front'] as const;
export const BLEND_MODES = ['none', 'alpha', 'additive'] as const;
export const PATTERNS = ['checker', 'uv-grid', 'bricks', 'wood', 'dots', 'clouds'] as const;
export const WRAP_MODES = ['repeat', 'clamp', 'mirror'] as const;
export const FILTERS = ['mipmap', 'linear', 'nearest'] as const;
export const SAMPLER_TYPES = [
  'sampler2D',
  'samplerCube',
  'sampler3D',
  'sampler2DArray',
  'sampler2DShadow',
  'samplerCubeShadow',
  'sampler2DArrayShadow',
  'isampler2D',
  'isampler3D',
  'isampler2DArray',
  'usampler2D',
  'usampler3D',
  'usampler2DArray',
] as const;

export type MeshId = (typeof MESHES)[number];
export type Primitive = (typeof PRIMITIVES)[number];
export type Pattern = (typeof PATTERNS)[number];
export type Filter = (typeof FILTERS)[number];
export type Triple = readonly [number, number, number];

/** What every mesh supplies, and where. */
export const ATTRIBUTES = {
  position: { location: 0, type: 'vec3' },
  normal: { location: 1, type: 'vec3' },
  uv: { location: 2, type: 'vec2' },
  color: { location: 3, type: 'vec4' },
  tangent: { location: 4, type: 'vec4' },
  joints: { location: 5, type: 'ivec4' },
  weights: { location: 6, type: 'vec4' },
} as const;

export type AttributeId = keyof typeof ATTRIBUTES;

export const ATTRIBUTE_IDS = Object.keys(ATTRIBUTES).filter((id): id is AttributeId => id in ATTRIBUTES);

/** An orbit around `target`. Angles are in degrees; at yaw and pitch 0 the camera looks down -z. */
export interface Camera {
  readonly yaw: number;
  readonly pitch: number;
  readonly distance: number;
  readonly target: Triple;
  /** The field of view across the shorter side of the picture. */
  readonly fov: number;
  readonly near: number;
  readonly far: number;
}

export const DEFAULT_CAMERA: Camera = {
  yaw: 30,
  pitch: 20,
  distance: 3,
  target: [0, 0, 0],
  fov: 45,
  near: 0.1,
  far: 100,
};

export const DEFAULT_BACKGROUND: Triple = [0.08, 0.085, 0.1];
