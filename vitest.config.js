import { readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import SlowFirstSequencer from './test/support/sequencer.js';

const fromRoot = (path) => fileURLToPath(new URL(path, import.meta.url));
const { exports } = JSON.parse(readFileSync(fromRoot('package.json'), 'utf8'));

// Tests run on the sources. Without these aliases they would load a second core from dist.
const sourceAliases = Object.entries(exports)
  .filter(([, conditions]) => conditions.module)
  .map(([subpath, { module: target }]) => ({
    find: new RegExp(`^omnischema${subpath.slice(1)}$`),
    replacement: fromRoot(target.replace('/dist/', '/src/').replace(/\.js$/, '')),
  }));

if (process.env.TEST_PARTS === 'none') {
  const preload = `--require ${JSON.stringify(fromRoot('test/support/hide-sqlite.cjs'))}`;
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} ${preload}`;
}

export default defineConfig({
  resolve: {
    alias: [
      ...sourceAliases,
      { find: '#generator', replacement: fromRoot('packages/core/src/generate/just-in-time') },
      { find: '#peer/mui', replacement: fromRoot('packages/react/src/mui/peer') },
      { find: /^#peer\/(.+)$/, replacement: `${fromRoot('packages')}/$1/src/peer` },
    ],
  },
  test: {
    include: ['{packages,examples,docs,test}/**/*.test.{js,ts,tsx}'],
    reporters: ['default', './test/support/skip-reporter.js'],
    sequence: { sequencer: SlowFirstSequencer },
    exclude: ['**/node_modules/**', '**/dist/**'],
    // Many tests wait for a browser, a database or an install, so even a small machine runs several at once.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
