import type { GlslType } from './types.ts';

export interface Source {
  readonly title: string;
  /** The types that can hold it. `[]` stands for an array of any length. */
  readonly types: readonly string[];
  /** Differs from draw to draw, so only a plain uniform can hold it. */
  readonly perDraw?: true;
}

const sources = {
  'camera.view': { title: 'Camera view', types: ['mat4'] },
  'camera.projection': { title: 'Camera projection', types: ['mat4'] },
  'camera.view-projection': { title: 'Projection × view', types: ['mat4'] },
  'camera.position': { title: 'Camera position', types: ['vec3', 'vec4'] },
  time: { title: 'Time in seconds', types: ['float'] },
  frame: { title: 'Frame number', types: ['int', 'uint', 'float'] },
  resolution: { title: 'Resolution in pixels', types: ['vec2', 'vec3'] },
  pointer: { title: 'Pointer in pixels', types: ['vec2', 'vec4'] },
  'skeleton.pose': { title: 'Skeleton pose', types: ['mat4[]'] },
  'draw.model': { title: 'Model matrix', types: ['mat4'], perDraw: true },
  'draw.normal-matrix': { title: 'Normal matrix', types: ['mat3'], perDraw: true },
} as const;

export type SourceId = keyof typeof sources;

/** The live values that the preview can feed to a block member or a uniform. */
export const SOURCES: Readonly<Record<SourceId, Source>> = sources;

export function isSourceId(id: string): id is SourceId {
  return Object.hasOwn(SOURCES, id);
}

export const SOURCE_IDS: readonly SourceId[] = Object.keys(SOURCES).filter(isSourceId);

export function sourceFits(id: SourceId, type: GlslType): boolean {
  return SOURCES[id].types.includes(type.name.replace(/\[\d+\]/, '[]'));
}
