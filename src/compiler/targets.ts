import type { Dialect } from '../core/dialect.ts';
import { LIMITS } from '../core/limits.ts';

export type TargetId = 'webgl2' | 'gl330' | 'gl420' | 'vulkan';

/** All that differs between targets. Lowering and printing ask this table and never a target's id. */
export interface Target extends Dialect {
  readonly id: TargetId;
  /** `in` and `out` blocks. Without them their members become plain varyings. */
  readonly interfaceBlocks: boolean;
  /** `layout(binding = …)` on blocks and samplers. */
  readonly bindings: boolean;
  /** The `shared` and `packed` layouts. Without them such a block becomes std140. */
  readonly driverLayouts: boolean;
  /** How `layout(depth_…)` is reached. */
  readonly depthConditions: 'core' | 'extension' | 'none';
  /** Built-ins under another name; null for one that is missing. */
  readonly builtins: Readonly<Record<string, string | null>>;
  /** Where all loops together are stopped. Only the preview has such a bound. */
  readonly mostIterations?: number;
  /** It draws to the screen, which shows the first colour output whatever its type and location. */
  readonly oneOutput?: boolean;
}

const desktop = {
  es: false,
  interfaceBlocks: true,
  bindings: true,
  driverLayouts: true,
  descriptors: false,
  depthConditions: 'core',
  builtins: {},
} as const;

export const TARGETS: Readonly<Record<TargetId, Target>> = {
  gl330: {
    ...desktop,
    id: 'gl330',
    title: 'OpenGL 3.3',
    version: 330,
    bindings: false,
    depthConditions: 'none',
  },
  gl420: { ...desktop, id: 'gl420', title: 'OpenGL 4.2', version: 420 },
  webgl2: {
    ...desktop,
    id: 'webgl2',
    title: 'WebGL2',
    version: 300,
    es: true,
    interfaceBlocks: false,
    bindings: false,
    driverLayouts: false,
    depthConditions: 'extension',
  },
  vulkan: {
    ...desktop,
    id: 'vulkan',
    title: 'Vulkan',
    version: 450,
    driverLayouts: false,
    descriptors: true,
    builtins: { gl_VertexID: 'gl_VertexIndex', gl_InstanceID: 'gl_InstanceIndex', gl_DepthRange: null },
  },
};

/** What the preview runs: WebGL2, with loops bounded so that no graph can hang the GPU. */
export const PREVIEW_TARGET: Target = {
  ...TARGETS.webgl2,
  mostIterations: LIMITS.previewRounds,
  oneOutput: true,
};

export function isTargetId(id: string): id is TargetId {
  return Object.hasOwn(TARGETS, id);
}

export const TARGET_IDS: readonly TargetId[] = Object.keys(TARGETS).filter(isTargetId);

/** What `compile` and `blockwire build` use when no target is named, and what the editor shows first. */
export const DEFAULT_TARGET: TargetId = 'gl330';
