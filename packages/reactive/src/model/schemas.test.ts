import { createRegistry } from 'omnischema';
import { describe, expect, test } from 'vitest';
import { openBoard, sources } from '../fixtures/board.js';
import { Model } from '../index.js';

describe.each(sources.slice(0, 2))('with %s', (_, source) => {
  test('the address of a schema does for a path', () => {
    const { board, data } = openBoard(source);
    const { validationPath } = data.rows[0].$model;
    expect(board.getSchemaForPath(validationPath)).toBe(board.getSchemaForPath('rows.0'));
    expect([{ name: 'z' }, {}].map((row) => board.validate(validationPath, row))).toEqual([true, false]);
    expect(board.errors[0].path).toEqual(['name']);
    for (const address of ['board#/properties/title', '#/properties/title', '/properties/title']) {
      expect(board.getSchemaForPath(address)).toBe(board.getSchemaForPath('title'));
      expect([board.validate(address, 'a'), data.$model.validate(address, 1)]).toEqual([true, false]);
    }
    expect(board.getSchemaForPath('other#/properties/title')).toBeUndefined();
  });

  test('a node validates itself', () => {
    const [filled, blank] = [openBoard(source).data, new Model(source).model];
    expect([filled.rows.$model.validate(), blank.$model.validate()]).toEqual([true, false]);
  });
});

test('a path of the data comes before an address that reads the same', () => {
  const text = { type: 'string' };
  const place = new Model({ properties: { name: text, properties: { type: 'object' } } });
  expect([place.validate('/properties/name', 1), place.errors]).toEqual([true, []]);
  expect(new Model({ properties: { 'a b#%': text } }).validate('#/properties/a b#%', 1)).toBe(false);
});

test('a model of a JSON Schema starts with its defaults, required or not', () => {
  const properties = { score: { type: 'integer', default: 0 }, rows: { type: 'array' } };
  const game = new Model({ type: 'object', properties, required: ['score'] });
  game.model.score++;
  expect(game.toJSON()).toEqual({ score: 1 });
});

test('a change of currency is checked against an amount that only a subtype has', () => {
  const { compile } = createRegistry();
  const Entry = compile({ note: 'String' }, { name: 'Entry', db: { inheritance: 'single' } });
  compile({ price: { type: 'Currency', currency: { field: 'currency' } } }, 'Charge', Entry);
  const bill = new Model(
    compile({ currency: 'CurrencyCode', entry: { type: Entry, db: { persistence: 'embed' } } }),
  );
  bill.model = { currency: 'EUR', entry: { _type: 'Charge', price: 1.5 } };
  Reflect.set(bill.model, 'currency', 'JPY');
  expect(bill.model.currency).toBe('EUR');
});
