import { expect, test } from 'vitest';
import { bundleSize, PROGRAMS } from '../../bench/core/bundle-size.js';

// docs/performance.md has the target, which is lower, and says what the bundle is made of.
test('a browser bundle of the core stays within its budget, and smaller than compiled Zod', () => {
  const size = bundleSize(PROGRAMS.parsing);
  expect(size).toBeLessThanOrEqual(27.5);
  expect(size).toBeLessThan(bundleSize(PROGRAMS.compiledZod));
});
