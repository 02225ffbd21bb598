import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { jsonLines, SHOP, workspace } from '../command.test.support.js';

const { run, start } = workspace({
  'shop.ts': SHOP,
  'german.csv': 'Kunden\r\n\r\nName;Born;Balance\r\nAda;17.05.1990;1.234,50\r\n;01.02.2000;x\r\n',
  'doubtful.csv': 'name,born\nAda,03/04/1990\n',
  'short.csv': 'name,born\nAda,15/03/24\n',
  'stock.ts':
    "import { compile } from 'omnischema'; export const Item = compile({ name: ['String'], count: 'Integer' });",
  'extra.csv': 'name,shoe\nAda,38\n',
});
const validate = (rest, input) => run(`validate shop.ts --schema Customers ${rest}`, input);

describe.concurrent('validate and mock', () => {
  test('issues go to stderr by line and field, and good records to stdout', async () => {
    const { status, stdout, stderr } = await validate('german.csv --json');
    expect([status, jsonLines(stdout)]).toEqual([1, [{ name: 'Ada', born: '1990-05-17', balance: 1234.5 }]]);
    expect(stderr).toContain(
      'german.csv: line 5: name: Name is required.\ngerman.csv: line 5: balance: Balance must be a number.\n',
    );
    expect(stderr).toContain('2 records, 1 invalid.');
  });

  test('years of two digits name --date-format, which reads them', async () => {
    expect((await validate('short.csv')).stderr).toContain('(--date-format), such as DD/MM/YY');
    const { stdout } = await validate('short.csv --json --date-format DD/MM/YY');
    expect(jsonLines(stdout)).toEqual([{ name: 'Ada', born: '2024-03-15' }]);
  });

  test('a workbook is read, by --sheet and --list-separator', async () => {
    const workbook = readFileSync(new URL('../../../tabular/fixtures/stock.xlsx', import.meta.url));
    const { stdout } = await run('validate stock.ts - --json --sheet 2024 --list-separator oo', workbook);
    expect(jsonLines(stdout)).toEqual([{ name: ['St', 'l'], count: 1 }]);
  });

  test('an ambiguous file names --locale, which settles it', async () => {
    expect(await validate('doubtful.csv')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--locale'),
    });
    const { status, stdout } = await validate('doubtful.csv --json --locale en-GB');
    expect([status, jsonLines(stdout)]).toEqual([0, [{ name: 'Ada', born: '1990-04-03' }]]);
  });

  test('an undeclared column is refused, or ignored on request', async () => {
    expect(await validate('extra.csv')).toMatchObject({ status: 1, stderr: expect.stringContaining('shoe') });
    expect(await validate('extra.csv --unknown strip')).toMatchObject({ status: 0, stdout: '' });
  });

  test('a key cannot steer the terminal', async () => {
    const { stderr } = await validate('-', '{"name":"Ada","\\u001b[2J":1}');
    expect(stderr).toContain('\\x1b[2J');
  });

  test.each(['jsonl', 'json', 'csv'])('mocks as %s are valid, and the same for a seed', async (format) => {
    const line = 'mock shop.ts --schema Customer --count 20 --seed 7';
    const [mocked, again] = await Promise.all([run(`${line} --format ${format}`), run(line)]);
    const { status, stdout } = await validate('- --json', mocked.stdout);
    expect([status, jsonLines(stdout).length]).toEqual([0, 20]);
    expect(jsonLines(stdout)).toEqual(jsonLines(again.stdout));
  });

  test('a reader that leaves early is no error', async () => {
    const { child, ended } = start('mock shop.ts --schema Orders --count 20000');
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});
