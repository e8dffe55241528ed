import type { Diagnostic } from '../core/diagnostics.ts';
import type { AttributeId, Camera, Triple } from '../core/scene.ts';
import type { BasicType, Member } from '../core/types.ts';
import type { Value } from '../core/values.ts';
import type { DrawEntry } from '../document/schema.ts';
import type { BlockLayout } from '../layout/tree.ts';
import type { DeclaredTexture, DeclaredUniform, Fed, Interpolation } from './analysis/declared.ts';
import type { Line } from './write/line.ts';
import type { Target } from './targets.ts';

export type { Fed, Line };

export interface Shader {
  readonly text: string;
  /** The source map: line N of the text is `lines[N - 1]`. */
  readonly lines: readonly Line[];
}

export interface Attribute {
  /** The mesh attribute that feeds it. With none, every vertex has `value`. */
  readonly id: AttributeId | null;
  readonly name: string;
  readonly type: BasicType;
  /** Null where the driver or the host chooses. */
  readonly location: number | null;
  readonly value?: Value;
  /** The document declares it, so it is not one of the library's own. */
  readonly declared?: true;
}

export interface Varying extends Member {
  readonly interpolation: Interpolation;
  /** The plain varying that it becomes on a target without interface blocks. */
  readonly lowered: string | null;
  readonly location: number | null;
}

/** An interface block as one program has it: bools turned to ints, and carried values added. */
export interface ProgramInterface {
  readonly name: string;
  /** Its members are varyings of their own on every target. */
  readonly plain?: boolean;
  readonly instances: { readonly vertex: string | null; readonly fragment: string | null };
  readonly members: readonly Varying[];
}

export interface PlannedTexture extends DeclaredTexture {
  /** The texture unit; in Vulkan, the binding in its set. The same in every program. */
  readonly binding: number;
  /** How the GLSL names it. Vulkan has no samplers inside structs, so there a part is a variable of its own. */
  readonly spelling: string;
}

/** A block with its place in a buffer. */
export interface PlannedBlock {
  readonly name: string;
  /** As the target declares it. */
  readonly layout: BlockLayout;
  readonly members: readonly Fed[];
  /** Its binding, or a free point if it has none. */
  readonly point: number;
  /** Null for a layout-only block, which is never bound. */
  readonly buffer: string | null;
}

export interface PlannedBuffer {
  readonly name: string;
  /** In the order of their ranges. */
  readonly blocks: readonly PlannedBlock[];
}

export interface Program {
  readonly name: string;
  /** The id of its Fragment Output. */
  readonly node: string;
  readonly vertex: Shader;
  readonly fragment: Shader;
  /** It has no Vertex Output, and covers the picture with one triangle. */
  readonly fullScreen: boolean;
  readonly attributes: readonly Attribute[];
  readonly blocks: readonly PlannedBlock[];
  readonly uniforms: readonly DeclaredUniform[];
  readonly textures: readonly PlannedTexture[];
  readonly interfaces: readonly ProgramInterface[];
  readonly outputs: readonly (Member & { readonly location: number })[];
  /** The built-ins that it reads or writes, by their OpenGL names, each with a node that does so. */
  readonly builtins: ReadonlyMap<string, string>;
}

/** All of a program but its text. */
export type Outline = Omit<Program, 'vertex' | 'fragment'>;

/** A draw with every default filled in. `rotation` is in degrees, applied about x, then y, then z. */
export interface Draw extends Required<Omit<DrawEntry, 'program' | 'hidden' | 'segments' | 'uniforms'>> {
  readonly program: Program;
  /** Its place in the document's list; null for the draw that a program gets when there is no list. */
  readonly index: number | null;
  /** How finely a mesh is divided; null for the mesh's own choice. */
  readonly segments: number | null;
  /** Values that replace a plain uniform's own value or source for this draw. */
  readonly uniforms: Readonly<Record<string, Value>>;
}

export interface Scene {
  readonly camera: Camera;
  readonly background: Triple;
  /** Null when the picture fits its panel. */
  readonly resolution: readonly [number, number] | null;
  readonly draws: readonly Draw[];
}

/** A graph compiled for one target: all that the preview, the code pane and the exports work from. */
export interface Compilation {
  readonly target: Target;
  /** Those without an error. */
  readonly programs: readonly Program[];
  /** Whether every Fragment Output gave a program and every draw is valid. A broken node that feeds none is no matter. */
  readonly complete: boolean;
  readonly blocks: readonly PlannedBlock[];
  readonly buffers: readonly PlannedBuffer[];
  /** The block that holds the plain uniforms, on a target that has none outside blocks. */
  readonly gathered: PlannedBlock | null;
  readonly scene: Scene;
  readonly diagnostics: readonly Diagnostic[];
}
