import { compile, type Schema } from 'omnischema';
import { expectTypeOf } from 'vitest';
import type { Collection, Store, Stored } from './index.js';

const name = { type: 'String', required: true } as const;
const Country = compile({ id: { type: 'Integer', required: true }, name }, 'Country');
const Author = compile(
  {
    name,
    born: 'Date',
    country: Country,
    books: [{ schema: 'TypedBook', db: { foreignKeyField: 'author' } }],
  },
  'Author',
);
const Book = compile(
  {
    name,
    author: { type: Author, required: true },
    editors: [Author],
    reviews: [compile({ by: Author, extra: 'Any' })],
  },
  'TypedBook',
);

declare module 'omnischema' {
  interface SchemaMap {
    TypedBook: typeof Book;
  }
}

declare const store: Store;
const books = store.collection(Book);

const book = await books.create({ name: 'Notes', author: 'id' });
expectTypeOf(book).toEqualTypeOf<Stored<typeof Book>>();
expectTypeOf(book.id).toEqualTypeOf<string>();
expectTypeOf(book.author).toEqualTypeOf<string>();
expectTypeOf(book.editors).toEqualTypeOf<string[]>();
expectTypeOf(book.reviews).toEqualTypeOf<{ by?: string; extra?: unknown }[]>();

for (const { author, editors, reviews } of await books.find({ populate: ['author.country', 'reviews.by'] })) {
  expectTypeOf(author.id).toEqualTypeOf<string>();
  expectTypeOf(author.born).toEqualTypeOf<Date | undefined>();
  expectTypeOf(author.country?.id).toEqualTypeOf<number | undefined>();
  expectTypeOf(editors).toEqualTypeOf<string[]>();
  expectTypeOf(reviews[0]?.by?.country).toEqualTypeOf<number | undefined>();
  // What a store returns can be given back to it.
  await books.create({ name: 'Sequel', author });
}

for (const author of await store.collection(Author).find({ populate: ['books'] })) {
  expectTypeOf(author.books.map((each) => each.author)).toEqualTypeOf<string[]>();
}

await books.update(book.id, (current) => ({ ...current, name: current.name.trim() }));
// @ts-expect-error the author is required
await books.create({ name: 'Notes' });
// @ts-expect-error an id has no name
expectTypeOf(book.author.name);

// A helper for any collection keeps the type of its records.
const findAll = <Of extends Schema<unknown>>(collection: Collection<Of>) => collection.find();
expectTypeOf(await findAll(books)).toEqualTypeOf<Stored<typeof Book>[]>();

declare const extended: Store & { raw(): string };
expectTypeOf(extended.as({ id: 1 }).transaction(async (tx) => tx.raw())).toEqualTypeOf<Promise<string>>();
expectTypeOf(extended.collection(Country).upsert({ id: 1 }, {})).toEqualTypeOf<
  Promise<Stored<typeof Country>>
>();
expectTypeOf(
  extended.collection(Country).updateMany({ where: {} }, (country) => ({ name: country.name.trim() })),
).toEqualTypeOf<Promise<number>>();
// @ts-expect-error to remove every record must be asked for
void extended.collection(Country).removeMany({});
// @ts-expect-error only a transaction has a commit
extended.afterCommit(() => {});
