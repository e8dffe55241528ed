import type { TargetId } from '../../compiler/targets.ts';

export const HOST_IDS = ['html', 'ts', 'c'] as const;
export type HostId = (typeof HOST_IDS)[number];

export interface Host {
  readonly label: string;
  readonly file: string;
  /** The targets whose GLSL it can run, the default first. */
  readonly targets: readonly [TargetId, ...TargetId[]];
}

export const HOSTS: Readonly<Record<HostId, Host>> = {
  html: { label: 'Web page', file: 'scene.html', targets: ['webgl2'] },
  ts: { label: 'TypeScript, WebGL2', file: 'host.ts', targets: ['webgl2'] },
  c: { label: 'C and C++, OpenGL', file: 'host.h', targets: ['gl330', 'gl420'] },
};

/** The target to compile for: the wanted one if the host can run it, else the host's own. */
export function hostTarget(host: HostId, wanted?: TargetId): TargetId {
  const { targets } = HOSTS[host];
  return targets.find((target) => target === wanted) ?? targets[0];
}
