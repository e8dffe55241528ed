import { createTexture } from 'twgl.js';
import type { PlannedTexture } from '../../compiler/compilation.ts';
import { samplerTraits } from '../../core/samplers.ts';
import { LAYERS } from '../../scene/patterns.ts';
import type { Gl } from './intercept.ts';

type Image = ImageBitmap | ImageData;

interface Texels {
  readonly internalFormat: GLenum;
  readonly format: GLenum;
  readonly type: GLenum;
  readonly data: ArrayBufferView | Image;
}

export function targetOf(gl: Gl, { type }: PlannedTexture): GLenum {
  const targets = {
    '2D': gl.TEXTURE_2D,
    '3D': gl.TEXTURE_3D,
    Cube: gl.TEXTURE_CUBE_MAP,
    '2DArray': gl.TEXTURE_2D_ARRAY,
  };
  return targets[samplerTraits(type.name).shape];
}

/** An image's bytes as they are stored. A 2D canvas would multiply them by alpha, so they are read through GL. */
function bytesOf(gl: Gl, image: Image): Uint8Array | Uint8ClampedArray {
  if (image instanceof ImageData) return image.data;
  const [texture, framebuffer] = [gl.createTexture(), gl.createFramebuffer()];
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, gl.RGBA, gl.UNSIGNED_BYTE, image);
  gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  const bytes = new Uint8Array(4 * image.width * image.height);
  gl.readPixels(0, 0, image.width, image.height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
  gl.deleteFramebuffer(framebuffer);
  gl.deleteTexture(texture);
  return bytes;
}

/** A depth is the image's red, and an integer is a channel's byte. */
function texelsOf(gl: Gl, { type }: PlannedTexture, image: Image): Texels {
  const { scalar, shadow } = samplerTraits(type.name);
  if (scalar === 'float' && !shadow)
    return { internalFormat: gl.RGBA8, format: gl.RGBA, type: gl.UNSIGNED_BYTE, data: image };
  const bytes = bytesOf(gl, image);
  if (shadow) {
    const data = new Uint16Array(bytes.length / 4).map((_, at) => 257 * (bytes[4 * at] ?? 0));
    return {
      internalFormat: gl.DEPTH_COMPONENT16,
      format: gl.DEPTH_COMPONENT,
      type: gl.UNSIGNED_SHORT,
      data,
    };
  }
  return scalar === 'int'
    ? { internalFormat: gl.RGBA16I, format: gl.RGBA_INTEGER, type: gl.SHORT, data: new Int16Array(bytes) }
    : { internalFormat: gl.RGBA8UI, format: gl.RGBA_INTEGER, type: gl.UNSIGNED_BYTE, data: bytes };
}

function fill(gl: Gl, target: GLenum, { width, height }: Image, { format, type, data }: Texels): void {
  // Each call is written twice, as WebGL's types have one overload for an array and one for an image.
  const fillFace = (face: GLenum): void =>
    ArrayBuffer.isView(data)
      ? gl.texSubImage2D(face, 0, 0, 0, width, height, format, type, data)
      : gl.texSubImage2D(face, 0, 0, 0, width, height, format, type, data);
  const fillLayer = (layer: number): void =>
    ArrayBuffer.isView(data)
      ? gl.texSubImage3D(target, 0, 0, 0, layer, width, height, 1, format, type, data)
      : gl.texSubImage3D(target, 0, 0, 0, layer, width, height, 1, format, type, data);
  // A row of 16-bit depths need not end on a multiple of 4 bytes.
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 2);
  if (target === gl.TEXTURE_2D) fillFace(target);
  else if (target === gl.TEXTURE_CUBE_MAP)
    for (let face = 0; face < 6; face++) fillFace(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face);
  else for (let layer = 0; layer < LAYERS; layer++) fillLayer(layer);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
}

/** A texture for a sampler of any type, with the same image on each of its faces or layers. */
export function uploadTexture(gl: Gl, texture: PlannedTexture, image: Image): WebGLTexture {
  const target = targetOf(gl, texture);
  const texels = texelsOf(gl, texture, image);
  const { internalFormat, format, type } = texels;
  const mag = texture.filter === 'nearest' ? gl.NEAREST : gl.LINEAR;
  const handle = createTexture(gl, {
    target,
    width: image.width,
    height: image.height,
    depth: LAYERS,
    auto: false,
    internalFormat,
    format,
    type,
    mag,
    min: texture.filter === 'mipmap' ? gl.LINEAR_MIPMAP_LINEAR : mag,
    wrap: { repeat: gl.REPEAT, clamp: gl.CLAMP_TO_EDGE, mirror: gl.MIRRORED_REPEAT }[texture.wrap],
  });
  if (format === gl.DEPTH_COMPONENT)
    gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
  fill(gl, target, image, texels);
  if (texture.filter === 'mipmap') gl.generateMipmap(target);
  return handle;
}
