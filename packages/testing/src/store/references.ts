import assert from 'node:assert/strict';
import type { Collection, Store } from 'omnischema/store';
import {
  ABSENT_ID,
  type CaseContext,
  type Cases,
  countSuccesses,
  fails,
  hexId,
  named,
  refused,
} from './support.js';

type Library = Record<'authors' | 'books' | 'tags', Collection> & { store: Store };

async function openLibrary({ compile, open }: CaseContext): Promise<Library> {
  const Tag = compile({ name: 'String' }, 'Tag');
  const Author = compile(
    {
      name: 'String',
      mentor: { schema: 'Author' },
      books: [{ schema: 'Book', db: { foreignKeyField: 'author' } }],
    },
    'Author',
  );
  const Book = compile(
    { name: 'String', author: Author, tags: [Tag], reviews: [compile({ by: Author })] },
    'Book',
  );
  const store = await open([Author]);
  const [authors, books, tags] = [Author, Book, Tag].map((schema) => store.collection(schema));
  return { store, authors, books, tags } as unknown as Library;
}

export const referenceCases: Cases = {
  async 'a referenced record is written as its id'(context) {
    const { authors, books, tags } = await openLibrary(context);
    const ada = await authors.create({ name: 'Ada' });
    const tag = await tags.create({});
    const book = await books.create({
      name: 'Notes',
      author: { ...ada, name: 'Changed' },
      tags: [tag, tag.id],
      reviews: [{ by: ada }],
    });
    assert.deepEqual(await books.get(book.id), {
      ...book,
      author: ada.id,
      tags: [tag.id, tag.id],
      reviews: [{ by: ada.id }],
    });
    assert.deepEqual(await authors.get(ada.id), ada);
    await books.create({ name: 'Anonymous' });
    for (const where of [
      { author: ada.id },
      { author: ada },
      { tags: tag.id },
      { 'reviews.by': { in: [ada.id] } },
    ]) {
      await named(books.find({ where }), 'Notes');
    }
    await named(books.find({ where: { author: null, tags: { ne: tag.id } } }), 'Anonymous');
    await named(books.find({ where: { author: 'nonsense' } }));
  },

  async 'populate fills references, in lists, in rows and onwards'(context) {
    const { authors, books, tags } = await openLibrary(context);
    const mary = await authors.create({ name: 'Mary' });
    const ada = await authors.create({ name: 'Ada', mentor: mary });
    const [old, rare] = await tags.createMany([{ name: 'old' }, { name: 'rare' }]);
    const [book, bare] = await books.createMany([
      { author: ada, tags: [rare, old], reviews: [{ by: mary }, {}] },
      {},
    ]);
    const filled = {
      ...book,
      author: { ...ada, mentor: mary },
      tags: [rare, old],
      reviews: [{ by: mary }, {}],
    };
    assert.deepEqual(await books.find({ populate: ['author.mentor', 'tags', 'reviews.by'] }), [filled, bare]);
    assert.deepEqual(await books.update(book?.id as string, filled), { ...book, _version: 2 });
    assert.deepEqual((await books.update(book?.id as string, { tags: [old] })).tags, [old?.id]);
  },

  async 'a foreign-key field is filled on request, shows in JSON, and is never stored'(context) {
    const { authors, books } = await openLibrary(context);
    const ada = await authors.create({ name: 'Ada', books: [ABSENT_ID] });
    const bob = await authors.create({ name: 'Bob' });
    const written = await books.createMany([
      { name: 'One', author: ada },
      { name: 'Two', author: ada },
    ]);
    const found = await authors.find({ populate: ['books'] });
    assert.deepEqual(JSON.parse(JSON.stringify(found)), [
      { ...ada, books: written },
      { ...bob, books: [] },
    ]);
    assert.deepEqual(await authors.update(ada.id, found[0]), { id: ada.id, _version: 2, name: 'Ada' });
  },

  async 'a reference to a missing record is refused'(context) {
    const { authors, books, tags } = await openLibrary(context);
    const tag = await tags.create({});
    await refused(books.create({ author: ABSENT_ID }), 'author rule');
    await refused(books.create({ author: tag.id }), 'author rule');
    await refused(books.create({ author: { name: 'Unsaved' } }), 'author rule');
    await refused(books.createMany([{}, { tags: [tag.id, 'nonsense'] }]), '1.tags.1 rule');
    const { id } = await books.create({});
    await refused(books.update(id, { reviews: [{ by: ABSENT_ID }] }), 'reviews.0.by rule');
    assert.deepEqual([await books.count(), await authors.count()], [1, 0]);
  },

  async 'a record that others point at cannot be removed'(context) {
    const { authors, books, tags } = await openLibrary(context);
    const [ada, tag] = [await authors.create({}), await tags.create({})];
    const { id } = await books.create({ author: ada, tags: [tag] });
    await fails(authors.remove(ada.id), 'ConflictError');
    await fails(tags.remove(tag.id), 'ConflictError');
    await books.update(id, { author: null, reviews: [{ by: ada }] });
    await fails(authors.remove(ada.id), 'ConflictError');
    await books.remove(id);
    await authors.update(ada.id, { mentor: ada.id });
    assert.deepEqual([await authors.remove(ada.id), await tags.remove(tag.id)], [true, true]);
  },

  async 'a removal and a new reference never both succeed'(context) {
    const { authors, books } = await openLibrary(context);
    for (const { id } of await authors.createMany([{}, {}, {}])) {
      assert.equal(await countSuccesses([authors.remove(id), books.create({ author: id })]), 1);
    }
  },

  async 'references hold inside maps, tuples, unions and recursions'({ compile, open }) {
    const [Cat, Dog] = [compile({}, 'Cat'), compile({}, 'Dog')];
    const Branch = compile({ cat: Cat, next: { schema: 'Branch', db: { persistence: 'embed' } } }, 'Branch');
    const Home = compile(
      {
        byRoom: { map: Cat },
        pair: { tuple: ['Integer', Cat] },
        pet: { anyOf: [Dog, Cat] },
        tree: { type: Branch, db: { persistence: 'embed' } },
      },
      'Home',
    );
    const store = await open([Home]);
    const [cats, homes] = [store.collection(Cat), store.collection(Home)];
    const places = {
      'byRoom.hall': (id: string) => ({ byRoom: { hall: id } }),
      'pair.1': (id: string) => ({ pair: [1, id] }),
      pet: (id: string) => ({ pet: id }),
      'tree.next.next.cat': (id: string) => ({ tree: { next: { next: { cat: id } } } }),
    };
    for (const [path, homeFor] of Object.entries(places)) {
      await refused(homes.create(homeFor(ABSENT_ID) as never), `${path} rule`);
      const cat = await cats.create({});
      const home = await homes.create(homeFor(cat.id) as never);
      await fails(cats.remove(cat.id), 'ConflictError');
      await homes.remove(home.id);
      assert.equal(await cats.remove(cat.id), true);
    }
  },

  async 'load takes records that point at each other, all or none'({ compile, open }) {
    const Team = compile({ lead: { schema: 'Employee', required: true } }, 'Team');
    const Employee = compile(
      { team: { type: Team, required: true }, friends: [{ schema: 'Employee' }] },
      'Employee',
    );
    const store = await open([Team, Employee]);
    const [team, ada, bob] = [hexId(1), hexId(2), hexId(3)];
    const staff = [
      { id: ada, team, friends: [bob] },
      { id: bob, team, friends: [ada] },
    ];
    await refused(store.load({ Employee: staff, Team: [{ id: team, lead: ABSENT_ID }] }), 'Team.0.lead rule');
    await refused(store.load({ Employee: staff, Teams: [] }), 'Teams unknown');
    assert.equal(await store.collection(Employee).count(), 0);
    await store.load({ Team: [{ id: team, lead: bob }], Employee: staff });
    assert.deepEqual(
      await store.collection(Employee).find(),
      staff.map((record) => ({ ...record, _version: 1 })),
    );
  },
};
