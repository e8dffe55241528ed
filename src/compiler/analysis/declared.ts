import type { DeclarationKind, Diagnostic } from '../../core/diagnostics.ts';
import type { AttributeId } from '../../core/scene.ts';
import type { SourceId } from '../../core/sources.ts';
import type { BasicType, GlslType, Member, StructType } from '../../core/types.ts';
import type { Value } from '../../core/values.ts';
import type { TextureEntry } from '../../document/schema.ts';
import type { BlockLayout } from '../../layout/tree.ts';
import type { ValueTypeOf } from './port-lists.ts';

/** A declaration with errors keeps its members, so that the nodes that show it keep their ports and wires. */
export interface Declaration {
  readonly name: string;
  readonly errors: readonly Diagnostic[];
  /** Why the preview cannot run a block or struct, which then has a layout but no use as a node. */
  readonly layoutOnly?: string | null;
  /** Programs declare it even if no node uses it. */
  readonly keep?: boolean;
}

/** A block's member or a plain uniform, with what feeds it. */
export interface Fed extends Member {
  readonly source: SourceId | null;
  /** For a member of the block that gathers plain uniforms, the name of the uniform. */
  readonly path?: string;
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

export type Interpolation = 'smooth' | 'flat' | 'centroid' | 'noperspective';

export const DEFAULT_INSTANCES = { vertex: 'vs_out', fragment: 'fs_in' } as const;

export interface DeclaredInterface extends Declaration {
  /** Its members are varyings of their own. */
  readonly plain?: boolean;
  readonly instances: { readonly vertex: string | null; readonly fragment: string | null };
  readonly members: readonly (Member & {
    readonly interpolation: Interpolation;
    readonly location?: number;
  })[];
}

export interface DeclaredAttribute extends Declaration {
  readonly type: BasicType;
  readonly location: number | null;
  /** What the preview feeds it with. With none, every vertex has `value`. */
  readonly mesh: AttributeId | null;
  readonly value: Value | undefined;
}

export interface DeclaredUniform extends Declaration, Fed {
  readonly initializer?: boolean;
}

export interface DeclaredTexture extends Declaration {
  readonly type: GlslType;
  readonly set: number;
  readonly binding: number | null;
  readonly wrap: NonNullable<TextureEntry['wrap']>;
  readonly filter: NonNullable<TextureEntry['filter']>;
  readonly pattern: NonNullable<TextureEntry['pattern']>;
  /** A data URL, which takes the pattern's place. */
  readonly image: string | null;
}

export interface DeclaredFunction extends Declaration {
  readonly inputs: readonly Member[];
  readonly outputs: readonly Member[];
  readonly returnsNothing: boolean;
  /** Its place in the document's list. */
  readonly place: number;
}

export interface Declared {
  structs: DeclaredStruct;
  blocks: DeclaredBlock;
  interfaces: DeclaredInterface;
  attributes: DeclaredAttribute;
  uniforms: DeclaredUniform;
  textures: DeclaredTexture;
  functions: DeclaredFunction;
}

/** A document's declarations with their types resolved and their names checked. */
export interface Declarations {
  readonly lists: { readonly [K in DeclarationKind]: ReadonlyMap<string, Declared[K]> };
  /** Every name that they put in GLSL's global scope. Generated names give way to these. */
  readonly names: ReadonlySet<string>;
  /** The structs and arrays of which some uniforms and textures are parts, by the name of their variable. */
  readonly wholes: ReadonlyMap<string, GlslType>;
  readonly valueType: ValueTypeOf;
  readonly diagnostics: readonly Diagnostic[];
}
