import { afterAll, beforeAll, expect, test } from 'vitest';
import { GREY, PARTLY_PORTABLE, PORTABLE, showingCode } from '../support/code-cases.ts';
import { launchPreview } from '../support/preview-browser.ts';

let preview;
beforeAll(async () => void (preview = await launchPreview()));
afterAll(() => preview?.close());

test.each([
  ...PORTABLE,
  ...PARTLY_PORTABLE.flatMap(([text, targets]) => (targets.includes('webgl2') ? [[text, text]] : [])),
])('WebGL2 draws a Code node with %s', async (_, text) => {
  const { picture } = await preview.open(showingCode(text), { size: [8, 8] });
  expect(picture.centre).toEqual(GREY);
});
