import { expect, test } from 'vitest';
import { bundleSize, PROGRAMS } from '../../bench/core/bundle-size.js';

test('a generated validator of the contact is at most 4 kB with its messages, and smaller than Zod Mini', () => {
  const size = bundleSize(PROGRAMS.generated);
  expect(size).toBeLessThanOrEqual(4);
  expect(size).toBeLessThan(bundleSize(PROGRAMS.zodMini));
});

test('ValidationError by itself is under 1 kB', () => {
  expect(bundleSize(PROGRAMS.errorOnly)).toBeLessThan(1);
});

// The target is to be smaller than Zod. docs/performance.md says what stands in the way.
test('a program that compiles and parses grows no further', () => {
  expect(bundleSize(PROGRAMS.parsing)).toBeLessThanOrEqual(32.2);
});
