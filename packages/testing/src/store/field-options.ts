import assert from 'node:assert/strict';
import { verifyPassword } from 'omnischema/store';
import { type Cases, named, refused } from './support.js';

class Colour {
  readonly rgb: number;

  constructor(rgb: number) {
    this.rgb = rgb;
  }
}

export const fieldOptionCases: Cases = {
  async 'trim, case and transform hold in writes, unique indexes and queries'({ compile, open }) {
    const Item = compile(
      {
        name: {
          type: 'String',
          trim: true,
          uppercase: true,
          db: { unique: true },
          validation: { message: { unique: 'Taken.' } },
        },
        slug: { type: 'String', transform: (text: string) => text.replaceAll(' ', '-') },
      },
      'Item',
    );
    const items = (await open([Item])).collection(Item);
    const { id } = await items.create({ name: ' ab ', slug: 'a b' });
    await assert.rejects(items.create({ name: 'Ab' }), /Taken\./);
    await named(items.find({ where: { name: 'ab ', slug: { in: ['a b'] } } }), 'AB');
    await named(items.find({ where: { name: { gte: 'aa', lt: 'ac' } } }), 'AB');
    assert.deepEqual(await items.update(id, { name: 'cd' }), { id, _version: 2, name: 'CD', slug: 'a-b' });
  },

  async 'an amount follows the currency of its record'({ compile, open }) {
    const Price = compile(
      { currency: 'CurrencyCode', amount: { type: 'Currency', currency: { field: 'currency' } } },
      'Price',
    );
    const prices = (await open([Price])).collection(Price);
    const { id } = await prices.create({ currency: 'KWD', amount: 1.125 });
    await refused(prices.update(id, { currency: 'JPY' }), 'amount scale');
    assert.equal((await prices.find({ where: { amount: 1.125 } }))[0]?.amount, 1.125);
  },

  async 'a type of your own may be secret, or compared without case'({ compile, defineStringType, open }) {
    defineStringType('ApiKey', { traits: { secret: true } });
    defineStringType('Username', { traits: { caseInsensitive: true } });
    const User = compile({ name: { type: 'Username', db: { unique: true } }, key: 'ApiKey' }, 'User');
    const users = (await open([User])).collection(User);
    const { id } = await users.create({ name: 'Ada', key: 'open sesame' });
    assert.ok(await verifyPassword('open sesame', (await users.update(id, {})).key));
    await refused(users.create({ name: 'ADA' }), 'name unique');
    await named(users.find({ where: { name: 'aDa' } }), 'Ada');
    await refused(users.find({ where: { key: 'x' } }), 'where.key type');
    await named(users.find({ search: 'scrypt' }));
  },
};

export const codecCases: Cases = {
  async 'a stored codec decides how values are kept, compared and sorted'({
    compile,
    defineObjectType,
    open,
  }) {
    const stored = {
      type: 'Integer' as const,
      encode: ({ rgb }: Colour) => rgb,
      decode: (rgb: number) => new Colour(rgb),
    };
    defineObjectType('Colour', 'Colour', { codecs: { stored } });
    const Paint = compile(
      { name: 'String', colour: { type: 'Colour', db: { unique: true } }, mix: ['Colour'] },
      'Paint',
    );
    const paints = (await open([Paint])).collection(Paint);
    const dark = await paints.create({ name: 'Dark', colour: new Colour(9), mix: [new Colour(1)] });
    await paints.create({ name: 'Light', colour: new Colour(10) });
    await refused(paints.create({ colour: new Colour(9) }), 'colour unique');
    assert.deepEqual(await paints.update(dark.id, {}), {
      ...dark,
      _version: 2,
      colour: new Colour(9),
      mix: [new Colour(1)],
    });
    await named(paints.find({ sort: ['-colour'] }), 'Light', 'Dark');
    await named(paints.find({ where: { colour: { gt: new Colour(9) } } }), 'Light');
    await named(paints.find({ where: { mix: new Colour(1) } }), 'Dark');
  },
};
