import type { Field, Schema } from 'omnischema';
import { isReference, isStored, memoize } from 'omnischema/fields';
import { isA, publicFields } from '../../resources/paths.js';
import type { Views } from '../../resources/views.js';

/** How the records of a schema get their titles from their fields. */
export interface Naming {
  /** They name a record, as a title or a person's two names do. */
  readonly fields: readonly Field[];
  /** They describe a record that has no name, as a customer and a date do. */
  readonly describing: readonly Field[];
}

const TITLE_NAMES = /^(?:title|name|label|subject|headline|displayName|username)$/;
const NAME_ENDINGS = /(?:[a-z](?:Name|Title)|_(?:name|title))$/;
const NUMBER_NAMES = /^(?:number|no|code|sku|reference|ref)$/;
const NUMBER_ENDINGS = /(?:[a-z](?:Number|No|Code)|_(?:number|no|code))$/;
/** Texts that say something about a record, and that nobody would call it by. */
const DETAILS = [
  'Text',
  'Url',
  'Phone',
  'CreditCardNumber',
  'Uuid',
  'StreetAddress',
  'City',
  'State',
  'PostalCode',
  'Country',
  'CurrencyCode',
];

export const isDated = (field: Field): boolean => isA(field, 'DateTime') && !isA(field, 'Time');

function isNumbering(field: Field): boolean {
  if (!isA(field, 'String', 'Integer') || isA(field, ...DETAILS)) return false;
  const isOwn = field.isRequired || Boolean(field.db.unique);
  return (
    Boolean(field.db.sequence) || NUMBER_NAMES.test(field.name) || (isOwn && NUMBER_ENDINGS.test(field.name))
  );
}

function guessFields(schema: Schema, fields: readonly Field[]): Field[] {
  const texts = fields.filter((field) => isA(field, 'String'));
  const plain = texts.filter((field) => !isA(field, ...DETAILS));
  const typed = (type: string): Field[] => texts.filter((field) => isA(field, type)).slice(0, 1);
  const named = texts.find(({ name }) => TITLE_NAMES.test(name)) ?? typed('FullName')[0];
  const person = [...typed('FirstName'), ...typed('LastName')];
  if (named || person.length > 0) return named ? [named] : person;
  const id = schema.getField('id');
  // An optional remark says less of an order than its customer does, or its own number.
  const hasBetter = fields.some((field) => isReference(field) && field.isRequired) || id?.db.sequence;
  const guess =
    fields.find(isNumbering) ??
    plain.find(({ name }) => NAME_ENDINGS.test(name)) ??
    plain.find(({ isRequired }) => isRequired) ??
    (hasBetter ? undefined : plain[0]);
  return guess ? [guess] : [];
}

function guessDescribing(schema: Schema, fields: readonly Field[]): Field[] {
  const id = schema.getField('id');
  // An id that a person typed, or that counts the records, is what they are known by.
  if (id && !isA(id, 'Uuid') && typeof id.default !== 'function') return [];
  const references = fields.filter(isReference).sort((a, b) => Number(b.isRequired) - Number(a.isRequired));
  const dates = fields.filter(isDated);
  const date = dates.find(({ readOnly }) => !readOnly) ?? dates[0];
  const amount = fields.find((field) => isA(field, 'Currency'));
  const [first, second] = references;
  const facts = [first, date, amount, second].filter((field) => field !== undefined).slice(0, 2);
  if (facts.length > 0) return facts;
  return fields
    .filter((field) => isA(field, 'String') && !isA(field, 'CreditCardNumber', 'Uuid'))
    .slice(0, 1);
}

function workOutNaming(schema: Schema, views: Views): Naming {
  const visible = publicFields(schema, views).filter(isStored);
  const declared = visible.find(({ name }) => name === schema.recordTitle);
  const candidates = visible.filter(({ name, enumValues, when }) => name !== 'id' && !enumValues && !when);
  if (declared && isReference(declared)) return { fields: [], describing: [declared] };
  const fields = declared ? [declared] : guessFields(schema, candidates);
  return {
    fields,
    describing: guessDescribing(
      schema,
      candidates.filter((field) => !fields.includes(field)),
    ),
  };
}

const namings = memoize((views: Views) => memoize((schema: Schema) => workOutNaming(schema, views)));

/** The field that `recordTitle` names, or else a guess among those that the user may see. */
export const namingOf = (schema: Schema, views: Views): Naming => namings(views)(schema);

/** The paths that put records in the order of their titles. People go by their last names. */
export function titleOrder(schema: Schema, views: Views): string[] {
  const { fields } = namingOf(schema, views);
  return fields.flatMap((field) => (isA(field, 'String', 'Number', 'DateTime') ? field.name : [])).reverse();
}
