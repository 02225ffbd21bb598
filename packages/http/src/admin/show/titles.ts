import { compileValue, type Field, getOwn, referenceId, type Schema } from 'omnischema';
import { isStored } from 'omnischema/fields';
import { type Content, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { isA, publicFields } from '../../resources/paths.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { shortened } from './values.js';

const TITLE_NAMES = ['title', 'name', 'label', 'subject'];
const LONGEST_TITLE = 80;
/** Ids that a store made begin with the time, so it is their ends that differ. */
const GENERATED_ID = /^[\da-f]{14}(?=[\da-f]{10}$)/;

/** The fields that name a record: its title or name, a person's names, or else its first text. */
export function titleFields(schema: Schema): Field[] {
  const texts = publicFields(schema).filter(
    (field) => isStored(field) && isA(field, 'String') && !field.enumValues && field.name !== 'id',
  );
  const named =
    texts.find(({ name }) => TITLE_NAMES.includes(name)) ?? texts.find((field) => isA(field, 'FullName'));
  if (named) return [named];
  const person = ['FirstName', 'LastName'].flatMap((type) => texts.find((field) => isA(field, type)) ?? []);
  return person.length > 0
    ? person
    : texts.filter((field) => !isA(field, 'Text', 'CreditCardNumber')).slice(0, 1);
}

/** People go by their last names. */
export function titleOrder(schema: Schema): string[] {
  return titleFields(schema)
    .map(({ name }) => name)
    .reverse();
}

export function titleOf(schema: Schema, record: Row): string {
  const shown = present(schema, record);
  const parts = titleFields(schema).map(({ name }) => getOwn(shown, name));
  const title = parts
    .filter((part) => typeof part === 'string')
    .join(' ')
    .trim();
  return shortened(title || `#${String(record.id).replace(GENERATED_ID, '')}`, LONGEST_TITLE);
}

/** The titles of those referenced records that exist and that the request may read, by id. */
export async function loadTitles(
  context: AdminContext,
  target: Schema,
  references: readonly unknown[],
): Promise<Map<string, string>> {
  const schema = context.whole(target);
  const collection = await context.collection(schema);
  const given = new Set(references.flatMap((reference) => referenceId(reference)?.toString() ?? []));
  // Text from a form may be no id of this schema at all, which a filter would refuse.
  const declared = schema.getField('id');
  const ids = [...given].filter((id) => !declared || compileValue(declared).is(id, { convert: true }));
  const titles = new Map<string, string>();
  if (ids.length === 0) return titles;
  for (const record of await collection.find({ where: { id: { in: ids } }, convert: true })) {
    if (await context.mayWith('read', schema, record)) titles.set(String(record.id), titleOf(schema, record));
  }
  return titles;
}

/** Begins a sentence about a record: with a link to it, if the request may read it. */
export async function recordLink(context: AdminContext, schema: Schema, id: string): Promise<Content> {
  const title = (await loadTitles(context, schema, [id])).get(id);
  return title === undefined ? 'The record' : html`<a href="${context.recordUrl(schema, id)}">${title}</a>`;
}
