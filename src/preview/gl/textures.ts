import type { PlannedTexture } from '../../compiler/compilation.ts';
import { error, type Diagnostic } from '../../core/diagnostics.ts';
import { samplerTraits } from '../../core/samplers.ts';
import { bottomRowFirst, patternPixels } from '../../scene/patterns.ts';
import { decodeImage } from './images.ts';
import type { Gl } from './intercept.ts';
import { targetOf, uploadTexture } from './texture-upload.ts';

/** An image that is repeated on faces or layers is scaled down to this, to bound the memory that it takes. */
const REPEATED_SIDE = 1024;

interface TextureSlot {
  readonly texture: PlannedTexture;
  /** Null while its image is being decoded. */
  handle: WebGLTexture | null;
  problem?: string;
}

function sameTexture(a: PlannedTexture, b: PlannedTexture): boolean {
  const sameSampling = a.type.name === b.type.name && a.wrap === b.wrap && a.filter === b.filter;
  return sameSampling && a.pattern === b.pattern && a.image === b.image;
}

/** The textures on the device, by what they hold. */
export class Textures {
  private readonly gl: Gl;
  private readonly entries = new Set<TextureSlot>();

  constructor(gl: Gl) {
    this.gl = gl;
  }

  /** Null until an image is decoded. */
  handleOf(texture: PlannedTexture): WebGLTexture | null {
    return this.entryOf(texture).handle;
  }

  bind(texture: PlannedTexture, unit: number): void {
    const { gl } = this;
    const handle = this.handleOf(texture);
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(targetOf(gl, texture), handle);
  }

  diagnosticsOf(texture: PlannedTexture): Diagnostic[] {
    const { name, pattern } = texture;
    const { problem } = this.entryOf(texture);
    if (!problem) return [];
    const hint = `Choose another image. Until then the preview shows the pattern ${pattern}.`;
    return [
      error(
        'bad-image',
        `The image of ${name} ${problem}.`,
        { declaration: { kind: 'textures', name } },
        hint,
      ),
    ];
  }

  keepOnly(textures: readonly PlannedTexture[]): void {
    for (const entry of this.entries) {
      if (textures.some((texture) => sameTexture(texture, entry.texture))) continue;
      if (entry.handle) this.gl.deleteTexture(entry.handle);
      this.entries.delete(entry);
    }
  }

  private entryOf(texture: PlannedTexture): TextureSlot {
    for (const entry of this.entries) if (sameTexture(entry.texture, texture)) return entry;
    const entry: TextureSlot = { texture, handle: null };
    this.entries.add(entry);
    void this.fill(entry);
    return entry;
  }

  /** With no image there is nothing to wait for, and the handle is set before this returns. */
  private async fill(entry: TextureSlot): Promise<void> {
    const { gl } = this;
    const { texture } = entry;
    const target = targetOf(gl, texture);
    // GL counts the rows of a cube's face from the top, and those of every other texture from the bottom.
    const cube = target === gl.TEXTURE_CUBE_MAP;
    if (texture.image !== null) {
      const most: number = gl.getParameter(
        target === gl.TEXTURE_3D ? gl.MAX_3D_TEXTURE_SIZE : gl.MAX_TEXTURE_SIZE,
      );
      const largest = target === gl.TEXTURE_2D ? most : Math.min(most, REPEATED_SIDE);
      const image = await decodeImage(texture.image, {
        largest,
        square: cube,
        bottomRowFirst: !cube,
        smooth: samplerTraits(texture.type.name).scalar === 'float',
      });
      if (typeof image !== 'string') {
        if (this.entries.has(entry)) entry.handle = uploadTexture(gl, texture, image);
        return image.close();
      }
      if (!this.entries.has(entry)) return;
      entry.problem = image;
    }
    const pixels = patternPixels(texture.pattern);
    const { width, data } = cube ? pixels : bottomRowFirst(pixels);
    entry.handle = uploadTexture(gl, texture, new ImageData(new Uint8ClampedArray(data.buffer), width));
  }
}
