import Joi from 'joi';
import { createRegistry } from 'omnischema';
import { expect, test } from 'vitest';
import { plugin } from './classic.js';

const { compile } = createRegistry();
const internal = { type: 'Integer', required: true, ui: { exclude: true } };
const Contact = compile({
  lastName: { type: 'LastName', required: true },
  age: 'Integer',
  ownerId: internal,
  rows: [compile({ city: 'City' })],
});
plugin();
plugin();
const good = { lastName: 'Lovelace', age: 36, ownerId: 1, rows: [{ city: 'London' }] };

test('a good record comes back converted', () => {
  const validator = Contact.getValidator();
  expect(validator.validate({ ...good, age: '36' })).toEqual(good);
  expect(validator.isValid({ ...good, age: '36' })).toEqual(good);
});

test('a bad record throws or gives false, and lastError names the fields until one passes', () => {
  const validator = Contact.getValidator();
  expect(() => validator.validate({ ownerId: 1 })).toThrow('lastName: Last name is required');
  expect(validator.isValid({ ...good, age: 'old', rows: [{ city: 7 }] })).toBe(false);
  expect(validator.lastError).toBe('age: Age must be a number\nrows.0.city: City must be text');
  validator.isValid(good);
  expect(validator.lastError).toBeUndefined();
});

test('ignoreKeys are dropped at every depth, from a copy', () => {
  const record = { ...good, _id: 'a', rows: [{ city: 'London', _id: 'b' }] };
  expect(Contact.getValidator().isValid(record)).toBe(false);
  expect(Contact.getValidator().isValid(record, ['_id'])).toEqual(good);
  expect(record.rows[0]._id).toBe('b');
  record.rows.push(record);
  expect(Contact.getValidator().isValid(record, '_id')).toBe(false);
});

test.each(['toObject', 'toJSON'])('it takes a database document that has %s', (method) => {
  class Document {
    [method]() {
      return { ...good, _id: 'a', __v: 0 };
    }
  }
  expect(Contact.getValidator().validate(new Document())).toEqual(good);
});

test('uiOnly leaves internal fields out', () => {
  expect(Contact.getValidator(true).isValid({ lastName: 'L' })).toEqual({ lastName: 'L', rows: [] });
  expect(Contact.getValidator(true).isValid(good)).toBe(false);
  expect(Object.keys(Contact.getJoiSchemaDef(true))).toEqual(['lastName', 'age', 'rows']);
});

test("getJoiSchemaDef gives keys for Joi's own object", () => {
  const schema = Joi.object({ ...Contact.getJoiSchemaDef(), token: Joi.string() });
  expect(schema.validate({ ...good, age: '36', token: 't' })).toEqual({ value: { ...good, token: 't' } });
  expect(schema.validate({ ...good, age: 1.5 }).error.details[0].path).toEqual(['age']);
});

test('uiOnly reaches embedded schemas', () => {
  const Row = compile({ sku: 'String', cost: { type: 'Integer', required: true, ui: { exclude: true } } });
  const record = { rows: [{ sku: 'A' }] };
  expect(
    compile({ rows: [Row] })
      .getValidator(true)
      .isValid(record),
  ).toEqual(record);
});
