// Installs the package as users do, outside the checkout, and runs it from ES modules and from CommonJS.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'omnischema-install-'));
const INSTALL_TIME = 480_000;
const PEERS = ['joi', '@faker-js/faker'].map((name) => `${name}@${manifest.peerDependencies[name]}`);

// What `npm test` and the test runner put in the environment would point the installs back at this checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_PATH|INIT_CWD)/.test(name),
  ),
);
const run = async (cwd, command, ...parameters) =>
  (await promisify(execFile)(command, parameters, { cwd, env })).stdout;
const evaluate = (cwd, type, code) => run(cwd, process.execPath, `--input-type=${type}`, '--eval', code);

async function createProject(name, ...packages) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true, "type": "module" }');
  await run(project, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages);
  return project;
}

/** A repository of the working tree, so that uncommitted work is tested too. */
async function createRepository() {
  const repository = join(scratch, 'repository');
  const files = (
    await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard')
  ).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(repository, file));
  const git = (...parameters) =>
    run(repository, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.com', ...parameters);
  await git('init', '--quiet');
  await git('add', '--all');
  await git('commit', '--quiet', '--message', 'Snapshot');
  return repository;
}

/** Packs what is built already. npm would run `prepare` here, and rebuild under the feet of the other tests. */
async function createTarball() {
  const copy = join(scratch, 'built');
  const isSource = (path) => /[/\\](node_modules|src)$/.test(path);
  cpSync(join(root, 'packages'), join(copy, 'packages'), {
    recursive: true,
    filter: (path) => !isSource(path),
  });
  writeFileSync(join(copy, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  return join(copy, (await run(copy, 'npm', 'pack', '--silent')).trim());
}

async function expectMainJob(project) {
  for (const [example, entry] of [
    ['address-book', 'index.js'],
    ['classic', 'index.cjs'],
  ]) {
    const filter = (path) => !/node_modules|output$/.test(path);
    cpSync(join(root, 'examples', example), join(project, example), { recursive: true, filter });
    expect(await run(project, process.execPath, join(example, entry))).toMatch(/Joi/);
  }
  expect(existsSync(join(project, 'output'))).toBe(true);
}

afterAll(() => rmSync(scratch, { recursive: true, force: true }));

describe('the packed tarball', () => {
  let project;
  beforeAll(async () => {
    project = await createProject('from-tarball', await createTarball(), ...PEERS);
  }, INSTALL_TIME);

  test('runs the main job', () => expectMainJob(project));

  test('gives import and require one core, and changes nothing global', async () => {
    const code = `import { createRequire } from 'node:module';
      const names = () => [globalThis, Object.prototype, Array.prototype].flatMap(Object.getOwnPropertyNames).join();
      const before = names();
      const imported = await import('omnischema');
      const required = createRequire(process.cwd() + '/')('omnischema');
      console.log(required.compile === imported.compile, required.default.Types === imported.default.Types, names() === before);`;
    expect(await evaluate(project, 'module', code)).toBe('true true true\n');
  });

  test('loads every subpath with require(), or names the command that installs its peer', async () => {
    const subpaths = Object.entries(manifest.exports).filter(([, target]) => /(?<!global)\.js$/.test(target));
    const code = `const outcomes = {};
      for (const subpath of ${JSON.stringify(subpaths.map(([subpath]) => subpath))}) {
        try { require('omnischema' + subpath.slice(1)); } catch (error) { outcomes[subpath] = error.message; }
      }
      console.log(JSON.stringify(outcomes));`;
    const outcomes = JSON.parse(await evaluate(project, 'commonjs', code));
    expect(outcomes['./mongoose']).toMatch(/Run: npm install mongoose/);
    expect(Object.entries(outcomes).filter(([, message]) => !/Run: npm install/.test(message))).toEqual([]);
  });

  test('has types for both kinds of module', async () => {
    const source = `import { compile } from 'omnischema';
      import { plugin } from 'omnischema/plugins/ui-html5';
      plugin();
      export const Person = compile({ age: { type: 'Integer', required: true } });
      export const age: number = Person.parse({}).age;
      export const form: string = Person.getHtmlForm();
      // @ts-expect-error there is no such field
      Person.parse({}).name;`;
    for (const file of ['types.mts', 'types.cts']) writeFileSync(join(project, file), source);
    const flags = ['--strict', '--declaration', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];
    expect(await run(project, join(root, 'node_modules/.bin/tsc'), ...flags, 'types.mts', 'types.cts')).toBe(
      '',
    );
  });

  test('has the command, which loads TypeScript', async () => {
    const source =
      "import { compile } from 'omnischema';\nconst name: string = 'Notes';\nexport const Note = compile({ text: 'Text' }, name);";
    writeFileSync(join(project, 'schemas.ts'), source);
    const lines = await run(
      project,
      join(project, 'node_modules/.bin/omnischema'),
      'mock',
      'schemas.ts',
      '--count',
      '2',
    );
    expect(
      lines
        .trim()
        .split('\n')
        .map((line) => Object.keys(JSON.parse(line))),
    ).toEqual([['text'], ['text']]);
  });
});

test(
  'a git URL builds itself and runs the main job',
  async () =>
    expectMainJob(
      await createProject('from-git', `git+${pathToFileURL(await createRepository()).href}`, ...PEERS),
    ),
  INSTALL_TIME,
);
