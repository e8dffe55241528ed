import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { blockwire } from '../support/cli.ts';
import { serve } from '../support/running.ts';

/** Sends the path as it is written, where `fetch` would tidy it first. */
async function ask({ hostname, port }, path, options = {}) {
  const [response] = await once(
    request({ hostname, port, path, agent: false, ...options }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('with no command it serves the editor on loopback, under a policy with no eval', async () => {
  const address = await serve([]);
  expect(address.hostname).toBe('127.0.0.1');
  const { status, headers, body } = await ask(address, '/?preset=marble');
  expect([status, body]).toEqual([200, expect.stringContaining('<title>Blockwire</title>')]);
  expect(headers['content-security-policy']).toContain("default-src 'self';");
  expect(headers['content-security-policy']).not.toMatch(/eval|script-src/);
  const script = await ask(address, /src="\.(\S+\.js)"/.exec(body)[1]);
  expect([script.status, script.headers['content-type']]).toEqual([200, 'text/javascript']);
});

test('it gives nothing outside the site, and outlives bad requests', async () => {
  const address = await serve();
  const outside = [
    '/../lib/cli.js',
    '/../../package.json',
    '/%2e%2e/lib/cli.js',
    '/..%2flib%2fcli.js',
    '/..\\lib\\cli.js',
  ];
  for (const path of [...outside, '/assets/../../lib/cli.js', '/assets/', '/%', '/%00', '/__proto__'])
    expect((await ask(address, path)).status, path).toBe(404);
  expect((await ask(address, '/', { method: 'POST' })).status).toBe(405);
  expect((await ask(address, '/', { headers: { range: 'bytes=9-2' } })).status).toBe(200);
});

test('a port that is taken is an error that says what to do', async () => {
  const { port } = await serve();
  expect(blockwire(['serve', '--port', port])).toEqual({
    status: 1,
    stdout: '',
    stderr: `blockwire: error: Cannot listen on port ${port}: another program is using it. Choose another with --port.\n`,
  });
});
