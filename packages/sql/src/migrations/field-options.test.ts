import { createRegistry, type DataRecord, type Schema } from 'omnischema';
import { expect, test } from 'vitest';
import { onEachEngine, openForTest, run, withStore } from '../databases.test.support.js';
import { migrate, planMigration } from '../index.js';

const CENTS = {
  type: 'Integer',
  encode: (euros: number) => Math.round(euros * 100),
  decode: (cents: number) => cents / 100,
};
const DAY = {
  type: 'Date',
  encode: (text: string) => new Date(text),
  decode: (day: Date) => day.toISOString().slice(0, 10),
};

function user(spec: DataRecord): Schema {
  const { compile, defineDataType, Types } = createRegistry();
  defineDataType('Euros', { codecs: { stored: CENTS } }, Types.Number);
  defineDataType('DayText', { codecs: { stored: DAY } }, Types.String);
  defineDataType('Username', { traits: { caseInsensitive: true } }, Types.String);
  defineDataType('ApiKey', { traits: { secret: true }, validation: { max: 8 } }, Types.String);
  return compile(spec as never, 'User');
}

onEachEngine(({ newUrl }) => {
  async function filled(spec: DataRecord, ...records: DataRecord[]): Promise<string> {
    const [url, User] = [await newUrl(), user(spec)];
    await withStore(url, User, (store) => store.collection(User).createMany(records));
    return url;
  }
  const recordsIn = (url: string, User: Schema) =>
    withStore(url, User, (store) => store.collection(User).find());

  test('checks and defaults hold for values as they are after trim, case and transform', async () => {
    const User = user({
      code: { type: 'String', trim: true, uppercase: true, default: ' ab ', validation: { max: 2 } },
      size: { enum: 's|m', lowercase: true },
      share: { type: 'Number', transform: (value: number) => Math.min(value, 1), validation: { max: 1 } },
      name: { type: 'String', db: { unique: true }, validation: { message: { unique: 'Taken.' } } },
    });
    const users = (await openForTest(await newUrl(), User)).collection(User);
    await users.createMany([{ code: ' xy ', size: 'M', share: 7 }, { name: 'a' }]);
    expect(await users.find()).toMatchObject([{ code: 'XY', size: 'm', share: 1 }, { code: 'AB' }]);
    await expect(users.create({ name: 'a' })).rejects.toMatchObject({ issues: [{ message: 'Taken.' }] });
  });

  test('turning lowercase on rewrites the values, if allowed, and turning it off keeps them', async () => {
    const url = await filled({ name: 'String' }, { name: 'Ada' });
    const Lower = user({ name: { type: 'String', lowercase: true } });
    await expect(migrate(url, Lower)).rejects.toMatchObject({ unallowed: ['User.name'] });
    await migrate(url, Lower, { allow: ['User.name'] });
    await migrate(url, user({ name: 'String' }));
    expect(await run(url, 'SELECT name FROM "User"')).toEqual([{ name: 'ada' }]);
  });

  test("a type's traits decide its index and its checks", async () => {
    const unique = { db: { unique: true } };
    const url = await filled({ name: { type: 'String', ...unique } }, { name: 'Ada' }, { name: 'ADA' });
    const User = user({ name: { type: 'Username', ...unique }, key: 'ApiKey' });
    await expect(migrate(url, User)).rejects.toThrow('User.name, 2 rows: The value is not unique.');
    await run(url, `DELETE FROM "User" WHERE name = 'ADA'`);
    await migrate(url, User);
    await expect(run(url, `INSERT INTO "User" (id, name) VALUES ('x', 'aDa')`)).rejects.toThrow(/unique/i);
    const { key } = await withStore(url, User, (store) => store.collection(User).create({ key: 'secret' }));
    expect(String(key).length).toBeGreaterThan(8);
    await expect(migrate(url, user({ name: 'Username', key: 'String' }))).rejects.toThrow(/User.key.*secret/);
  });

  test("a codec's type decides the column, and its values are found and read back", async () => {
    const spec = { price: { type: 'Euros', default: 1.5, validation: { max: 20 } }, days: ['DayText'] };
    const url = await filled(spec, { price: 19.99, days: ['2024-02-29'] }, {});
    expect(await run(url, 'SELECT price FROM "User" ORDER BY id')).toEqual([{ price: 1999 }, { price: 150 }]);
    const User = user(spec);
    const found = await withStore(url, User, (store) =>
      store.collection(User).find({ where: { price: { gt: 2 }, days: '2024-02-29' } }),
    );
    expect(found).toMatchObject([{ price: 19.99, days: ['2024-02-29'] }]);
    expect((await planMigration(url, User)).steps).toEqual([]);
  });

  test('a migration encodes values, checks them decoded, and does not guess at a codec that has gone', async () => {
    const url = await filled({ price: 'Number' }, { price: 19.99 });
    const upTo = (max: number) =>
      user({ price: { type: 'Euros', validation: { max } }, tip: { type: 'Euros', default: 2 } });
    await expect(migrate(url, upTo(10))).rejects.toThrow('User.price, 1 row: Price must be at most 10.');
    await migrate(url, upTo(30));
    await migrate(url, upTo(20));
    await expect(migrate(url, upTo(19))).rejects.toThrow('User.price, 1 row');
    expect(await run(url, 'SELECT price, tip FROM "User"')).toEqual([{ price: 1999, tip: 200 }]);
    expect(await recordsIn(url, upTo(20))).toMatchObject([{ price: 19.99, tip: 2 }]);
    await expect(migrate(url, user({ price: 'Number', tip: 'Euros' }))).rejects.toThrow(/User.price.*codec/);
  });
});
