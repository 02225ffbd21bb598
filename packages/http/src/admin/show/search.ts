import escapeRegExp from 'lodash/escapeRegExp.js';
import type { Field, Schema } from 'omnischema';
import { codecOf, isReference, isStored } from 'omnischema/fields';
import type { CountOptions } from 'omnischema/store';
import { isA, publicFields, publicPaths } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { namingOf } from './title-fields.js';
import { titleParts } from './title-function.js';

/** The end of a generated id, as a title shows it, or a whole one. Fewer characters would match by chance. */
const ID_LIKE = /^[\da-f-]{10,}$/i;

const isSearchable = (field: Field): boolean =>
  isStored(field) && (isA(field, 'String') || (isA(field, 'Integer') && !codecOf(field, 'stored')));

/** The fields that titles are made of, as far as they can be searched. */
function titleFields(context: AdminContext, schema: Schema): Field[] {
  const { fields, describing } = namingOf(schema, context.view);
  const read = publicFields(schema, context.view).filter(({ name }) =>
    titleParts(schema).names.includes(name),
  );
  const id = schema.getField('id');
  const guessed = fields.length + describing.length === 0 && id ? [id] : fields;
  return [...read, ...guessed].filter(isSearchable);
}

/** Searching through a reference tells of every record at its other end, so it needs `list` there. */
async function listableTarget(context: AdminContext, field: Field): Promise<Schema | undefined> {
  const target = isReference(field) && context.whole(field.schema);
  return target && (await context.may('list', target)) ? target : undefined;
}

/** Takes out what titles put around their values, since no field holds it. */
function withoutFixedWords(search: string, schema: Schema): string {
  return titleParts(schema)
    .words.reduce(
      (rest, word) => rest.replace(new RegExp(`(?<!\\p{L})${escapeRegExp(word)}(?!\\p{L})`, 'giu'), ' '),
      search,
    )
    .trim();
}

/** Finds a record by its own text, number and title, by its id, and by the titles of the records that it refers to. */
export async function searchOptions(
  context: AdminContext,
  schema: Schema,
  typed = '',
): Promise<Pick<CountOptions, 'search' | 'searchFields'>> {
  // Titles put this mark before a number or an id.
  let search = withoutFixedWords(typed.replace(/(?<=^|\s)#(?=\S)/g, ''), schema);
  if (!search) return {};
  const searchFields = new Set(titleFields(context, schema).map(({ name }) => name));
  for (const { name, field } of publicPaths(schema, context.view)) {
    if (isA(field, 'String')) searchFields.add(name);
    const target = await listableTarget(context, field);
    if (!target) continue;
    // A function may read more of a real record than of a made-up one.
    if (typeof target.recordTitle === 'function') searchFields.add(name);
    for (const inner of titleFields(context, target)) searchFields.add(`${name}.${inner.name}`);
    search = withoutFixedWords(search, target) || search;
  }
  const id = schema.getField('id');
  if (id ? isSearchable(id) : ID_LIKE.test(search)) searchFields.add('id');
  return { search, searchFields: [...searchFields] };
}
