import { existsSync } from 'node:fs';
import { expect, test } from 'vitest';
import { hasSqlite } from '../../../../test/support/sqlite.js';
import { workspace } from '../command.test.support.js';

const { run, folder } = workspace({});
const refusal = (text) => ({ status: 2, stdout: '', stderr: expect.stringContaining(text) });

test.skipIf(!hasSqlite)('pull says why it has nothing to print, and makes no database', async () => {
  const lines = ['--db sqlite:gone.db', '--db sqlite:gone.db --sample 5', '--db nedb://data'];
  expect(await Promise.all(lines.map((line) => run(`pull ${line}`)))).toMatchObject(
    ['is missing', 'is for MongoDB', 'must begin with'].map(refusal),
  );
  expect(existsSync(`${folder}/gone.db`)).toBe(false);
});
