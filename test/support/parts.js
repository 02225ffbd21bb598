// What some tests need besides Node. Without a part its tests are skipped, and the end of the run says so.
// TEST_PARTS=all makes a missing program an error, and TEST_PARTS=none hides every part.
import { accessSync, constants, existsSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';

const { env } = process;

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** The first of `names` on PATH or in `moreFolders`. */
function findProgram(names, moreFolders = []) {
  const folders = [...(env.PATH ?? '').split(delimiter), ...moreFolders];
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(isExecutable);
}

function debianPostgresFolders() {
  const home = '/usr/lib/postgresql';
  const versions = existsSync(home) ? readdirSync(home) : [];
  return versions.toSorted((a, b) => b - a).map((version) => join(home, version, 'bin'));
}

function opensSqlite() {
  try {
    const Database = createRequire(new URL('../../packages/sql/', import.meta.url))('better-sqlite3');
    new Database(':memory:').close();
    return true;
  } catch {
    return false;
  }
}

const findChromium = () => env.CHROMIUM || findProgram(['chromium', 'chromium-browser', 'google-chrome']);
const GERMAN_TEXTS = ['/usr/lib/chromium/locales/de.pak', '/opt/google/chrome/locales/de.pak'];
const SUITE = new URL('../../../shared/json-schema-test-suite/', import.meta.url);

const PARTS = {
  chromium: { name: 'Chromium', find: findChromium, enable: 'apt-get install chromium, or set CHROMIUM' },
  germanChromium: {
    name: 'A German Chromium',
    find: () => GERMAN_TEXTS.some(existsSync) && findChromium(),
    enable: 'apt-get install chromium chromium-l10n',
  },
  firefox: {
    name: 'Firefox',
    find: () => env.FIREFOX || findProgram(['firefox-esr', 'firefox']),
    enable: 'apt-get install firefox-esr, or set FIREFOX',
  },
  mongod: {
    name: 'MongoDB',
    find: () => env.MONGOD || findProgram(['mongod']),
    enable: 'micromamba install -c conda-forge mongodb, or set MONGOD',
  },
  postgres: {
    name: 'PostgreSQL',
    find: () => env.POSTGRES || findProgram(['postgres'], debianPostgresFolders()),
    enable: 'apt-get install postgresql, or set POSTGRES',
  },
  minio: {
    name: 'An S3 server',
    find: () => env.MINIO || findProgram(['minio']),
    enable: 'micromamba install -c conda-forge minio-server, or set MINIO',
  },
  sqlite: { name: 'The SQLite build', find: opensSqlite, enable: 'npm run setup:sqlite' },
  node24: {
    name: 'Node 24',
    find: () => env.NODE_24 || (Number.parseInt(process.versions.node, 10) >= 24 && process.execPath),
    enable: 'run the tests on Node 24, or set NODE_24 to its path',
  },
  jsonSchemaSuite: {
    name: 'The JSON Schema test suite',
    find: () => existsSync(SUITE) && SUITE,
    enable:
      'git clone https://github.com/json-schema-org/JSON-Schema-Test-Suite ../shared/json-schema-test-suite',
    // It is other people's data, which no script of ours installs.
    isOptional: true,
  },
};

const look = (part) => (env.TEST_PARTS !== 'none' && part.find()) || undefined;

/** Where a part is, or `undefined`: use `describe.skipIf(!findPart('firefox'))`. */
export function findPart(key) {
  const part = PARTS[key];
  const found = look(part);
  if (found || part.isOptional || env.TEST_PARTS !== 'all') return found;
  throw new Error(`${part.name} is needed with TEST_PARTS=all. To get it: ${part.enable}`);
}

export const missingParts = () => Object.values(PARTS).filter((part) => !look(part));
