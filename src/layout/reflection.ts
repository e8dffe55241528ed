import { elementOf, type GlslType } from '../core/types.ts';
import { innermost, type BlockLayout, type Layout } from './tree.ts';

/** One active uniform of a block, as `glGetActiveUniformsiv` describes it. Strides that do not apply are 0. */
export interface ReflectedUniform {
  /** Without the block's name, which a driver puts in front when the block has an instance name. */
  readonly name: string;
  readonly type: GlslType;
  readonly offset: number;
  readonly arrayStride: number;
  readonly matrixStride: number;
  readonly rowMajor: boolean;
}

/** What a driver should report for a block: structs are spelled out, and an innermost array is one uniform. */
export function reflectBlock({ root }: BlockLayout): ReflectedUniform[] {
  const uniforms: ReflectedUniform[] = [];
  const visit = (name: string, offset: number, layout: Layout): void => {
    if (layout.kind === 'struct') {
      for (const member of layout.members)
        visit(`${name}.${member.name}`, offset + member.offset, member.layout);
    } else if (
      layout.kind === 'array' &&
      (layout.element.kind === 'struct' || layout.element.kind === 'array')
    ) {
      for (let index = 0; index < (layout.type.length ?? 1); index++) {
        visit(`${name}[${index}]`, offset + index * layout.stride, layout.element);
      }
    } else {
      const leaf = innermost(layout);
      uniforms.push({
        name: layout.kind === 'array' ? `${name}[0]` : name,
        type: elementOf(layout.type),
        offset,
        arrayStride: layout.kind === 'array' ? layout.stride : 0,
        matrixStride: leaf.kind === 'matrix' ? leaf.stride : 0,
        rowMajor: leaf.kind === 'matrix' && leaf.rowMajor,
      });
    }
  };
  for (const member of root.members) visit(member.name, member.offset, member.layout);
  return uniforms;
}
