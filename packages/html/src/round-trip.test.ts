import { deepStrictEqual } from 'node:assert';
import fc from 'fast-check';
import { createRegistry } from 'omnischema';
import { readForm } from 'omnischema/forms';
import { expect, test } from 'vitest';
import { damages, schemasWithRecords } from '../../../test/support/random-schemas.js';
import { renderForm } from './index.js';
import { elementsOf, submit } from './page.test.support.js';

const zones = fc.constantFrom(undefined, 'Europe/Berlin', 'America/St_Johns', 'Pacific/Kiritimati');
const locales = fc.constantFrom(undefined, 'de');
const RUNS = { seed: 2, numRuns: 150 };

test('a rendered form read back gives the identical record, also after being drawn again without it', () => {
  fc.assert(
    fc.property(schemasWithRecords(), zones, locales, ({ schema, records }, timeZone, locale) => {
      for (const record of records) {
        const options = { timeZone, locale };
        const result = readForm(schema, submit(renderForm(schema, { ...options, record })), {
          ...options,
          record,
        });
        deepStrictEqual(result, { success: true, data: record });
        const submitted = JSON.parse(JSON.stringify(result.submitted));
        const again = submit(renderForm(schema, { ...options, submitted }));
        deepStrictEqual(readForm(schema, again, { ...options, record }).data, record);
      }
    }),
    RUNS,
  );
});

test("whatever a form accepts is a good record, and a refusal's every issue is on the page", () => {
  fc.assert(
    fc.property(
      schemasWithRecords({ count: 2 }),
      damages(),
      ({ schema, records: [record, other] }, damage) => {
        const body = submit(renderForm(schema, { record: damage(other) }));
        const { success, data, issues, submitted } = readForm(schema, body, { record });
        if (success) return deepStrictEqual(schema.parse(data), data);
        const text = elementsOf(renderForm(schema, { record, issues, submitted }))[0]?.text;
        for (const { message } of issues) expect(text).toContain(message);
      },
    ),
    RUNS,
  );
});

test('no post changes a hidden or read-only value, or gives it to a second row', () => {
  const { compile } = createRegistry();
  const secret = { type: 'Integer', ui: { exclude: true } } as const;
  const Row = compile({ name: 'String', secret, stamp: { type: 'String', readOnly: true } });
  const schema = compile({ secret, rows: [Row], byName: { map: Row }, either: { anyOf: ['String', Row] } });
  const row = (number: number) => ({ name: 'n', secret: number, stamp: 'stored' });
  const record = { secret: 1, rows: [row(2), row(3)], byName: { a: row(4) }, either: row(5) };
  const steps = fc.constantFrom(
    'rows',
    'byName',
    'either',
    '0',
    '1',
    '999999999',
    'a',
    'name',
    'secret',
    'stamp',
    '__proto__',
  );
  const names = fc
    .tuple(
      fc.constantFrom('', '', '$rows:', '$key:', '$kind:', '$drawn:', '$group:'),
      fc.array(steps, { minLength: 1, maxLength: 3 }),
    )
    .map(([mark, path]) => mark + path.join('.'));
  const values = fc.constantFrom(
    '',
    '9',
    '0',
    '1',
    '0.0',
    '1.1.0',
    'a.a',
    'a.~0061',
    'new.0',
    'removed',
    '{"secret":9}',
  );
  const page = renderForm(schema, { record });
  fc.assert(
    fc.property(fc.dictionary(names, values, { maxKeys: 8 }), (edits) => {
      const data = readForm(schema, submit(page, edits), { record }).data ?? record;
      const json = JSON.stringify({
        ...data,
        either: typeof data.either === 'string' ? undefined : data.either,
      });
      const secrets = json.match(/(?<="secret":)\d+/g) ?? [];
      expect(data.secret).toBe(1);
      expect(secrets).toEqual([...new Set(secrets)].filter((number) => Number(number) <= 5));
      expect(json).not.toMatch(/"stamp":"(?!stored")/);
    }),
    { ...RUNS, numRuns: 1000 },
  );
});
