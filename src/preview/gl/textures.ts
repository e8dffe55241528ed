import { createTexture } from 'twgl.js';
import type { PlannedTexture } from '../../compiler/compilation.ts';
import { error, type Diagnostic } from '../../core/diagnostics.ts';
import { samplerTraits } from '../../core/samplers.ts';
import { bottomRowFirst, LAYERS, patternPixels } from '../../scene/patterns.ts';
import { uploadData } from './data-textures.ts';
import { decodeImage } from './images.ts';
import type { Gl } from './intercept.ts';

/** An image that is repeated on faces or layers is scaled down to this, to bound the memory that it takes. */
const REPEATED_SIDE = 1024;

interface Entry {
  readonly texture: PlannedTexture;
  /** Null while its image is being decoded. */
  handle: WebGLTexture | null;
  problem?: string;
}

function sameTexture(a: PlannedTexture, b: PlannedTexture): boolean {
  const sameSampling = a.type.name === b.type.name && a.wrap === b.wrap && a.filter === b.filter;
  return sameSampling && a.pattern === b.pattern && a.image === b.image;
}

function targetOf(gl: Gl, { type }: PlannedTexture): GLenum {
  const targets = {
    '2D': gl.TEXTURE_2D,
    '3D': gl.TEXTURE_3D,
    Cube: gl.TEXTURE_CUBE_MAP,
    '2DArray': gl.TEXTURE_2D_ARRAY,
  };
  return targets[samplerTraits(type.name).shape];
}

function upload(gl: Gl, texture: PlannedTexture, image: ImageBitmap | ImageData): WebGLTexture {
  const target = targetOf(gl, texture);
  const wrap = { repeat: gl.REPEAT, clamp: gl.CLAMP_TO_EDGE, mirror: gl.MIRRORED_REPEAT }[texture.wrap];
  const traits = samplerTraits(texture.type.name);
  if (traits.shadow || traits.scalar !== 'float') return uploadData(gl, target, wrap, traits, image);
  const { width, height } = image;
  const mag = texture.filter === 'nearest' ? gl.NEAREST : gl.LINEAR;
  const handle = createTexture(gl, {
    target,
    width,
    height,
    depth: LAYERS,
    auto: false,
    mag,
    min: texture.filter === 'mipmap' ? gl.LINEAR_MIPMAP_LINEAR : mag,
    wrap,
  });
  if (target === gl.TEXTURE_2D) {
    gl.texSubImage2D(target, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
  } else if (target === gl.TEXTURE_CUBE_MAP) {
    for (let face = 0; face < 6; face++)
      gl.texSubImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, gl.RGBA, gl.UNSIGNED_BYTE, image);
  } else {
    for (let layer = 0; layer < LAYERS; layer++)
      gl.texSubImage3D(target, 0, 0, 0, layer, width, height, 1, gl.RGBA, gl.UNSIGNED_BYTE, image);
  }
  if (texture.filter === 'mipmap') gl.generateMipmap(target);
  return handle;
}

/** The textures on the device, by what they hold. */
export class Textures {
  private readonly gl: Gl;
  private readonly entries = new Set<Entry>();

  constructor(gl: Gl) {
    this.gl = gl;
  }

  /** Null until an image is decoded. */
  handleOf(texture: PlannedTexture): WebGLTexture | null {
    return this.entryOf(texture).handle;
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

  private entryOf(texture: PlannedTexture): Entry {
    for (const entry of this.entries) if (sameTexture(entry.texture, texture)) return entry;
    const entry: Entry = { texture, handle: null };
    this.entries.add(entry);
    void this.fill(entry);
    return entry;
  }

  /** With no image there is nothing to wait for, and the handle is set before this returns. */
  private async fill(entry: Entry): Promise<void> {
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
      const image = await decodeImage(texture.image, { largest, square: cube, bottomRowFirst: !cube });
      if (typeof image !== 'string') {
        if (this.entries.has(entry)) entry.handle = upload(gl, texture, image);
        return image.close();
      }
      if (!this.entries.has(entry)) return;
      entry.problem = image;
    }
    const pixels = patternPixels(texture.pattern);
    const { width, data } = cube ? pixels : bottomRowFirst(pixels);
    entry.handle = upload(gl, texture, new ImageData(new Uint8ClampedArray(data.buffer), width));
  }
}
