import { getOwn, type Schema, ValidationError } from 'omnischema';
import { isCaseInsensitive } from 'omnischema/fields';
import type { Choice } from 'omnischema/forms';
import type { Row } from 'omnischema/store';
import { isA, publicFields } from '../../resources/paths.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { searchOptions } from './search.js';
import { namingOf, titleOrder } from './title-fields.js';
import { titlesOf } from './titles.js';

export const MOST_CHOICES = 50;

export interface Matches {
  readonly choices: readonly Choice[];
  /** More records match than are offered. */
  readonly isCut: boolean;
}

/** Records of one name are told apart by a text such as an email or a code, or else by their ids. */
async function labelled(context: AdminContext, schema: Schema, records: readonly Row[]): Promise<Choice[]> {
  const titles = await titlesOf(context, schema, records);
  const handle = publicFields(schema, context.view).find(
    (field) =>
      isA(field, 'String') &&
      (isCaseInsensitive(field) || field.db.unique) &&
      !namingOf(schema, context.view).fields.includes(field),
  );
  return records.map((record, index) => {
    const title = titles[index] as string;
    if (titles.indexOf(title) === titles.lastIndexOf(title)) return { value: record.id, label: title };
    const text = handle && getOwn(present(schema, record), handle.name);
    return { value: record.id, label: `${title} (${typeof text === 'string' ? text : record.id})` };
  });
}

async function matching(context: AdminContext, schema: Schema, search: string): Promise<Row[]> {
  const collection = await context.collection(schema);
  const query = {
    ...(await searchOptions(context, schema, search)),
    canReach: context.canReach,
    sort: titleOrder(schema, context.view),
    collate: true,
    limit: MOST_CHOICES + 1,
  };
  try {
    const [byId, byText] = await Promise.all([
      search ? collection.get(search) : null,
      collection.find(query),
    ]);
    return byId ? [byId, ...byText.filter(({ id }) => id !== byId.id)] : byText;
  } catch (error) {
    // Too long a search must not cost the user the form that it was typed in.
    if (error instanceof ValidationError) return [];
    throw error;
  }
}

/** The first records that match some words or an id. `undefined` if the request may not list them. */
export async function findChoices(
  context: AdminContext,
  target: Schema,
  search = '',
): Promise<Matches | undefined> {
  const schema = context.whole(target);
  if (!(await context.may('list', schema))) return undefined;
  const records = await matching(context, schema, search.trim());
  return {
    choices: await labelled(context, schema, records.slice(0, MOST_CHOICES)),
    isCut: records.length > MOST_CHOICES,
  };
}
