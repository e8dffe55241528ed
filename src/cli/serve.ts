import { existsSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InvalidArgumentError, type Command } from 'commander';
import sirv from 'sirv';
import { error } from '../core/diagnostics.ts';
import { didYouMean } from '../core/suggest.ts';
import { causeOf, report } from './files.ts';

const HOST = '127.0.0.1';
const DEFAULT_PORT = 4140;

/** No eval, no inline script and no request to another origin. Panels and menus are placed by inline styles. */
const POLICY = [
  "default-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
];

const HEADERS = {
  'Content-Security-Policy': POLICY.join('; '),
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-cache',
};

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a whole number from 0 to 65535.');
  return Number(text);
}

function serve({ port }: { port: number }): void {
  // This file runs as dist/lib/cli.js.
  const site = join(dirname(fileURLToPath(import.meta.url)), '..', 'site');
  if (!existsSync(join(site, 'index.html'))) {
    report([error('not-built', 'The editor is not built.', {}, 'Run npm run build.')], 'blockwire');
    return;
  }
  // sirv lists the folder once and answers from that list, so no request can name a file outside it.
  const files = sirv(site, { etag: true });
  const server = createServer((request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    // Nothing here is worth fetching in parts, and sirv throws on a range that runs backwards.
    delete request.headers.range;
    if (request.method === 'GET' || request.method === 'HEAD') files(request, response);
    else response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  });
  server.on('error', (thrown) => {
    report(
      [
        error(
          'cannot-listen',
          `Cannot listen on port ${port}: ${causeOf(thrown)}.`,
          {},
          'Choose another with --port.',
        ),
      ],
      'blockwire',
    );
  });
  server.listen(port, HOST, () => {
    const address = server.address();
    console.log(
      `Blockwire is at http://${HOST}:${typeof address === 'object' && address ? address.port : port}/`,
    );
  });
}

export function addServeCommand(program: Command): void {
  program
    .command('serve', { isDefault: true })
    .description(`serve the editor on ${HOST} (the default command)`)
    .option('-p, --port <port>', 'the port; 0 takes any free one', parsePort, DEFAULT_PORT)
    .allowExcessArguments()
    .action((options: { port: number }, command: Command) => {
      // As the default command it also gets every mistyped command name.
      const [word] = command.args;
      const names = program.commands.map((each) => each.name());
      if (word !== undefined)
        program.error(`error: unknown command '${word}'. ${didYouMean(word, names) ?? ''}`.trim());
      serve(options);
    });
}
