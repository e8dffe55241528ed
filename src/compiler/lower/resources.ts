import type { Block } from '../../core/blocks.ts';
import { note, type Diagnostic } from '../../core/diagnostics.ts';
import { driverDecides, layoutBlock } from '../../layout/tree.ts';
import type { Declarations, DeclaredUniform } from '../analysis/declared.ts';
import type { PlannedBlock, PlannedBuffer, PlannedTexture } from '../compilation.ts';
import { Namer } from '../print/namer.ts';
import type { Target } from '../targets.ts';

/** What all programs of a graph share, placed for one target. Each list is in the order of declaration. */
export interface Resources {
  readonly blocks: readonly PlannedBlock[];
  readonly buffers: readonly PlannedBuffer[];
  readonly gathered: PlannedBlock | null;
  readonly uniforms: readonly DeclaredUniform[];
  readonly textures: readonly PlannedTexture[];
  /** Holds every declared name. */
  readonly namer: Namer;
  readonly diagnostics: readonly Diagnostic[];
}

/** Hands out the lowest numbers that are not taken. */
function freeNumbers(taken: ReadonlySet<number | null>): () => number {
  let next = 0;
  return () => {
    while (taken.has(next)) next++;
    return next++;
  };
}

export function planResources({ lists, names }: Declarations, target: Target): Resources {
  const diagnostics: Diagnostic[] = [];
  const namer = new Namer(names);
  const declared = [...lists.blocks.values()];
  const freePoint = freeNumbers(new Set(declared.map(({ layout }) => layout?.block.binding ?? null)));

  const blocks = declared.flatMap(({ name, layout, members, buffer, layoutOnly }): PlannedBlock[] => {
    if (!layout) return [];
    if (layoutOnly) return [{ name, layout, members, point: layout.block.binding ?? 0, buffer: null }];
    const point = layout.block.binding ?? freePoint();
    let block: Block = target.descriptors
      ? { ...layout.block, set: layout.block.set ?? 0, binding: point }
      : { ...layout.block, set: undefined };
    if (driverDecides(block) && !target.driverLayouts) {
      const message = `${target.title} has no ${block.packing} layout, so ${name} is std140 there.`;
      diagnostics.push(note('layout-replaced', message, { declaration: { kind: 'blocks', name } }));
      block = { ...block, packing: 'std140' };
    }
    return [{ name, layout: { ...layout, block }, members, point, buffer }];
  });

  const uniforms = [...lists.uniforms.values()].filter(({ errors }) => errors.length === 0);
  let gathered: PlannedBlock | null = null;
  if (target.descriptors && uniforms.length > 0) {
    const name = namer.claim('DrawUniforms');
    const point = freePoint();
    const layout = layoutBlock({
      name,
      instance: null,
      packing: 'std140',
      set: 0,
      binding: point,
      members: uniforms,
    });
    const buffer = new Namer(blocks.map((block) => block.buffer ?? '')).claim(name);
    blocks.push((gathered = { name, layout, members: uniforms, point, buffer }));
  }

  // Vulkan numbers blocks and samplers together; OpenGL has texture units apart from binding points.
  const textures = [...lists.textures.values()].map((texture, unit) => ({
    ...texture,
    binding: target.descriptors ? freePoint() : unit,
  }));

  const buffers = new Map<string, PlannedBlock[]>();
  for (const block of blocks)
    if (block.buffer !== null) buffers.set(block.buffer, [...(buffers.get(block.buffer) ?? []), block]);
  return {
    blocks,
    buffers: [...buffers].map(([name, blocks]) => ({ name, blocks })),
    gathered,
    uniforms,
    textures,
    namer,
    diagnostics,
  };
}
