import assert from 'node:assert/strict';
import type { Collection } from 'omnischema/store';
import { type CaseContext, type Cases, fails, named, refused } from './support.js';

interface People {
  readonly people: Collection;
  /** Asserts the names of the people found, and that `count` agrees. */
  readonly finds: (options: Parameters<Collection['count']>[0], ...names: string[]) => Promise<void>;
}

async function openPeople({ compile, open }: CaseContext): Promise<People> {
  const Address = compile({ city: 'City', since: 'Date', code: { type: 'String', ui: { exclude: true } } });
  const Person = compile(
    {
      name: 'String',
      age: { type: 'Integer', validation: { min: 13 } },
      email: 'Email',
      born: 'Date',
      active: 'Boolean',
      role: { enum: 'admin|user' },
      tags: ['String'],
      home: Address,
      addresses: [Address],
      bio: 'Text',
      internal: { type: 'String', ui: { exclude: true } },
      password: 'Password',
    },
    'Person',
  );
  const people = (await open([Person], { hashPassword: (text) => `#${text}` })).collection(Person);
  await people.createMany([
    {
      name: 'Ada',
      age: 36,
      email: 'Ada@Example.com',
      born: '1815-12-10',
      active: true,
      tags: ['maths', 'poetry'],
      bio: 'Wrote 100% of note_G (a.k.a. the first)',
    },
    {
      name: 'bob',
      age: 100,
      born: '1990-05-17',
      active: false,
      role: 'user',
      home: { city: 'Oslo', since: '2001-01-01' },
      internal: 'secret',
      password: 'secret',
    },
    {
      name: 'Cy',
      age: 36,
      tags: ['maths'],
      addresses: [
        { city: 'Rome', code: 'secret' },
        { city: 'Oslo', since: '2010-01-01' },
      ],
    },
    { name: 'Émile', home: { city: 'Zürich' }, bio: 'back\\slash' },
  ]);
  return {
    people: people as unknown as Collection,
    async finds(options, ...names) {
      await named(people.find(options), ...names);
      assert.equal(await people.count(options), names.length);
    },
  };
}

