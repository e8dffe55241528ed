import { once } from 'node:events';
import { createServer } from 'node:http';
import { chromium } from 'playwright';
import sirv from 'sirv';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchOptions } from '../../scripts/chromium.js';
import { firstLoadBytes } from '../support/first-load.ts';
import { PATIENCE, serve } from '../support/running.ts';

const PATH = '/some/where/';

let browser;
beforeAll(async () => (browser = await chromium.launch(launchOptions())));
afterAll(() => browser?.close());

async function newPage() {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  onTestFinished(() => page.close());
  return page;
}

/** A static host that has the built site under a sub-path, and sends the policy that `blockwire serve` does. */
async function staticHost() {
  const policy = (await fetch(await serve())).headers.get('content-security-policy');
  const files = sirv('dist/site');
  const server = createServer((request, response) => {
    if (!request.url.startsWith(PATH)) return response.writeHead(404).end();
    response.setHeader('Content-Security-Policy', policy);
    files(Object.assign(request, { url: request.url.slice(PATH.length - 1) }), response);
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `http://127.0.0.1:${server.address().port}${PATH}`;
}

test('the site works from a sub-path under a policy with no eval, and asks for nothing outside it', async () => {
  const [address, page, requests, complaints] = [await staticHost(), await newPage(), [], []];
  page.on('request', (request) => requests.push(request.url()));
  page.on('response', (response) => response.ok() || complaints.push(response.url()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  await page.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(event.violatedDirective, event.blockedURI),
    ),
  );
  await page.goto(`${address}?preset=lit-mesh`);
  await expect.poll(() => page.getByTestId('code').textContent(), PATIENCE).toContain('#version');
  await page.locator('[data-node-id]').first().waitFor();

  // These bring in the rest: code that is loaded on demand, and pictures.
  await page.getByRole('button', { name: 'Export', exact: true }).click();
  await page.getByTestId('export-text').waitFor();
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Presets', exact: true }).click();
  await page.waitForLoadState('networkidle');

  expect(requests.filter((url) => url.endsWith('.js')).length).toBeGreaterThan(1);
  expect(requests.filter((url) => !url.startsWith(address) && !/^(data|blob):/.test(url))).toEqual([]);
  expect(complaints).toEqual([]);
});

test('the first picture needs under 400 KB of gzipped JavaScript', async () => {
  const bytes = await firstLoadBytes(await newPage(), (await serve()).href);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(400_000);
});
