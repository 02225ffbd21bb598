import { expect, test } from 'vitest';
import { requirePeer } from './index.js';

test.each([
  ['absent', 'absent'],
  ['absent/part', 'absent'],
  ['@absent/library/locale/en', '@absent/library'],
])('a missing %s names the package to install', (name, install) => {
  expect(() => requirePeer(name, import.meta.url)).toThrow(
    new Error(`This part of OmniSchema needs the package "${install}". Run: npm install ${install}`),
  );
});
