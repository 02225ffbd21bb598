import { expect, test } from 'vitest';
import { withholdFields } from '../fields.js';
import { createRegistry, deserialize, serialize } from '../index.js';

const { compile } = createRegistry();
const Item = compile(
  { name: 'String', cost: 'Integer' },
  { name: 'Items', unknown: 'keep', recordTitle: 'name', db: { inheritance: 'single', table: 'item' } },
);
const Book = compile({ margin: 'Integer' }, 'Books', Item);

test('a withheld field never passes as an undeclared key, in a subtype either', () => {
  const view = withholdFields(Item, ['margin', 'cost']);
  expect(view.parse({ _type: 'Books', name: 'Emma', cost: 1, margin: 2, other: 3 })).toEqual({
    _type: 'Books',
    name: 'Emma',
    other: 3,
  });
  expect(view.safeParse({ cost: 1 }, { unknown: 'reject' }).issues?.[0]?.message).toBe('Cost cannot be set.');
  expect(withholdFields(Item, ['cost', 'margin'])).toBe(view);
});

test("a record's title is inherited and serialised, unless a view lacks its field; a table's name is not inherited", () => {
  const schemas = [Book, deserialize(serialize([Item])).Items, Item.omit(['name'])];
  expect(schemas.map((schema) => schema?.recordTitle)).toEqual(['name', 'name', undefined]);
  expect([Item.db.table, Book.db.table]).toEqual(['item', undefined]);
  expect(() => compile({ name: 'String' }, { recordTitle: 'nmae' })).toThrow('Did you mean "name"?');
});
