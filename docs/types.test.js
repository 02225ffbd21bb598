// Compiles the TypeScript examples of each page against the built declarations, as a strict project would.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { pages, releasedPages } from './pages.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const FLAGS = ['--ignoreConfig', '--strict', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];

/** A page with its prose blanked, so that an error has the page's own line number. */
function codeOf(markdown) {
  const parts = markdown.split(/(?<=^```ts\n)(.*?)(?=^```)/ms);
  return parts.map((part, index) => (index % 2 ? part : part.replace(/.+/g, ''))).join('');
}

test('the TypeScript examples compile', ({ onTestFinished }) => {
  mkdirSync(here('output'), { recursive: true });
  const folder = mkdtempSync(here('output/types-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));

  // Express brings no types of its own.
  writeFileSync(join(folder, 'express.d.ts'), "declare module 'express';");
  for (const page of [...pages, ...releasedPages]) {
    const code = codeOf(readFileSync(here(page), 'utf8'));
    if (/^import /m.test(code))
      writeFileSync(join(folder, `${page.replace('../', '').replaceAll('/', '-')}.ts`), code);
  }
  const files = readdirSync(folder);
  expect(files).toContain('schemas.md.ts');

  const { status, stdout } = spawnSync(
    here('../node_modules/.bin/tsc'),
    [...FLAGS, '--types', 'node', ...files],
    {
      cwd: folder,
      encoding: 'utf8',
    },
  );
  expect({ status, stdout }).toEqual({ status: 0, stdout: '' });
});
