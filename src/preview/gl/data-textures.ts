import { createTexture } from 'twgl.js';
import type { SamplerTraits } from '../../core/samplers.ts';
import { LAYERS } from '../../scene/patterns.ts';
import type { Gl } from './intercept.ts';

function bytesOf(image: ImageBitmap | ImageData): Uint8ClampedArray {
  if (image instanceof ImageData) return image.data;
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
  context?.drawImage(image, 0, 0);
  return (
    context?.getImageData(0, 0, image.width, image.height).data ??
    new Uint8ClampedArray(4 * image.width * image.height)
  );
}

/**
 * A texture for a shadow or an integer sampler, neither of which can have mipmaps made for it. A depth is the
 * image's red, and an integer is a channel's byte.
 */
export function uploadData(
  gl: Gl,
  target: GLenum,
  wrap: GLenum,
  { scalar, shadow }: SamplerTraits,
  image: ImageBitmap | ImageData,
): WebGLTexture {
  const { width, height } = image;
  const bytes = bytesOf(image);
  const [internalFormat, format, type, data] = shadow
    ? [
        gl.DEPTH_COMPONENT16,
        gl.DEPTH_COMPONENT,
        gl.UNSIGNED_SHORT,
        Uint16Array.from({ length: width * height }, (_, at) => 257 * (bytes[4 * at] ?? 0)),
      ]
    : scalar === 'int'
      ? [gl.RGBA16I, gl.RGBA_INTEGER, gl.SHORT, Int16Array.from(bytes)]
      : [gl.RGBA8UI, gl.RGBA_INTEGER, gl.UNSIGNED_BYTE, Uint8Array.from(bytes)];
  const minMag = shadow ? gl.LINEAR : gl.NEAREST;
  const handle = createTexture(gl, {
    target,
    width,
    height,
    depth: LAYERS,
    auto: false,
    internalFormat,
    format,
    type,
    minMag,
    wrap,
  });
  if (shadow) gl.texParameteri(target, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 2);
  if (target === gl.TEXTURE_2D) gl.texSubImage2D(target, 0, 0, 0, width, height, format, type, data);
  else if (target === gl.TEXTURE_CUBE_MAP) {
    for (let face = 0; face < 6; face++)
      gl.texSubImage2D(gl.TEXTURE_CUBE_MAP_POSITIVE_X + face, 0, 0, 0, width, height, format, type, data);
  } else {
    for (let layer = 0; layer < LAYERS; layer++)
      gl.texSubImage3D(target, 0, 0, 0, layer, width, height, 1, format, type, data);
  }
  gl.pixelStorei(gl.UNPACK_ALIGNMENT, 4);
  return handle;
}
