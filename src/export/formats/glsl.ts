import { arrayOf, structOf, type GlslType, type Member, type StructType } from '../../core/types.ts';
import { declareBlock, declareStruct } from '../../layout/declare.ts';
import { layoutBlock, type BlockLayout } from '../../layout/tree.ts';
import { HostNamer } from './namer.ts';
import { paragraphs } from './text.ts';

/** The declarations of blocks and their structs. Different structs of one name, as from two files, are told apart. */
export function glslDeclarations(layouts: readonly BlockLayout[]): string {
  const namer = new HostNamer(() => false);
  const byText = new Map<string, StructType>();
  const byOriginal = new Map<StructType, StructType>();
  const parts: string[][] = [];

  const declared = (type: GlslType): GlslType => {
    if (type.kind === 'array') return arrayOf(declared(type.element), type.length);
    if (type.kind !== 'struct') return type;
    let struct = byOriginal.get(type);
    if (struct) return struct;
    const members = withDeclaredTypes(type.members);
    const text = declareStruct(structOf(type.name, members)).join('');
    struct = byText.get(text);
    if (!struct) {
      struct = structOf(namer.keep(type.name), members);
      byText.set(text, struct);
      parts.push(declareStruct(struct));
    }
    byOriginal.set(type, struct);
    return struct;
  };
  const withDeclaredTypes = (members: readonly Member[]): Member[] =>
    members.map((member) => ({ ...member, type: declared(member.type) }));

  for (const { block, rules } of layouts) {
    const members = withDeclaredTypes(block.members);
    parts.push(declareBlock(layoutBlock({ ...block, members }, rules), { bindings: true }));
  }
  return paragraphs(parts);
}
