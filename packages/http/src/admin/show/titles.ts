import { compileValue, type DataRecord, type Field, getOwn, referenceId, type Schema } from 'omnischema';
import { isReference } from 'omnischema/fields';
import { type Content, type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { isA } from '../../resources/paths.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { namingOf } from './title-fields.js';
import { shortened, valueText } from './values.js';

const LONGEST_TITLE = 80;
/** Ids that a store made begin with the time, so it is their ends that differ. */
const GENERATED_ID = /^[\da-f]{14}(?=[\da-f]{10}$)/;

const shortId = (id: Row['id']): string => `#${String(id).replace(GENERATED_ID, '')}`;

/** What the schema's own function calls a record. It sees only what the user may, which may be too little for it. */
function calculatedTitle(context: AdminContext, kind: Schema, record: Row): string {
  const { recordTitle } = kind;
  if (typeof recordTitle !== 'function') return '';
  try {
    const visible = context.view(kind, 'public').sanitize(record) as DataRecord;
    return String(recordTitle({ ...visible, id: record.id }) ?? '').trim();
  } catch {
    return '';
  }
}

function ownTitle(context: AdminContext, schema: Schema, record: Row): string {
  const kind = schema.kindOf(record);
  const calculated = calculatedTitle(context, kind, record);
  if (calculated) return calculated;
  const shown = present(schema, record);
  const parts = namingOf(kind, context.view).fields.map((field) => {
    const text = valueText(context, field, getOwn(shown, field.name), [shown]);
    return text && isA(field, 'Integer') && !field.enumValues ? `#${text}` : text;
  });
  return parts.join(' ').trim();
}

/** The titles of some records, in their order. One that has no name is described by what it refers to, and when. */
export async function titlesOf(
  context: AdminContext,
  schema: Schema,
  records: readonly Row[],
  followsReferences = true,
): Promise<string[]> {
  const own = records.map((record) => ownTitle(context, schema, record));
  const nameless = records.filter((_, index) => own[index] === '');
  const describingOf = (record: Row): readonly Field[] =>
    namingOf(schema.kindOf(record), context.view).describing;
  const referenced = new Map<Field, Map<string, string>>();
  for (const field of new Set(nameless.flatMap(describingOf))) {
    if (!isReference(field) || !followsReferences) continue;
    const ids = nameless.map((record) => getOwn(record, field.name));
    referenced.set(field, await loadTitles(context, field.schema, ids, false));
  }
  function description(record: Row): string {
    const shown = present(schema, record);
    const parts = describingOf(record).map((field) => {
      const value = getOwn(shown, field.name);
      return isReference(field)
        ? referenced.get(field)?.get(String(value))
        : valueText(context, field, value, [shown]);
    });
    return parts.filter(Boolean).join(' · ');
  }
  return records.map((record, index) =>
    shortened(own[index] || description(record) || shortId(record.id), LONGEST_TITLE),
  );
}

export async function titleOf(context: AdminContext, schema: Schema, record: Row): Promise<string> {
  return (await titlesOf(context, schema, [record]))[0] as string;
}

/** The titles of those referenced records that exist and that the request may read, by id. */
export async function loadTitles(
  context: AdminContext,
  target: Schema,
  references: readonly unknown[],
  followsReferences = true,
): Promise<Map<string, string>> {
  const schema = context.whole(target);
  const given = new Set(references.flatMap((reference) => referenceId(reference)?.toString() || []));
  // Text from a form may be no id of this schema at all, which a filter would refuse.
  const declared = schema.getField('id');
  const ids = [...given].filter((id) => !declared || compileValue(declared).is(id, { convert: true }));
  if (ids.length === 0) return new Map();
  const found = await (await context.collection(schema)).find({ where: { id: { in: ids } }, convert: true });
  const records = await context.allowedAmong('read', schema, found);
  const titles = await titlesOf(context, schema, records, followsReferences);
  return new Map(records.map(({ id }, index) => [String(id), titles[index] as string]));
}

/** A link to a record, if the request may read it. */
export async function linkTo(context: AdminContext, schema: Schema, id: string): Promise<Html | undefined> {
  const title = (await loadTitles(context, schema, [id])).get(id);
  return title === undefined ? undefined : html`<a href="${context.recordUrl(schema, id)}">${title}</a>`;
}

/** Names a record in a sentence. */
export async function recordLink(context: AdminContext, schema: Schema, id: string): Promise<Content> {
  return (await linkTo(context, schema, id)) ?? context.text('theRecord');
}
