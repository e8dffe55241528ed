// Writes docs/nodes.md from the definitions in nodes/, which only Vite can load.
import { writeFileSync } from 'node:fs';
import { runnerImport } from 'vite';

const { module } = await runnerImport('./scripts/node-reference.js', { configFile: false });
writeFileSync('docs/nodes.md', module.nodeReference());
