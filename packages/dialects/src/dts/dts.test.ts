import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { compile, createRegistry } from 'omnischema';
import { expect, onTestFinished, test } from 'vitest';
import { schemasWithRecords } from '../../../../test/support/random-schemas.js';
import { Schema, toDts } from '../index.js';
import * as samples from './fixtures/samples.js';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** What the compiler says about some files: nothing, if they are right. */
function typeErrors(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-dts-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const paths = {
    omnischema: [here('../../../core/src/index.ts')],
    'omnischema/fields': [here('../../../core/src/fields.ts')],
    '#generator': [here('../../../core/src/generate/just-in-time.ts')],
    samples: [here('fixtures/samples.ts')],
  };
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: 'es2023',
    module: 'preserve',
    types: [],
    paths,
  };
  for (const [name, text] of Object.entries({
    ...files,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  })) {
    writeFileSync(join(folder, name), text);
  }
  const tsc = here('../../../../node_modules/typescript/bin/tsc');
  const { stdout, stderr, status } = spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });
  return status === 0 ? '' : `${status}: ${stdout}${stderr}`;
}

test('the declarations are the very types that Infer gives', () => {
  const { Person, Contact, Shapes, plan, list } = samples;
  const errors = typeErrors({
    'written.d.ts': toDts({ Person, Contact, Shapes }),
    'patch.d.ts': toDts(Person.view('update')),
    'plan.d.ts': plan.dts('Plan'),
    'list.d.ts': list.dts('List'),
    'check.ts': `
      import type { Infer } from 'omnischema';
      import type * as samples from 'samples';
      import type { People, Contacts, Shapes } from './written';
      import type { People as Patch } from './patch';
      import type { Plan } from './plan';
      import type { List } from './list';
      type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
      export const same: [
        Same<People, Infer<typeof samples.Person>>,
        Same<Contacts, Infer<typeof samples.Contact>>,
        Same<Shapes, Infer<typeof samples.Shapes>>,
        Same<Patch, Infer<typeof samples.PersonPatch>>,
        Same<Plan, Infer<typeof samples.plan.omni>>,
        Same<List, Infer<typeof samples.list.omni>>,
        Same<People, Contacts>,
      ] = [true, true, true, true, true, true, false];`,
  });
  expect(errors).toBe('');
});

test('any schema, whatever its names, texts and cycles, gives declarations that compile', () => {
  const { compile, compileValue } = createRegistry();
  const text = '*/ export const broken: = 1; /* \u2028 `${x}` \\';
  const json = compileValue({ anyOf: () => ['String', json, [json], { map: json }] });
  const names = ['Date', 'Referenced', 'class', 'string', '1st thing', '1st-thing', '*/', 'Größe'];
  const odd = names.map((name) =>
    compile(
      { [text]: { enum: [text], label: text, description: text }, at: 'Date', next: { schema: name }, json },
      { name, description: text, anyNames: true },
    ),
  );
  const random = fc.sample(schemasWithRecords(), { seed: 6, numRuns: 40 }).map(({ schema }) => schema);
  const source = toDts([...odd, ...random]);
  expect(source).toContain('at?: globalThis.Date;');
  expect(typeErrors({ 'odd.ts': source, 'json.ts': toDts(json), 'empty.ts': toDts([]) })).toBe('');
});

test('a part that is shared is declared once', () => {
  let schema = compile({});
  for (let level = 0; level < 40; level++) schema = compile({ a: schema, b: schema });
  expect(toDts(schema).match(/interface/g)).toHaveLength(41);
});

test('a plan’s names and descriptions become doc comments', () => {
  const schema = new Schema({
    $meta: { '@name': 'user', '@description': 'Someone who signs in.' },
    age: { $type: '?number', $meta: { '@description': 'In years.' } },
    '/Id$/': { $type: 'number', isPattern: true },
  });
  expect(schema.dts('User')).toBe(`/**
 * user
 *
 * Someone who signs in.
 */
export interface User {
  /** In years. */
  age?: number;
  /** Keys that match /Id$/ hold: number */
  [key: string]: unknown;
}
`);
});

test('a file is a stored one or a web File', () => {
  expect(toDts({ Note: compile({ scan: 'Image' }) })).toContain(
    'scan?: { key: string; name: string; type: string; size: number } | globalThis.File;',
  );
});
