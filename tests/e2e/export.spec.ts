import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { HOSTS } from '../../src/export/hosts/catalog.ts';
import { expect, test } from './editor.ts';

test.use({ permissions: ['clipboard-read', 'clipboard-write'] });

const PRESET = 'presets/four-cube-ubo.blockwire.json';
const blockwire = (...args) =>
  execFileSync(process.execPath, ['dist/lib/cli.js', ...args], { encoding: 'utf8' });

function built(folder, ...args) {
  blockwire('build', PRESET, '--out', folder, ...args);
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(`${folder}/${name}`, 'utf8')]),
  );
}

const unzipped = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, data]) => [name, strFromU8(data)]));

test('the zip holds the very files that blockwire build writes, on every target', async ({
  editor,
  page,
}, info) => {
  await editor.open();
  await page.getByRole('button', { name: 'Export' }).click();
  for (const [target, title] of Object.entries({
    gl330: 'OpenGL 3.3',
    gl420: 'OpenGL 4.2',
    webgl2: 'WebGL2',
    vulkan: 'Vulkan',
  })) {
    await page.getByRole('button', { name: new RegExp(`^${title}`) }).click();
    const files = unzipped(
      (await editor.downloaded(() => page.getByRole('button', { name: 'zip' }).click())).bytes,
    );
    expect(Object.keys(files)).toHaveLength(9);
    expect(files).toEqual(built(info.outputPath(target), '--target', target));
    await expect(page.getByRole('button', { name: 'blocks.glsl' })).toHaveText(
      ['gl330', 'webgl2'].includes(target) ? /OpenGL 4\.2$/ : /GLSL$/,
    );
  }
});

test('GLSL, layout JSON and host code are copied and downloaded one by one', async ({
  editor,
  page,
}, info) => {
  await editor.open();
  await page.keyboard.press('ControlOrMeta+E');
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('button', { name: 'yellow.frag' }).click();
  await dialog.getByRole('button', { name: 'Copy' }).click();
  await expect
    .poll(() => page.evaluate(() => navigator.clipboard.readText()))
    .toContain('fragColor = vec4(1.0, 1.0, 0.0, 1.0);');

  const download = async (name) => {
    await dialog.getByRole('navigation').getByRole('button', { name }).click();
    const file = await editor.downloaded(() =>
      dialog.getByRole('button', { name: `Download ${name}` }).click(),
    );
    expect(file.name).toBe(name);
    return file.bytes.toString();
  };
  const members = [
    { name: 'projection', offset: 0 },
    { name: 'view', offset: 64 },
  ];
  expect(JSON.parse(await download('layout.json'))).toMatchObject({
    format: 'blockwire-layout',
    blocks: [{ name: 'Matrices', binding: 0, size: 128, members }],
  });
  for (const [name, format] of Object.entries({
    'blocks.h': 'c',
    'blocks.rs': 'rust',
    'blocks.ts': 'ts',
    'blocks.glsl': 'glsl',
  })) {
    expect(await download(name)).toBe(blockwire('layout', PRESET, '--format', format));
  }
  for (const [host, { file }] of Object.entries(HOSTS))
    expect(await download(file)).toBe(built(info.outputPath(host), '--host', host)[file]);
});
