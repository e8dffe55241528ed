import { LIMITS } from '../../core/limits.ts';

export interface ImageNeeds {
  /** A larger image is scaled down to this many pixels a side. */
  readonly largest: number;
  readonly square: boolean;
  readonly bottomRowFirst: boolean;
  /** Whether scaling may blend neighbours. Between integers that would make values that the image does not have. */
  readonly smooth: boolean;
}

/** Loading reads the header, which gives the size before any memory is spent on the pixels. */
function load(url: string): Promise<HTMLImageElement> {
  return new Promise((resolve, reject) => {
    const image = new Image();
    image.addEventListener('load', () => resolve(image));
    image.addEventListener('error', reject);
    image.src = url;
  });
}

/** The pixels of a data URL as they are stored, or the end of a sentence on why there are none. */
export async function decodeImage(url: string, needs: ImageNeeds): Promise<ImageBitmap | string> {
  try {
    const image = await load(url);
    const { naturalWidth: width, naturalHeight: height } = image;
    const longer = Math.max(width, height);
    if (longer > LIMITS.imageSide)
      return `is ${width} × ${height} pixels, over the limit of ${LIMITS.imageSide} a side`;
    const asStored = { premultiplyAlpha: 'none', colorSpaceConversion: 'none' } as const;
    // Flipping is a second step, because it would take the place of a photograph's own orientation.
    const upright = await createImageBitmap(image, asStored);
    const fitted = await createImageBitmap(upright, {
      ...asStored,
      ...(needs.bottomRowFirst && { imageOrientation: 'flipY' }),
      resizeWidth: Math.min(needs.square ? longer : width, needs.largest),
      resizeHeight: Math.min(needs.square ? longer : height, needs.largest),
      resizeQuality: needs.smooth ? 'high' : 'pixelated',
    });
    upright.close();
    return fitted;
  } catch {
    return 'is damaged, or in a format that this browser cannot read';
  }
}
