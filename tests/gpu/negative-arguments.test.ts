// The driver, not the compiler, says which of the bases that the warning is tested on are negative.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { imported } from '../import/importing.ts';
import { NEGATIVE_BASES, toy, UNPROVEN_BASES } from '../support/pow-cases.ts';
import { launchPreview } from '../support/preview-browser.ts';
import { WHITE } from '../support/scenes.ts';

let preview;
beforeAll(async () => void (preview = await launchPreview()));
afterAll(() => preview?.close());

test.each([...NEGATIVE_BASES.map((base) => [base, true]), ...UNPROVEN_BASES.map((base) => [base, false])])(
  '%s is negative somewhere: %s',
  async (base, negative) => {
    const { document } = imported(toy(`o = vec4(float(${base} < 0.0));`));
    const { picture } = await preview.open(document, { size: [96, 54], time: 4.5 });
    expect(picture.where(WHITE).length > 0).toBe(negative);
  },
);
