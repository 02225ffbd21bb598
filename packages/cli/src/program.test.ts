import { compile, serialize } from 'omnischema';
import { describe, expect, test, vi } from 'vitest';
import { jsonLines, SHOP, workspace } from './command.test.support.js';
import { Progress } from './progress.js';

const NOTE = "import { compile } from 'omnischema'; export const Note = compile({ size: 'Integer' });";

const { run } = workspace({
  'shop.ts': SHOP,
  'note.cjs': "module.exports = { Note: require('omnischema').compile({ size: 'Integer' }) };",
  'note.mjs': "import { Schema } from 'omnischema/dialects'; export default new Schema({ size: 'number' });",
  'schema.json': '\ufeff{ "type": "object", "properties": { "size": { "type": "integer" } } }',
  'definition.json': '{ "size": { "type": "number", "required": true } }',
  'serialised.json': JSON.stringify(serialize(compile({ size: 'Integer' }, 'Notes'))),
  'app/tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./models/*"] } } }',
  'app/models/note.ts': NOTE,
  'app/aliased.ts': "export * from '@/note';",
  'lost/tsconfig.json': '{ "extends": "./missing.json" }',
  'lost/note.ts': NOTE,
  'empty.js': 'export const answer = 42;',
  'wrong.ts': "import { compile } from 'omnischema'; export const A = compile({ a: 'Emial' }, 'A');",
  'broken.json': '{',
});

describe.concurrent('the command', () => {
  test('shows its help and version', async () => {
    expect(await run('--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/studio.*validate.*mock.*generate.*migrate/s),
    });
    expect(await run('--version')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/),
    });
  });

  test.each([
    'note.cjs',
    'note.mjs',
    'app/aliased.ts',
    'lost/note.ts',
    'schema.json',
    'definition.json',
    'serialised.json',
  ])('takes its schema from %s', async (file) => {
    const { status, stdout, stderr } = await run(`validate ${file} - --json`, '{"size":1}\n{"size":"x"}\n');
    expect([status, jsonLines(stdout)]).toEqual([1, [{ size: 1 }]]);
    expect(stderr).toMatch(/line 2: size: Size must be a/);
  });

  test.each([
    ['frobnicate', /unknown command/],
    ['mock missing.ts', /cannot read missing\.ts: there is no such file/],
    ['mock empty.js', /exports no schemas/],
    ['mock wrong.ts', /cannot load wrong\.ts: A\.a: .*Did you mean "Email"/],
    ['mock broken.json', /broken\.json is not JSON/],
    ['mock shop.ts', /several schemas\. Choose one with --schema: Customers, Orders/],
    ['mock shop.ts --count 1e9', /whole number from 0 to 1000000/],
    ['validate shop.ts . --schema Order', /it is a folder/],
    ['validate shop.ts - --locale de_DE', /such as de or en-GB/],
  ])('cannot run "%s", and says why', async (line, message) => {
    const { status, stdout, stderr } = await run(line);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/\n\s+at /);
  });

  test.each([
    ['dts', /export interface Customers \{.*export interface Orders \{/s],
    ['mermaid', /^erDiagram/],
    ['sql --dialect sqlite', /CREATE TABLE "Orders"/],
    ['json-schema', /"\$ref": "#\/\$defs\/Customers/],
    ['openapi', /"openapi": "3\.1.*"\/api\/Orders/s],
  ])('generates %s', async (target, expected) => {
    expect(await run(`generate shop.ts ${target}`)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(expected),
    });
  });
});

test('progress shows on a terminal, once the work has taken a moment', () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  const [terminal, pipe] = [true, false].map((isTTY) => ({ isTTY, write: vi.fn() }));
  const meters = [new Progress(terminal), new Progress(pipe)];
  for (const done of [1, 2]) {
    for (const meter of meters) meter.update('Checking', done, 4);
    vi.advanceTimersByTime(500);
  }
  vi.useRealTimers();
  expect(terminal.write.mock.calls).toEqual([[expect.stringContaining('Checking… 50%')]]);
  expect(pipe.write).not.toHaveBeenCalled();
});
