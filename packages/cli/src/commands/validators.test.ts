import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { SHOP, workspace } from '../command.test.support.js';

const root = fileURLToPath(new URL('../../../..', import.meta.url));

const { folder, run, write } = workspace({
  'package.json': '{ "type": "module" }',
  'shop.ts': SHOP,
  'rules.js': "export const isEven = (size) => size % 2 === 0 || 'Make it even.';",
  'typed/rules.ts': 'export const double = ({ size }: { size: number }) => 2 * size;',
  'typed/box.ts': `import { compile } from 'omnischema'; import { double } from './rules.js';
    export const Box = compile({ size: 'Integer', twice: { type: 'Integer', calculate: double } });`,
  'none.js': 'export const other = () => true;',
  'box.ts': `import { compile } from 'omnischema'; import { isEven } from './rules.js';
    export const Box = compile({ size: { type: 'Integer', validation: { rules: isEven } }, sent: 'Date' });`,
});
mkdirSync(join(folder, 'node_modules'));
symlinkSync(root, join(folder, 'node_modules/omnischema'), 'junction');

/** What a program prints, where code generation is forbidden. */
function printed(program) {
  const flags = ['--disallow-code-generation-from-strings', '--input-type=module', '-e', program];
  return JSON.parse(execFileSync(process.execPath, flags, { cwd: folder, encoding: 'utf8' }));
}

describe.concurrent('generate validators', () => {
  test('prints a module that exports each schema under the name of its export', async () => {
    const { status, stdout } = await run('generate shop.ts validators');
    expect(status).toBe(0);
    write('printed.js', stdout);
    const program = `import { Customer, Order } from './printed.js';
      console.log(JSON.stringify([Customer.parse({ name: 'Ada' }), Order.safeParse({}).issues[0].message]));`;
    expect(printed(program)).toEqual([{ name: 'Ada' }, 'Customer is required.']);
  });

  test('imports the functions from where it is written, and builds in conversion', async () => {
    const line = 'generate box.ts validators --functions rules.js --convert --out made/here/box.mjs';
    expect(await run(line)).toMatchObject({ status: 0, stdout: '' });
    const program = `import { Box } from './made/here/box.mjs';
      console.log(JSON.stringify([Box.parse({ size: '4', sent: '17 May 2030' }), Box.safeParse({ size: '3' }).issues[0].message]));`;
    expect(printed(program)).toEqual([{ size: 4, sent: '2030-05-17T00:00:00.000Z' }, 'Make it even.']);
  });

  test('finds functions in TypeScript, under the name that they are compiled to', async () => {
    const { stdout } = await run('generate typed/box.ts validators --functions typed/rules.js');
    expect(stdout).toMatch(/double as \w+,\n\} from "\.\/typed\/rules\.js";/);
  });

  test.each([
    ['box.ts validators', /Box \(size\): the function "isEven" must be imported.*--functions/],
    ['box.ts validators --functions none.js', /"isEven" is not exported by \.\/none\.js/],
    ['shop.ts validators --out shop.cjs', /must end in \.js or \.mjs/],
    ['shop.ts sql --convert', /--convert and --functions apply only to validators/],
  ])('refuses %s', async (line, message) => {
    expect(await run(`generate ${line}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });

  test('writes declarations that give each result its type', async () => {
    write('kept/shop.ts', `${SHOP}\nexport const Customers = compile({ ids: ['Integer'] }, 'Lists');`);
    expect((await run('generate kept/shop.ts validators --out kept/validators.js')).status).toBe(0);
    write(
      'kept/use.ts',
      `import { Customer, Customers } from './validators.js';
      export const born: Date | undefined = Customer.parse({}).born;
      export const ids: number[] | undefined = Customers.safeParse({}).data?.ids;
      // @ts-expect-error A name is text.
      export const name: number = Customer.parse({}).name;
      // @ts-expect-error That is settled when the module is generated.
      Customer.parse({}, { convert: true });`,
    );
    const compilerOptions = { strict: true, noEmit: true, module: 'nodenext', types: [] };
    write('kept/tsconfig.json', JSON.stringify({ compilerOptions, files: ['use.ts'] }));
    const checked = spawnSync(join(root, 'node_modules/.bin/tsc'), ['-p', 'kept'], {
      cwd: folder,
      encoding: 'utf8',
    });
    expect(checked).toMatchObject({ status: 0, stdout: '' });
  });
});
