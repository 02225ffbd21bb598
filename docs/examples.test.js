// Runs the examples of each page as one module. A line `expression; // => value` is an assertion.
// A fence marked `no-run` is skipped. A page that says `<!-- needs: mongod -->` gets a server of its own.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test, vi } from 'vitest';
import { pages, releasedPages } from './pages.js';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const SERVERS = {
  mongod: {
    variable: 'MONGO_URL',
    module: '../test/support/mongod.js',
    path: 'mongodPath',
    start: 'startMongod',
  },
  postgres: {
    variable: 'DATABASE_URL',
    module: '../test/support/postgres.js',
    path: 'postgresPath',
    start: 'startPostgres',
  },
};

const folder = here(`output/${process.pid}/`);
mkdirSync(folder, { recursive: true });
afterAll(() => rmSync(folder, { recursive: true }));

function toModule(markdown) {
  const blocks = [...markdown.matchAll(/^```(?:js|jsx|ts|tsx)\n(.*?)^```/gms)].map(([, code]) => code);
  const code = blocks
    .join('\n')
    .replace(/^( *)(\S.*);[ \n]*\/\/ => (.+)$/gm, '$1expectInDocs($2).toEqual($3);');
  return code && `import { expect as expectInDocs } from 'vitest';\n${code}`;
}

for (const page of [...pages, ...releasedPages]) {
  const markdown = readFileSync(here(page), 'utf8');
  const code = toModule(markdown);
  if (!code) continue;

  test(`the examples of ${page} run`, async ({ skip, onTestFinished }) => {
    for (const [, name] of markdown.matchAll(/<!-- needs: (\w+) -->/g)) {
      const { variable, module, path, start } = SERVERS[name];
      const support = await import(here(module));
      skip(!support[path], `${name} is not installed`);
      const server = await support[start]();
      onTestFinished(() => server.stop());
      vi.stubEnv(variable, server.url);
    }
    // Each page starts with an empty default registry.
    vi.resetModules();
    const file = `${folder}${page.replace(/\W/g, '-')}.${/^```[jt]sx$/m.test(markdown) ? 'tsx' : 'ts'}`;
    writeFileSync(file, code);
    await expect(import(file)).resolves.toBeDefined();
  });
}

test.each(pages)('the links of %s lead somewhere', (page) => {
  const targets = [...readFileSync(here(page), 'utf8').matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(
    ([, target]) => target,
  );
  const base = new URL(page, import.meta.url);
  expect(targets.filter((target) => !existsSync(new URL(target, base)))).toEqual([]);
});
