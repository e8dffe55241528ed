// What releases left in users' hands. Each folder was made in that release's editor, and is never edited.
import { readdirSync, readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, test } from './editor.ts';
import { CHAIN } from './graphs.ts';

const FOLDER = 'tests/fixtures/stored';

for (const release of readdirSync(FOLDER)) {
  const read = (name) => readFileSync(`${FOLDER}/${release}/${name}`);
  const saved = JSON.parse(read('saved.blockwire.json'));
  const { indexedDB, historyState } = JSON.parse(read('browser.json'));
  const picture = PNG.sync.read(read('picture.png'));

  /** The share of channels that are more than 2/255 from the release's picture. */
  async function shareUnlike(editor) {
    const button = editor.page.getByRole('button', { name: 'Save a PNG' });
    const { data } = PNG.sync.read((await editor.downloaded(() => button.click())).bytes);
    if (data.length !== picture.data.length) return 1;
    return data.filter((level, at) => Math.abs(level - picture.data[at]) > 2).length / data.length;
  }

  async function expectAsBefore(editor) {
    await expect(editor.page.getByLabel('Title', { exact: true })).toHaveValue(saved.title);
    await expect(editor.page.locator('.resolution')).toHaveText(`${picture.width} × ${picture.height}`);
    await expect.poll(() => shareUnlike(editor)).toBeLessThan(0.002);
    expect(await editor.saved()).toEqual(saved);
  }

  test(`a file of ${release} opens whole and draws as it did`, async ({ editor }) => {
    await editor.open();
    await editor.chooseFile('saved.blockwire.json', read('saved.blockwire.json'));
    await expectAsBefore(editor);
  });

  test(`a link of ${release} opens whole and draws as it did`, async ({ editor, page }) => {
    await page.goto(`./${read('link.txt').toString().trim()}`);
    await expectAsBefore(editor);
  });

  test(`an autosave of ${release} opens whole and draws as it did, in its tab and with its earlier state`, async ({
    editor,
    page,
    context,
    baseURL,
  }) => {
    const origins = [{ origin: new URL(baseURL).origin, localStorage: [], indexedDB }];
    await context.setStorageState({ cookies: [], origins });
    await editor.open();
    await expectAsBefore(editor);

    // A tab that the release had open goes back to its own graph, though another is newer.
    await editor.openGraph(CHAIN);
    await expect(page.getByTestId('save-state')).toHaveText('Saved in this browser');
    await page.evaluate((state) => history.replaceState(state, ''), historyState);
    await page.reload();
    await expectAsBefore(editor);

    await editor.menu('File', 'Recent');
    await page.getByRole('button', { name: `Earlier states of ${saved.title}` }).click();
    await page.getByRole('button', { name: /As it was on/ }).click();
    await expect(page.getByLabel('Title', { exact: true })).toHaveValue(`${saved.title}, earlier`);
    expect((await editor.saved()).nodes).toEqual(saved.nodes);
  });
}
