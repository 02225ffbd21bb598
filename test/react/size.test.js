import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bundle } from './bundle.js';

test('the core with the plain form stays under 44 kB gzipped, without React', async () => {
  const source = `export { compile } from 'omnischema'; export * from 'omnischema/react';`;
  const script = await bundle(source, { minify: true, external: ['react'] });
  expect(script).not.toContain('@mui');
  expect(gzipSync(script, { level: 9 }).length).toBeLessThanOrEqual(44_000);
});
