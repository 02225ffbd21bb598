import { expect, test } from 'vitest';
import { copyOf, isEqual } from './values.js';

test.each([
  [new Map([['a', { n: 1 }]]), new Map([['a', { n: 2 }]])],
  [new Set([1, [2]]), new Set([1, [3]])],
  [new Uint8Array([1, 2]), new Uint8Array([1, 3])],
  [new Float64Array([0.5]), new Float32Array([0.5])],
  [new Uint8Array([1]).buffer, new Uint8Array([2]).buffer],
  [new Date(1), new Date(2)],
  [new URL('https://example.com/a'), new URL('https://example.com/b')],
])('%o equals its own copy, and nothing else', (value, other) => {
  expect(isEqual({ rows: [value] }, copyOf({ rows: [value] }))).toBe(true);
  expect(isEqual({ rows: [value] }, { rows: [other] })).toBe(false);
});
