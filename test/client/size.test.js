import { expect, test } from 'vitest';
import { bundleSize } from '../../bench/core/bundle-size.js';

const SCHEMAS =
  "import { compile } from 'omnischema'; export const Note = compile({ title: 'String' }, 'Note');";
const CLIENT =
  "import { createClient } from 'omnischema/client'; export default createClient({ url: '/api', schemas: Note });";

test('the client adds at most 3 kB to a bundle that has the schemas', () => {
  expect(bundleSize(SCHEMAS + CLIENT) - bundleSize(SCHEMAS)).toBeLessThanOrEqual(3);
});
