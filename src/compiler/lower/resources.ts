import type { Block } from '../../core/blocks.ts';
import { note, type DeclarationRef, type Diagnostic } from '../../core/diagnostics.ts';
import { groupBy } from '../../core/lists.ts';
import { driverDecides, layoutBlock } from '../../layout/tree.ts';
import type { Declarations, DeclaredUniform } from '../analysis/declared.ts';
import { isPath } from '../analysis/paths.ts';
import type { PlannedBlock, PlannedBuffer, PlannedTexture } from '../compilation.ts';
import { Namer } from '../../core/namer.ts';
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

/**
 * OpenGL has no descriptor sets. There a number stays with the lowest set that uses it, and each other set that uses it
 * gets a free one in its place.
 */
function withoutSets(
  bound: readonly { readonly set?: number; readonly binding: number | null }[],
  free: () => number,
): (set: number, binding: number) => number {
  const byBinding = groupBy(bound, ({ binding }) => binding);
  const moved = new Map<string, number>();
  return (set, binding) => {
    if (!byBinding.get(binding)?.some((other) => (other.set ?? 0) < set)) return binding;
    const number = moved.get(`${set} ${binding}`) ?? free();
    moved.set(`${set} ${binding}`, number);
    return number;
  };
}

export function planResources({ lists, names }: Declarations, target: Target): Resources {
  const diagnostics: Diagnostic[] = [];
  const namer = new Namer(names);
  const declared = [...lists.blocks.values()];
  const valid = [...lists.textures.values()].filter(({ errors }) => errors.length === 0);
  const units = valid.map(({ binding }) => binding);
  const points = declared.map(({ layout }) => layout?.block.binding ?? null);
  // Vulkan numbers blocks and samplers together; OpenGL has texture units apart from binding points.
  const freePoint = freeNumbers(new Set(target.descriptors ? [...points, ...units] : points));
  const freeUnit = target.descriptors ? freePoint : freeNumbers(new Set(units));
  const bound = declared.flatMap(({ layout, layoutOnly }) => (layout && !layoutOnly ? [layout.block] : []));
  const [pointOf, unitOf] = [withoutSets(bound, freePoint), withoutSets(valid, freeUnit)];
  const noteMove = (declaration: DeclarationRef, from: number, to: number): void => {
    const message = `${target.title} has no descriptor sets, and another set uses binding ${from}, so ${declaration.name} is at binding ${to} there.`;
    if (from !== to) diagnostics.push(note('target-differs', message, { declaration }));
  };
  const paths = target.descriptors ? [...lists.uniforms.keys(), ...lists.textures.keys()].filter(isPath) : [];
  const spellings = new Map(
    paths.map((path) => [path, namer.claim(path.replace(/\]/g, '').replace(/\W/g, '_'))]),
  );

  const blocks = declared.flatMap(({ name, layout, members, buffer, layoutOnly }): PlannedBlock[] => {
    if (!layout) return [];
    if (layoutOnly) return [{ name, layout, members, point: layout.block.binding ?? 0, buffer: null }];
    const { set = 0, binding } = layout.block;
    const point = binding === null ? freePoint() : target.descriptors ? binding : pointOf(set, binding);
    noteMove({ kind: 'blocks', name }, binding ?? point, point);
    let block: Block = target.descriptors
      ? { ...layout.block, set, binding: point }
      : { ...layout.block, set: undefined, binding: binding === null ? null : point };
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
  const textures = valid.map((texture) => {
    const { name, set } = texture;
    let binding = texture.binding ?? freeUnit();
    if (!target.descriptors && texture.binding !== null) {
      binding = unitOf(set, texture.binding);
      noteMove({ kind: 'textures', name }, texture.binding, binding);
    } else if (target.descriptors && taken.has(`${set} ${binding}`)) {
      const message = `${target.title} numbers blocks and samplers together, and ${binding} is taken, so ${name} is at binding ${(binding = freeUnit())} there.`;
      diagnostics.push(note('target-differs', message, { declaration: { kind: 'textures', name } }));
    }
    taken.add(`${set} ${binding}`);
    return { ...texture, binding, spelling: spellings.get(name) ?? name };
  });

  const buffers = groupBy(blocks, ({ buffer }) => buffer);
  return {
    blocks,
    buffers: [...buffers].flatMap(([name, blocks]) => (name === null ? [] : [{ name, blocks }])),
    gathered,
    uniforms,
    textures,
    spellings,
    namer,
    diagnostics,
  };
}
