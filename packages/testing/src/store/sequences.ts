import assert from 'node:assert/strict';
import type { DataRecord } from 'omnischema';
import { type Cases, refused } from './support.js';

const number = { type: 'Integer', db: { sequence: true } } as const;
const numbers = (records: readonly DataRecord[]): unknown[] => records.map((record) => record.number);

export const sequenceCases: Cases = {
  async 'no refused write, dry run or rollback leaves a gap, and no number is used twice'({ compile, open }) {
    const Invoice = compile({ number, code: { type: 'String', db: { unique: true } } }, 'Invoice');
    const store = await open([Invoice]);
    const invoices = store.collection(Invoice);
    await invoices.create({ code: 'a' });
    await refused(invoices.create({ code: 7 } as never), 'code type');
    await refused(invoices.create({ code: 'a' }), 'code unique');
    await invoices.createMany([{}, {}], { dryRun: true });
    await assert.rejects(
      store.transaction(() => invoices.create({}).then(() => Promise.reject(new Error('No.')))),
      /No/,
    );
    await store.transaction(async () => {
      await refused(invoices.create({ code: 'a' }), 'code unique');
      await invoices.createMany([{}, {}]);
    });
    await invoices.remove((await invoices.create({})).id);
    await invoices.create({});
    assert.deepEqual(numbers(await invoices.find()), [1, 2, 3, 5]);
  },

  async 'each tenant is numbered by itself, however many write at once'({ compile, open }) {
    const Tenant = compile({}, 'Tenant');
    const Invoice = compile(
      { tenant: Tenant, number: { type: 'Integer', required: true, db: { sequence: { per: ['tenant'] } } } },
      'Invoice',
    );
    const store = await open([Invoice]);
    await store.load({ Tenant: [{ id: 'us' }, { id: 'them' }] });
    const books = ['us', 'them'].map((tenant) => store.scoped({ tenant }).collection(Invoice));
    const expected = Array.from({ length: 12 }, (_, index) => index + 1);
    await Promise.all(expected.flatMap(() => books.map((invoices) => invoices.create({} as never))));
    for (const invoices of books)
      assert.deepEqual(numbers(await invoices.find({ sort: ['number'] })), expected);
  },

  async 'numbers that records bring stand, and numbering goes on after them'({ compile, open }) {
    const Invoice = compile({ number }, 'Invoice');
    const store = await open([Invoice]);
    const invoices = store.collection(Invoice);
    await invoices.create({});
    await store.load({ Invoice: [{ number: 40 }] });
    await refused(invoices.create({ number: 40 }), 'number unique');
    assert.equal((await invoices.create({})).number, 41);
    assert.deepEqual(numbers(await invoices.createMany([{}, { number: 42 }])), [43, 42]);
  },

  async 'calculations see the number, which starts at its minimum and never changes'({ compile, open }) {
    const Invoice = compile(
      {
        number: { ...number, validation: { min: 1000 } },
        code: { type: 'String', calculate: (invoice: DataRecord) => `INV-${String(invoice.number)}` },
      },
      'Invoice',
    );
    const invoices = (await open([Invoice])).collection(Invoice);
    await invoices.create({});
    const { id, code } = await invoices.create({});
    assert.equal(code, 'INV-1001');
    await refused(invoices.update(id, { number: 2000 }), 'number rule');
    await refused(invoices.update(id, { number: null }), 'number rule');
    assert.deepEqual(await invoices.update(id, () => ({})), { id, _version: 2, number: 1001, code });
  },

  async 'an optional Integer id is numbered'({ compile, open }) {
    const City = compile({ id: 'Integer', name: 'String' }, 'City');
    const cities = (await open([City], { beforeWrite: () => {} })).collection(City);
    const created = [
      await cities.create({}),
      await cities.create({ id: 10 }),
      ...(await cities.createMany([{}, {}])),
    ];
    assert.deepEqual(
      created.map(({ id }) => id),
      [1, 10, 11, 12],
    );
    assert.deepEqual(await cities.find(), created);
  },

  async 'each secret of a numbered record is hashed once'({ compile, open }) {
    const User = compile({ id: 'Integer', password: 'Password' }, 'User');
    let calls = 0;
    const users = (await open([User], { hashPassword: (text) => `${text} ${++calls}` })).collection(User);
    await users.createMany([{ password: 'open sesame' }, { password: 'open sesame' }]);
    assert.deepEqual(
      (await users.find()).map(({ password }) => password),
      ['open sesame 1', 'open sesame 2'],
    );
  },
};
