import { compile, type Schema } from 'omnischema';
import { expect, test } from 'vitest';
import { openApp } from '../../shop.test.support.js';
import { rowTitles } from '../page.test.support.js';

const Firm = compile({ name: 'String' }, 'Firm');
const firm = { type: Firm, required: true } as const;
const hidden = { type: 'String', ui: { exclude: true } } as const;

async function titleIn(schema: Schema<unknown>, values: object): Promise<string | undefined> {
  const { store, get } = await openApp([schema as Schema, Firm]);
  await store.load({ Firm: [{ id: 'f1', name: 'Acme' }], Thing: [values] });
  return rowTitles((await get('/admin/Thing')).text)[0];
}

test.for<[string, object, object]>([
  ['#7', { pdf: 'Url', number: 'Integer' }, { pdf: 'https://example.com/a.pdf', number: 7 }],
  [
    'A-1',
    { remark: 'String', orderNumber: { type: 'String', required: true } },
    { remark: 'Hurry', orderNumber: 'A-1' },
  ],
  ['Initech', { code2: 'String', companyName: 'String' }, { code2: 'x', companyName: 'Initech' }],
  [
    'Acme · Mar 3, 2025',
    { ship: 'Boolean', address: { type: 'String', when: { field: 'ship', is: true } }, firm, placed: 'Date' },
    { ship: true, address: '1 Main St', firm: 'f1', placed: '2025-03-03' },
  ],
  [
    'Mar 3, 2025 · €12.50',
    { amount: { type: 'Currency', currency: 'EUR' }, booked: 'Date' },
    { amount: 12.5, booked: '2025-03-03' },
  ],
  ['Call back', { body: 'Text' }, { body: 'Call back' }],
  ['#9876543210', { done: 'Boolean' }, { id: '0123456789abcd9876543210', done: true }],
])('a guess gives "%s"', async ([title, spec, values]) => {
  expect(await titleIn(compile(spec as never, 'Thing'), values)).toBe(title);
});

test('recordTitle names a field or is a function, which sees only what the user may', async () => {
  const spec = { name: 'String', code: 'String', secret: hidden, at: 'Date', firm } as const;
  const values = { name: 'Lamp', code: 'L-1', secret: 'x', at: '2025-03-03', firm: 'f1' };
  const titled = (recordTitle: unknown) =>
    titleIn(compile(spec, { name: 'Thing', recordTitle } as never), values);
  expect(await titled('code')).toBe('L-1');
  expect(await titled('firm')).toBe('Acme');
  expect(await titled('secret')).toBe('Lamp');
  expect(
    await titled(
      ({ code, at, secret }: { code: string; at: Date; secret: string }) =>
        `${code}/${at.getUTCFullYear()}/${secret}`,
    ),
  ).toBe('L-1/2025/undefined');
  expect(await titled(({ secret }: { secret: string }) => secret.trim())).toBe('Lamp');
});

test('a reference within a row is shown by its title', async () => {
  const Thing = compile({ name: 'String', lines: [compile({ firm, count: 'Integer' })] }, 'Thing');
  const { store, get } = await openApp([Thing, Firm]);
  await store.load({ Firm: [{ id: 'f1', name: 'Acme' }], Thing: [{ lines: [{ firm: 'f1', count: 2 }] }] });
  expect((await get('/admin/Thing')).text).toContain('>Acme, 2<');
});
