import type { Block } from '../../core/blocks.ts';
import { note, type Diagnostic } from '../../core/diagnostics.ts';
import { driverDecides, layoutBlock } from '../../layout/tree.ts';
import type { Declarations, DeclaredUniform } from '../analysis/declared.ts';
import { isPath } from '../analysis/paths.ts';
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
  /** The names under which Vulkan has the parts of a struct or array that holds samplers. */
  readonly spellings: ReadonlyMap<string, string>;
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
  const sound = [...lists.textures.values()].filter(({ errors }) => errors.length === 0);
  const units = sound.map(({ binding }) => binding);
  const points = declared.map(({ layout }) => layout?.block.binding ?? null);
  // Vulkan numbers blocks and samplers together; OpenGL has texture units apart from binding points.
  const freePoint = freeNumbers(new Set(target.descriptors ? [...points, ...units] : points));
  const freeUnit = target.descriptors ? freePoint : freeNumbers(new Set(units));
  const paths = target.descriptors ? [...lists.uniforms.keys(), ...lists.textures.keys()].filter(isPath) : [];
  const spellings = new Map(
    paths.map((path) => [path, namer.claim(path.replace(/\]/g, '').replace(/\W/g, '_'))]),
  );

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
    const members = uniforms.map((each) => ({
      ...each,
      name: spellings.get(each.name) ?? each.name,
      path: each.name,
    }));
    const layout = layoutBlock({
      name,
      instance: null,
      packing: 'std140',
      set: 0,
      binding: point,
      members,
    });
    const buffer = new Namer(blocks.map((block) => block.buffer ?? '')).claim(name);
    blocks.push((gathered = { name, layout, members, point, buffer }));
  }

  const taken = new Set(
    target.descriptors ? blocks.map(({ layout, point }) => `${layout.block.set} ${point}`) : [],
  );
  const textures = sound.map((texture) => {
    const { name, set } = texture;
    let binding = texture.binding ?? freeUnit();
    if (target.descriptors && taken.has(`${set} ${binding}`)) {
      const message = `${target.title} numbers blocks and samplers together, and ${binding} is taken, so ${name} is at binding ${(binding = freeUnit())} there.`;
      diagnostics.push(note('target-differs', message, { declaration: { kind: 'textures', name } }));
    }
    taken.add(`${set} ${binding}`);
    return { ...texture, binding, spelling: spellings.get(name) ?? name };
  });

  const buffers = new Map<string, PlannedBlock[]>();
  for (const block of blocks)
    if (block.buffer !== null) buffers.set(block.buffer, [...(buffers.get(block.buffer) ?? []), block]);
  return {
    blocks,
    buffers: [...buffers].map(([name, blocks]) => ({ name, blocks })),
    gathered,
    uniforms,
    textures,
    spellings,
    namer,
    diagnostics,
  };
}
