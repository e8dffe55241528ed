import react from '@vitejs/plugin-react';
import { defineConfig } from 'vitest/config';
import { bundleText } from './scripts/bundle-text.js';

export default defineConfig({
  // Relative URLs let the built site work from any sub-path.
  base: './',
  plugins: [react(), bundleText()],
  server: { host: '127.0.0.1' },
  build: { outDir: 'dist/site' },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: { name: 'unit', include: ['tests/**/*.test.ts'], exclude: ['tests/{gpu,native}/**'] },
      },
      { extends: true, test: { name: 'gpu', include: ['tests/gpu/**/*.test.ts'], fileParallelism: false } },
      { extends: true, test: { name: 'native', include: ['tests/native/**/*.test.ts'] } },
    ],
  },
});
