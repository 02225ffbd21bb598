import assert from 'node:assert/strict';
import type { Collection } from 'omnischema/store';
import { type CaseContext, type Cases, fails, named, refused } from './support.js';

async function openZoo({
  compile,
  open,
}: CaseContext): Promise<Record<'animals' | 'dogs' | 'puppies' | 'cats' | 'kennels', Collection>> {
  const Animal = compile(
    { name: { type: 'String', db: { unique: true } } },
    { name: 'Animal', db: { inheritance: 'single' } },
  );
  const Dog = compile(
    {
      breed: { type: 'String', required: true },
      chip: { type: 'String', db: { unique: true } },
      tricks: ['String'],
    },
    'Dog',
    Animal,
  );
  const Puppy = compile({ weeks: 'Integer' }, 'Puppy', Dog);
  const Cat = compile({ chip: 'String', rival: Dog }, 'Cat', Animal);
  const Kennel = compile({ dog: Dog, guest: Animal }, 'Kennel');
  const schemas = { animals: Animal, dogs: Dog, puppies: Puppy, cats: Cat, kennels: Kennel };
  const store = await open(schemas);
  return Object.fromEntries(
    Object.entries(schemas).map(([key, schema]) => [key, store.collection(schema)]),
  ) as never;
}

export const subtypeCases: Cases = {
  async 'a child has its own collection by default'({ compile, open }) {
    const Person = compile({ name: { type: 'String', db: { unique: true } } }, 'Person');
    const Contact = compile({ phone: 'Phone' }, 'Contact', Person);
    const store = await open([Person, Contact]);
    const contact = await store.collection(Contact).create({ name: 'Ada' });
    assert.deepEqual(contact, { id: contact.id, _version: 1, name: 'Ada' });
    assert.equal(await store.collection(Person).get(contact.id), null);
    await store.collection(Person).create({ name: 'Ada' });
  },

  async 'a family shares one collection, and each record is of its own kind'(context) {
    const { animals, dogs, puppies, cats } = await openZoo(context);
    const all = [
      await animals.create({ name: 'Nemo' }),
      await dogs.create({ name: 'Rex', breed: 'Boxer' }),
      await animals.create({ _type: 'Puppy', name: 'Bit', breed: 'Pug', weeks: 9 }),
      await cats.create({ name: 'Tom' }),
    ];
    assert.deepEqual(
      all.map(({ _type }) => _type),
      ['Animal', 'Dog', 'Puppy', 'Cat'],
    );
    assert.deepEqual(await animals.find(), all);
    await named(dogs.find(), 'Rex', 'Bit');
    await named(animals.find({ where: { _type: 'Dog' } }), 'Rex');
    await named(animals.find({ where: { breed: 'Pug' } }), 'Bit');
    await named(animals.find({ search: 'box' }), 'Rex');
    assert.equal(await puppies.count(), 1);
    const catId = all[3]?.id as string;
    assert.deepEqual([await dogs.get(catId), await dogs.remove(catId)], [null, false]);
    await fails(dogs.update(catId, {}), 'NotFoundError');
    await refused(dogs.create({ _type: 'Cat' }), '_type enum');
  },

  async 'an update through the parent checks and keeps the child’s fields'(context) {
    const { animals, dogs } = await openZoo(context);
    const rex = await dogs.create({ name: 'Rex', breed: 'Boxer' });
    await animals.update(rex.id, { breed: 'Pug' });
    await refused(animals.update(rex.id, { breed: null }), 'breed required');
    await refused(animals.update(rex.id, { weeks: 3 }), 'weeks unknown');
    await refused(animals.update(rex.id, { _type: 'Cat' }), '_type rule');
    assert.deepEqual(await dogs.get(rex.id), { ...rex, _version: 2, breed: 'Pug' });
  },

  async 'a unique field binds the kinds that declare it'(context) {
    const { dogs, puppies, cats } = await openZoo(context);
    await dogs.create({ name: 'Rex', breed: 'Boxer', chip: '1' });
    await cats.createMany([{ chip: '1' }, { chip: '1' }]);
    await refused(cats.create({ name: 'Rex' }), 'name unique');
    await refused(puppies.create({ breed: 'Pug', chip: '1' }), 'chip unique');
  },

  async 'a reference takes its own kind and that kind’s descendants'(context) {
    const { animals, puppies, cats, kennels } = await openZoo(context);
    const bit = await puppies.create({ breed: 'Pug' });
    const tom = await cats.create({ rival: bit });
    await refused(kennels.create({ dog: tom.id }), 'dog rule');
    await fails(animals.remove(bit.id), 'ConflictError');
    const kennel = await kennels.create({ dog: bit, guest: tom });
    assert.deepEqual(await kennels.get(kennel.id, { populate: ['dog', 'guest.rival'] }), {
      ...kennel,
      dog: bit,
      guest: { ...tom, rival: bit },
    });
  },
};
