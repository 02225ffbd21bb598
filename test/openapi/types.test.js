import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRegistry } from 'omnischema';
import { toOpenApi } from 'omnischema/http';
import openapiTypescript, { astToString } from 'openapi-typescript';
import ts from 'typescript';
import { expect, onTestFinished, test } from 'vitest';

const { compile } = createRegistry();
const Country = compile({ id: { type: 'Integer', required: true }, name: 'String' }, 'Country');
const Address = compile({ city: 'City' }, 'Address');
const Customer = compile(
  {
    email: { type: 'Email', required: true },
    backup: 'Email',
    site: 'Url',
    code: { type: 'String', validation: { pattern: [/^A/, /Z$/] } },
    country: Country,
    home: { schema: Address, db: { persistence: 'embed' } },
    tier: { enum: ['basic', 'gold'] },
    born: 'Date',
    tags: ['Email'],
    password: 'Password',
  },
  'Customer',
);
const Order = compile({ id: 'Uuid', customer: { schema: Customer, required: true } }, 'Order');
const Vehicle = compile({ plate: 'String' }, { name: 'Vehicle', db: { inheritance: 'single' } });
const Truck = compile({ axles: 'Integer' }, 'Truck', Vehicle);

/** Each generated type, and the type that it must equal. */
const EXPECTED = {
  "Schemas['Customer']['email']": 'string',
  "Schemas['Customer']['backup']": 'string | undefined',
  "Schemas['Customer']['site']": 'string | undefined',
  "Schemas['Customer']['code']": 'string | undefined',
  "Schemas['Customer']['tags']": 'string[]',
  "Schemas['Customer']['tier']": "'basic' | 'gold' | undefined",
  "Schemas['Customer']['id']": 'string',
  "Schemas['Customer']['_version']": 'number',
  "Schemas['Customer']['country']": "number | Schemas['Country'] | undefined",
  "Extract<keyof Schemas['Customer'], 'password'>": 'never',
  "undefined extends NonNullable<Schemas['Customer']['home']>['id'] ? 1 : 0": '1',
  "Schemas['CustomerCreate']['email']": 'string',
  "Schemas['CustomerCreate']['backup']": 'string | null | undefined',
  "Schemas['CustomerPatch']['site']": 'string | null | undefined',
  "Exclude<Schemas['CustomerCreate']['country'], object>": 'number | null | undefined',
  "Schemas['Country']['id']": 'number',
  "Schemas['Order']['id']": 'string',
  "Schemas['Order']['customer']": "string | Schemas['Customer']",
  "Schemas['Vehicle']['id']": 'string',
  "Schemas['Truck']['axles']": 'number | undefined',
  "paths['/api/Country/{id}']['get']['parameters']['path']['id']": 'number',
  "paths['/api/Customer/{id}']['get']['parameters']['path']['id']": 'string',
  "NonNullable<paths['/api/Customer']['get']['parameters']['query']>['country']": 'number | undefined',
};

/** The lines of a program that TypeScript refuses. */
function refusedLines(source) {
  const folder = mkdtempSync(join(tmpdir(), 'omnischema-openapi-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'api.ts');
  writeFileSync(file, source);
  const options = { strict: true, noEmit: true, skipLibCheck: true, types: [], lib: ['lib.es5.d.ts'] };
  return ts
    .getPreEmitDiagnostics(ts.createProgram([file], options))
    .map(({ start }) => source.slice(source.lastIndexOf('\n', start) + 1, source.indexOf('\n', start)));
}

test('openapi-typescript gives each value and each id its real type', async () => {
  const document = toOpenApi([Country, Address, Customer, Order, Vehicle, Truck]);
  const assertion = (actual, expected) => `true satisfies Equal<${actual}, ${expected}>;`;
  const wrong = assertion("Schemas['Customer']['id']", 'string | number');
  const source = [
    astToString(await openapiTypescript(document)),
    "type Schemas = components['schemas'];",
    'type Equal<A, B> = [A, B] extends [B, A] ? true : false;',
    ...Object.entries(EXPECTED).map(([actual, expected]) => assertion(actual, expected)),
    wrong,
    '',
  ];
  expect(refusedLines(source.join('\n'))).toEqual([wrong]);
});
