import { createRequire } from 'node:module';

function opensDatabase() {
  try {
    const Database = createRequire(new URL('../../packages/sql/', import.meta.url))('better-sqlite3');
    new Database(':memory:').close();
    return true;
  } catch (cause) {
    if (!process.env.CI) return false;
    throw new Error(
      'The native build of better-sqlite3 is needed in CI. Run: pnpm rebuild -r better-sqlite3',
      {
        cause,
      },
    );
  }
}

/** False until better-sqlite3 is compiled, which installing leaves out: use `describe.skipIf(!hasSqlite)`. */
export const hasSqlite = opensDatabase();
