import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { hasSqlite } from '../../../../test/support/sqlite.js';
import { workspace } from '../command.test.support.js';

const people = (spec) =>
  `import { compile } from 'omnischema'; export const Person = compile({ ${spec} }, 'Person');`;

const { folder, run, write } = workspace({
  'one.js': people("name: 'String'"),
  'two.js': people("first: 'String'"),
  'strict.js': people("first: { type: 'String', validation: { min: 4 } }"),
  'data/Person.db': '{"_id":"a","name":"Ada Lovelace"}\n',
});

const outcome = (status, stdout = '', stderr = '') => ({
  status,
  stdout: expect.stringMatching(stdout),
  stderr: expect.stringMatching(stderr),
});

describe.concurrent('the commands for databases', () => {
  test('an existing folder is adopted, changed by a file, and audited', async () => {
    const on = (command) => run(`migrations ${command} --db nedb://data --dir changes`);
    expect(await run('migrations new one.js start --dir changes')).toEqual(
      outcome(0, 'changes/0001-start.mjs'),
    );
    expect(await on('baseline')).toEqual(outcome(0, '0001-start'));
    const [check, unallowed] = await Promise.all(
      ['check two.js', 'new two.js split'].map((line) => run(`migrations ${line} --dir changes`)),
    );
    expect(check).toEqual(outcome(1, 'Drop Person.name'));
    expect(unallowed).toEqual(outcome(2, '^$', '--allow Person.name'));

    await run('migrations new two.js split --dir changes --allow Person.name');
    const source = readFileSync(`${folder}/changes/0002-split.mjs`, 'utf8');
    write(
      'changes/0002-split.mjs',
      source.replace('// Person: (old) => ({})', "Person: (old) => ({ first: old.name.split(' ')[0] })"),
    );
    expect(await on('status')).toEqual(outcome(1, /0001-start +applied.*\n0002-split +pending/));
    expect(await on('apply')).toEqual(outcome(0, /Applying 0002-split.*Applied 1 file/s));
    const [status, audit] = await Promise.all([on('status'), run('audit strict.js --db nedb://data')]);
    expect(status.status).toBe(0);
    expect(audit).toEqual(outcome(1, /^Person.first, 1 record: .*4 characters.*\(id a\)\nRead 1 record/));
    expect(await on('revert')).toEqual(outcome(2, '^$', '"down"'));
  });

  test.skipIf(!hasSqlite)(
    'migrate --check fails while steps are pending, and --dry-run does not',
    async () => {
      const on = (flag) => run(`migrate one.js --db sqlite:gate.db ${flag}`);
      expect(await Promise.all([on('--check'), on('--dry-run')])).toEqual([
        outcome(1, 'Create Person'),
        outcome(0, 'Create Person', '^$'),
      ]);
      await on('');
      expect(await on('--check')).toEqual(outcome(0, 'Nothing to migrate'));
    },
  );
});
