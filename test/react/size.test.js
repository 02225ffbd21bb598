import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { bundle } from './bundle.js';

// The target is to be smaller than React Hook Form with Zod. docs/performance.md says what stands in the way.
test('the core with the plain form grows no further', async () => {
  const source = `export { compile } from 'omnischema'; export { Field, SchemaForm, useSchemaForm } from 'omnischema/react';`;
  const script = await bundle(source, { minify: true, external: ['react'] });
  // Nothing of Material UI, steps, uploads, rules as data, posted pages, or the definers of types.
  expect(script).not.toMatch(/@mui|stepHasIssues|createObjectURL|orEmpty|Update form|defineDataType/);
  expect(gzipSync(script, { level: 9 }).length).toBeLessThanOrEqual(53_500);
});
