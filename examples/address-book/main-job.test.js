// Runs both forms of the main job as a user would: with plain Node, on the built package.
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';

test.each([
  ['./index.js', 'contact-form.html', 'Transaction: 8 records'],
  ['../classic/index.cjs', 'classic-form.html', 'Transaction: 3 saved'],
])('%s stores, checks, draws and edits records', async (script, formFile, stored) => {
  const cwd = await mkdtemp(join(tmpdir(), 'omnischema-example-'));
  onTestFinished(() => rm(cwd, { recursive: true }));
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [fileURLToPath(new URL(script, import.meta.url))],
    { cwd },
  );

  expect(stdout).toContain('Contacts: firstName, lastName, sex, birthdate, phone, email,');
  expect(stdout).toContain(stored);
  expect(stdout).toMatch(/^ {3}[A-Z].* paid: \d+\.\d\d/m);
  for (const judge of ['core', 'Joi']) {
    expect(stdout).toContain(`good record, ${judge}: valid`);
    expect(stdout).toContain(`bad record, ${judge}: invalid`);
  }
  expect(stdout).toContain('addresses.0.zip: Zip must be text');
  expect(stdout).toMatch(/lastName: .+ -> Byron\n +age: \d+ -> 36\n +addresses\.0\.city: .+ -> London\n/);
  expect(stdout).toMatch(/ownerId: ([1-9]\d*) -> \1\n/);

  const page = await readFile(join(cwd, 'output', formFile), 'utf8');
  const [, age] = /age: (\d+) ->/.exec(stdout);
  expect(/<input[^>]* name="age"[^>]*>/.exec(page)[0]).toContain(`value="${age}"`);
  expect(page).toContain('name="addresses.0.city"');
  expect(page).not.toContain('ownerId');
});
