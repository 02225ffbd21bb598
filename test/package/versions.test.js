// Installs the package into CommonJS projects that hold the oldest and the newest version of each peer.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { SUPPORTED } from '../../packages/peer/src/versions.js';
import { findPart } from '../support/parts.js';
import { hasSqlite } from '../support/sqlite.js';
import { SERVERS, useServers } from './databases.js';
import { addApp, INSTALL_TIME, manifest, root, run, useScratch } from './projects.js';

const { createProject, createTarball } = useScratch();
const node24 = findPart('node24');
const JOBS = ['joi', 'faker', 'react', 'mui', 'rxjs', 'mongoose', 'nedb', 'tabular', 'migrations', 'zod'];
const HTTP_JOBS = ['hono', 'shop'];
const TOOLS = ['@emotion/react', '@emotion/styled', 'typescript@5.9', '@types/node@20'];

const exactly = (version) => [...version.split('.'), '0', '0'].slice(0, 3).join('.');
// Given a range, npm would pick the newest version that runs on this Node, and not the newest of all.
const lineBefore = (version) => version.replace(/\d+$/, (last) => last - 1);
const peers = (choose) => Object.entries(SUPPORTED).map(([name, range]) => `${name}@${choose(range)}`);

const PROJECTS = [
  {
    name: 'oldest',
    packages: [
      ...peers(([from]) => exactly(from)),
      'react-dom@18.0.0',
      '@types/react@18',
      'hono@4.12.0',
      'zod@4.0.0',
      'jest@29',
    ],
    sqlNode: process.execPath,
    jestJobs: [...JOBS, ...HTTP_JOBS],
    modules: ['commonjs', 'node16'],
  },
  {
    name: 'newest',
    packages: [
      ...peers(([, below]) => lineBefore(below)),
      'react-dom@19',
      '@types/react@19',
      'hono@5',
      'zod@4',
      'jest@30',
    ],
    sqlNode: node24,
    // Hono 5 and Kysely 0.29 have only ES modules, which the application itself cannot import under Jest or node16.
    jestJobs: JOBS,
    modules: ['commonjs'],
  },
];

test('every peer has a range, which the manifest does not enforce', () => {
  expect(manifest.peerDependencies).toEqual(
    Object.fromEntries(Object.keys(SUPPORTED).map((name) => [name, '*'])),
  );
});

describe.each(PROJECTS)('the $name peers', ({ name, packages, sqlNode, jestJobs, modules }) => {
  const urls = useServers();
  let project;
  beforeAll(async () => {
    const flags = ['--ignore-scripts', '--save-exact'];
    project = await createProject(name, [...flags, await createTarball(), ...packages, ...TOOLS], {
      type: 'commonjs',
    });
    addApp(project, 'peers');
    copyFileSync(join(root, 'packages/tabular/fixtures/stock.xlsx'), join(project, 'stock.xlsx'));
  }, INSTALL_TIME);

  async function expectJobs(node, jobs, env) {
    const outcomes = JSON.parse(await run(project, node, ['run.cjs', ...jobs], env));
    expect(outcomes).toEqual(Object.fromEntries(jobs.map((job) => [job, 'passed'])));
  }

  test('work', () => expectJobs(process.execPath, [...JOBS, ...HTTP_JOBS]));

  test.skipIf(!node24)('work on Node 24', () => expectJobs(node24, [...JOBS, ...HTTP_JOBS]));

  for (const { name: server, isInstalled } of SERVERS) {
    const node = server === 'postgres' ? sqlNode : process.execPath;
    test.skipIf(!isInstalled || !node)(`store records in ${server}`, () =>
      expectJobs(node, ['server'], { DATABASE_URL: urls[server] }),
    );
  }

  test.skipIf(!hasSqlite || !sqlNode)(
    'store records in SQLite',
    async () => {
      // The newest brings its binaries. Without optimisation, the oldest compiles in seconds.
      const quickly = { CFLAGS: '-O0', CXXFLAGS: '-O0' };
      if (name === 'oldest') await run(project, 'npm', ['rebuild', 'better-sqlite3'], quickly);
      await expectJobs(sqlNode, ['server'], { DATABASE_URL: 'sqlite::memory:' });
    },
    INSTALL_TIME,
  );

  test('work under Jest, with no configuration', async () => {
    const code = `test.each(${JSON.stringify(jestJobs)})('%s', (job) => require('./smoke.cjs')[job](), 100_000);`;
    writeFileSync(join(project, 'smoke.test.js'), code);
    const report = JSON.parse(await run(project, join(project, 'node_modules/.bin/jest'), ['--json']));
    expect(report.numPassedTests).toBe(jestJobs.length);
  });

  test.each([...modules, 'nodenext'])('compile with "module": "%s"', async (module) => {
    const file = module === 'nodenext' ? 'types.mts' : 'types.cts';
    copyFileSync(join(project, 'types.ts'), join(project, file));
    const flags = [
      '--strict',
      '--skipLibCheck',
      '--target',
      'es2022',
      '--module',
      module,
      '--outDir',
      module,
    ];
    expect(await run(project, join(project, 'node_modules/.bin/tsc'), [...flags, file])).toBe('');
    const built = join(module, file.replace(/ts$/, 'js'));
    expect(readFileSync(join(project, built), 'utf8').includes('require(')).toBe(module !== 'nodenext');
    expect(await run(project, process.execPath, [built])).toMatch(/^<form/);
  });
});
