import type { ValueTypeOf } from './port-lists.ts';
import type { DeclarationKind, Diagnostic } from '../../core/diagnostics.ts';
import type { SourceId } from '../../core/sources.ts';
import type { GlslType, Member, StructType } from '../../core/types.ts';
import type { Value } from '../../core/values.ts';
import type { TextureEntry } from '../../document/schema.ts';
import type { BlockLayout } from '../../layout/tree.ts';

/** A declaration with errors keeps its members, so that the nodes that show it keep their ports and wires. */
export interface Declaration {
  readonly name: string;
  readonly errors: readonly Diagnostic[];
  /** Why the preview cannot run a block or struct, which then has a layout but no use as a node. */
  readonly layoutOnly?: string | null;
}

/** A block's member or a plain uniform, with what feeds it. */
export interface Fed extends Member {
  readonly source: SourceId | null;
  /** As typed in. What it leaves out is zero or the identity. */
  readonly value: Value | undefined;
}

export interface DeclaredStruct extends Declaration {
  readonly type: StructType;
}

export interface DeclaredBlock extends Declaration {
  readonly members: readonly Fed[];
  /** Null when a member's type is unknown, or the block is too large. */
  readonly layout: BlockLayout | null;
  readonly buffer: string;
}

export type Interpolation = 'smooth' | 'flat' | 'centroid';

export interface DeclaredInterface extends Declaration {
  readonly instances: { readonly vertex: string; readonly fragment: string };
  readonly members: readonly (Member & { readonly interpolation: Interpolation })[];
}

export interface DeclaredUniform extends Declaration, Fed {}

export interface DeclaredTexture extends Declaration {
  readonly type: GlslType;
  readonly wrap: NonNullable<TextureEntry['wrap']>;
  readonly filter: NonNullable<TextureEntry['filter']>;
  readonly pattern: NonNullable<TextureEntry['pattern']>;
  /** A data URL, which takes the pattern's place. */
  readonly image: string | null;
}

export interface DeclaredFunction extends Declaration {
  readonly inputs: readonly Member[];
  readonly outputs: readonly Member[];
}

export interface Declared {
  structs: DeclaredStruct;
  blocks: DeclaredBlock;
  interfaces: DeclaredInterface;
  uniforms: DeclaredUniform;
  textures: DeclaredTexture;
  functions: DeclaredFunction;
}

/** A document's declarations with their types resolved and their names checked. */
export interface Declarations {
  readonly lists: { readonly [K in DeclarationKind]: ReadonlyMap<string, Declared[K]> };
  /** Every name that they put in GLSL's global scope. Generated names give way to these. */
  readonly names: ReadonlySet<string>;
  readonly valueType: ValueTypeOf;
  readonly diagnostics: readonly Diagnostic[];
}
