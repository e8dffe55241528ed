import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { bundleText } from './scripts/bundle-text.js';

export default defineConfig({
  // Relative URLs let the built site work from any sub-path.
  base: './',
  plugins: [react(), bundleText()],
  server: { host: '127.0.0.1' },
  build: {
    outDir: 'dist/site',
    license: { fileName: 'licenses.md' },
    modulePreload: { polyfill: false },
    // What loads on demand would otherwise cut the first load into dozens of files, which compress worse.
    rolldownOptions: { output: { codeSplitting: { groups: [{ name: 'editor', tags: ['$initial'] }] } } },
    // The budget that counts is in gzipped bytes, and a test holds the first load to it.
    chunkSizeWarningLimit: 1500,
  },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: '100%',
    isolate: false,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['tests/**/*.test.ts'], exclude: ['tests/{gpu,native,package}/**'] },
      },
      { extends: true, test: { name: 'gpu', include: ['tests/gpu/**/*.test.ts'] } },
      { extends: true, test: { name: 'native', include: ['tests/native/**/*.test.ts'] } },
      {
        extends: true,
        test: { name: 'package', include: ['tests/package/**/*.test.ts'] },
      },
    ],
  },
});
