import { expect, test } from 'vitest';
import { LIMITS } from '../../src/core/limits.ts';
import { notices } from '../../src/editor/notices.ts';
import { replaceDocument } from '../../src/editor/store.ts';
import { replaceImage } from '../../src/ui/declarations/images.ts';
import { graph } from '../support/graphs.ts';

test("an image that is being replaced leaves its room to the new one, and another texture's does not", async () => {
  const half = LIMITS.graphFileBytes / 2;
  replaceDocument(graph({}, { textures: [{ name: 'large', image: 'A'.repeat(half) }, { name: 'other' }] }));
  // Its size is checked before its content, which is no picture.
  const refusal = async (texture) => {
    await replaceImage(texture, new File([new Uint8Array((half * 3) / 4)], 'new.txt'));
    return notices.getState().list.at(-1).text;
  };
  expect(await refusal('large')).toContain('is not an image');
  expect(await refusal('other')).toContain('over the limit');
});