export const queryCases: Cases = {
  async 'where takes values and operators'(context) {
    const { finds } = await openPeople(context);
    await finds({ where: { age: 36 } }, 'Ada', 'Cy');
    await finds({ where: { age: 36, active: true } }, 'Ada');
    await finds({ where: { active: false } }, 'bob');
    await finds({ where: { name: 'ada' } });
    await finds({ where: { age: { gt: 36 } } }, 'bob');
    await finds({ where: { age: { gte: 0, lt: 100 } } }, 'Ada', 'Cy');
    await finds({ where: { age: { lte: 36.5 } } }, 'Ada', 'Cy');
    await finds({ where: { age: 5 } });
    await finds({ where: { age: { ne: 36 } } }, 'bob', 'Émile');
    await finds({ where: { name: { in: ['Cy', 'bob', 'Nobody'] } } }, 'bob', 'Cy');
    await finds({ where: { name: { in: [] } } });
    await finds({ where: { name: { gt: 'Z' } } }, 'bob', 'Émile');
    await finds({ where: { born: '1815-12-10' } }, 'Ada');
    await finds({ where: { born: { gte: new Date('1900-01-01') } } }, 'bob');
    await finds({ where: { age: { gte: '37' }, active: 'no' }, convert: true }, 'bob');
  },

  async 'null stands for no value'(context) {
    const { finds } = await openPeople(context);
    await finds({ where: { age: null } }, 'Émile');
    await finds({ where: { age: { ne: null } } }, 'Ada', 'bob', 'Cy');
    await finds({ where: { age: { in: [null, 100] } } }, 'bob', 'Émile');
    await finds({ where: { 'home.city': null } }, 'Ada', 'Cy');
    await finds({ where: { tags: null } }, 'bob', 'Émile');
  },

  async 'paths reach into embedded records and lists'(context) {
    const { finds } = await openPeople(context);
    await finds({ where: { 'home.city': 'Oslo' } }, 'bob');
    await finds({ where: { 'home.since': { lt: '2005-01-01' } } }, 'bob');
    await finds({ where: { tags: 'maths' } }, 'Ada', 'Cy');
    await finds({ where: { tags: { ne: 'poetry' } } }, 'bob', 'Cy', 'Émile');
    await finds({ where: { 'addresses.city': { in: ['Oslo', 'Rome'] } } }, 'Cy');
    await finds({ where: { 'addresses.since': { gt: '2005-01-01' } } }, 'Cy');
  },

  async 'an email is found by any spelling, and other text only by its own'(context) {
    const { finds } = await openPeople(context);
    await finds({ where: { email: 'ada@example.com' } }, 'Ada');
    await finds({ where: { email: { in: ['ADA@EXAMPLE.COM'] } } }, 'Ada');
    await finds({ where: { email: { ne: 'aDA@example.com' } } }, 'bob', 'Cy', 'Émile');
    await finds({ where: { email: 'ada@example.com', name: 'ADA' } });
    await finds({ where: { email: 'not an address' } });
  },

  async 'user data never becomes an operator'(context) {
    const { people, finds } = await openPeople(context);
    await refused(people.find({ where: { name: { $ne: null } } }), 'where.name.$ne unknown');
    await refused(people.find({ where: { $where: 'true' } }), 'where.$where unknown');
    await refused(people.count({ where: { age: '36' } }), 'where.age type');
    await refused(people.count({ where: { role: 'king' } }), 'where.role enum');
    for (const name of [
      /./,
      ['Ada'],
      {},
      undefined,
      { in: [{ $gt: '' }] },
      { ne: { $gt: '' } },
      { in: 'Ada' },
      { gt: null },
    ]) {
      await fails(people.find({ where: { name } }), 'ValidationError');
    }
    await finds({ where: { name: "' OR '1'='1" } });
    await finds({ where: { name: '$name' } });
  },

  async 'a bad query is refused'(context) {
    const { people } = await openPeople(context);
    await refused(people.find({ where: { password: 'secret' } }), 'where.password type');
    await refused(people.find({ where: { home: 'Oslo' } }), 'where.home type');
    await refused(people.find({ sort: ['-nope'] }), 'sort.nope unknown');
    await refused(people.find({ sort: ['tags'] }), 'sort.tags type');
    await refused(people.find({ populate: ['home'] }), 'populate.home unknown');
    await refused(people.find({ limit: -1 }), 'limit type');
    await refused(people.find({ offset: 0.5 }), 'offset type');
    await refused(people.find({ name: 'Ada' } as never), 'name unknown');
    await refused(people.find({ search: 'a'.repeat(1001) }), 'search limit');
  },

  async 'search finds every word, literally and in any case'(context) {
    const { finds } = await openPeople(context);
    await finds({ search: 'OSL' }, 'bob', 'Cy');
    await finds({ search: ' oslo  math ' }, 'Cy');
    await finds({ search: 'éMILE ZÜR' }, 'Émile');
    await finds({ search: 'oslo', where: { age: 100 } }, 'bob');
    await finds({ search: ' ' }, 'Ada', 'bob', 'Cy', 'Émile');
    for (const search of ['%', '_', '(a.k']) await finds({ search }, 'Ada');
    await finds({ search: '\\' }, 'Émile');
    for (const search of ['.*', 'A_a', 'city', '"']) await finds({ search });
  },

  async 'search leaves hidden fields alone, and can be confined to some'(context) {
    const { people, finds } = await openPeople(context);
    await finds({ search: 'secret' });
    await finds({ search: 'oslo', searchFields: ['name', 'home.city'] }, 'bob');
    await finds({ search: 'oslo', searchFields: [] });
    await refused(people.find({ search: '#', searchFields: ['password'] }), 'searchFields.password type');
  },

  async 'sorting puts no value first and breaks ties by id, so pages never overlap'(context) {
    const { people } = await openPeople(context);
    await named(people.find({ sort: ['age'] }), 'Émile', 'Ada', 'Cy', 'bob');
    await named(people.find({ sort: ['-age', '-name'] }), 'bob', 'Cy', 'Ada', 'Émile');
    await named(people.find({ sort: ['name'] }), 'Ada', 'Cy', 'bob', 'Émile');
    await named(people.find({ sort: ['-home.city'] }), 'Émile', 'bob', 'Ada', 'Cy');
    await named(people.find({ sort: ['active', '-id'] }), 'Émile', 'Cy', 'bob', 'Ada');
    await named(people.find({ sort: ['age'], limit: 2, offset: 1 }), 'Ada', 'Cy');
    await named(people.find({ offset: 3 }), 'Émile');
    await named(people.find({ offset: 9 }));
    await named(people.find({ limit: 0 }));
  },
};
