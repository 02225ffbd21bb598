// Installs the package as users do, outside the checkout, and runs it from ES modules and from CommonJS.
import { cpSync, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { findPart } from '../support/parts.js';
import { INSTALL_TIME, manifest, root, run, useScratch } from './projects.js';

const { scratch, createProject, createTarball } = useScratch();
const PEERS = ['joi@18', '@faker-js/faker@10'];
const node24 = findPart('node24');

const evaluate = (cwd, type, code) => run(cwd, process.execPath, [`--input-type=${type}`, '--eval', code]);

/** A repository of the working tree, so that uncommitted work is tested too. */
async function createRepository() {
  const repository = join(scratch, 'repository');
  const files = (
    await run(root, 'git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'])
  ).split('\0');
  for (const file of files.filter((name) => name && existsSync(join(root, name))))
    cpSync(join(root, file), join(repository, file));
  const git = (...parameters) =>
    run(repository, 'git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', ...parameters]);
  await git('init', '--quiet');
  await git('add', '--all');
  await git('commit', '--quiet', '--message', 'Snapshot');
  return repository;
}

async function expectMainJob(project, node = process.execPath) {
  for (const [example, entry] of [
    ['address-book', 'index.js'],
    ['classic', 'index.cjs'],
  ]) {
    const filter = (path) => !/node_modules|output$/.test(path);
    cpSync(join(root, 'examples', example), join(project, example), { recursive: true, filter });
    expect(await run(project, node, [join(example, entry)])).toMatch(/Joi/);
  }
  expect(existsSync(join(project, 'output'))).toBe(true);
}

describe('the packed tarball', () => {
  let project;
  beforeAll(async () => {
    project = await createProject('from-tarball', [await createTarball(), ...PEERS]);
  }, INSTALL_TIME);

  test('runs the main job', () => expectMainJob(project));

  test.skipIf(!node24)('runs the main job on Node 24', () => expectMainJob(project, node24));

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
    const subpaths = Object.entries(manifest.exports).filter(([, target]) => target.module);
    const code = `const outcomes = {};
      for (const subpath of ${JSON.stringify(subpaths.map(([subpath]) => subpath))}) {
        try { require('omnischema' + subpath.slice(1)); } catch (error) { outcomes[subpath] = error.message; }
      }
      console.log(JSON.stringify(outcomes));`;
    const outcomes = JSON.parse(await evaluate(project, 'commonjs', code));
    expect(outcomes['./mongoose']).toMatch(/Run: npm install mongoose/);
    expect(Object.entries(outcomes).filter(([, message]) => !/Run: npm install/.test(message))).toEqual([]);
  });

  test('says so when a subpath loads a version of its peer that is not supported', async () => {
    const peer = join(project, 'node_modules/rxjs');
    mkdirSync(peer);
    writeFileSync(join(peer, 'package.json'), '{ "version": "5.5.12" }');
    writeFileSync(join(peer, 'index.js'), 'exports.Observable = exports.Subscription = class {};');
    const code = `console.warn = console.log;
      require('omnischema');
      console.log('core');
      require('omnischema/reactive');`;
    expect(await evaluate(project, 'commonjs', code)).toMatch(
      /^core\nOmniSchema supports rxjs >=6.6 <8, but 5.5.12 is installed/,
    );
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
    const mixed = `import type { Schema } from 'omnischema';
      import { Person } from './types.cjs';
      export const fromCommonJs: Schema = Person;`;
    for (const file of ['types.mts', 'types.cts']) writeFileSync(join(project, file), source);
    writeFileSync(join(project, 'mixed.mts'), mixed);
    const flags = ['--strict', '--declaration', '--noEmit', '--skipLibCheck', '--module', 'nodenext'];
    expect(
      await run(project, join(root, 'node_modules/.bin/tsc'), [...flags, 'types.mts', 'mixed.mts']),
    ).toBe('');
  });

  test('generates validators that run without eval', async () => {
    const source = "import { compile } from 'omnischema';\nexport const User = compile({ email: 'Email' });";
    writeFileSync(join(project, 'users.ts'), source);
    const command = join(project, 'node_modules/.bin/omnischema');
    await run(project, command, ['generate', 'users.ts', 'validators', '--out', 'validators.js']);
    const code = `import { User } from './validators.js';
      console.log(User.safeParse({ email: 'ada@' }).issues[0].message);`;
    const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '--eval', code];
    expect(await run(project, process.execPath, flags)).toBe('Email must be a valid email address.\n');
  });

  test('has the command, which loads TypeScript', async () => {
    const source =
      "import { compile } from 'omnischema';\nconst name: string = 'Notes';\nexport const Note = compile({ text: 'Text' }, name);";
    writeFileSync(join(project, 'schemas.ts'), source);
    const lines = await run(project, join(project, 'node_modules/.bin/omnischema'), [
      'mock',
      'schemas.ts',
      '--count',
      '2',
    ]);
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
      await createProject('from-git', [`git+${pathToFileURL(await createRepository()).href}`, ...PEERS]),
    ),
  INSTALL_TIME,
);
