import type { DrawEntry, GraphDocument } from '../../document/schema.ts';
import type { Unit } from '../../glsl/syntax/tree.ts';
import type { Draft } from './draft.ts';
import { writtenBuiltIn } from './outputs.ts';

/** The draw that is likeliest to show a vertex stage well. */
export function drawOf(
  program: string,
  { attributes = [], nodes }: GraphDocument,
  { ties }: Draft,
  vertex: Unit | undefined,
): DrawEntry {
  const entries = Object.values(nodes);
  const points = vertex && writtenBuiltIn(vertex, 'gl_PointSize') ? ({ primitive: 'points' } as const) : {};
  if (vertex && attributes.length === 0) {
    const corners = entries.some(({ type, params }) => type === 'data.make-array' && params?.length === 6);
    return { program, count: points.primitive ? 64 : corners ? 6 : 3, ...points };
  }
  const hasCamera = ties.some(({ to }) => to === 'camera.projection' || to === 'camera.view-projection');
  const isFlat = !hasCamera || attributes.find(({ mesh }) => mesh === 'position')?.type === 'vec2';
  const isLit = ties.some(({ kind, to }) => kind === 'mesh' && to === 'normal');
  const mesh = ties.some(({ to }) => to === 'skeleton.pose')
    ? 'column'
    : isLit || points.primitive
      ? 'sphere'
      : 'cube';
  // A sky lies on the far plane, where the usual depth test fails.
  const isSky = entries.some(({ params }) => params?.components === 'xyww');
  return {
    program,
    mesh: isFlat && !points.primitive ? 'full-screen' : mesh,
    ...points,
    ...(isSky && { depthTest: false }),
  };
}
