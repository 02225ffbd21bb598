import { type DataRecord, type Field, getOwn, referenceId } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import { isReference, itemOf } from 'omnischema/fields';
import type { AdminContext } from '../admin-context.js';
import { loadTitles } from './titles.js';
import { hasValue, shortened, valueText } from './values.js';

/** Draws one field of a presented record. */
export type DrawCell = (record: DataRecord) => Content;

const BRIEF = { characters: 60, links: 3 };
const IN_FULL = { characters: Infinity, links: 200 };
const BLANK = html`<span class="blank" aria-hidden="true">–</span>`;

/** Prepares to draw a field of some presented records, with one query for the titles of all that it refers to. */
export async function prepareCells(
  context: AdminContext,
  field: Field,
  records: readonly DataRecord[],
  isBrief: boolean,
): Promise<DrawCell> {
  const most = isBrief ? BRIEF : IN_FULL;
  const item = itemOf(field);
  if (!isReference(item)) {
    return (record) =>
      shortened(valueText(context, field, getOwn(record, field.name), [record]), most.characters) || BLANK;
  }
  const idsIn = (record: DataRecord): unknown[] =>
    [getOwn(record, field.name)].flat(Infinity).filter(hasValue);
  const titles = await loadTitles(
    context,
    item.schema,
    records.flatMap((record) => idsIn(record).slice(0, most.links)),
  );
  const link = (reference: unknown, index: number): Content => {
    const id = String(referenceId(reference));
    const title = titles.get(id);
    const isLinked = title !== undefined && context.hasPages(item.schema);
    return [
      index > 0 && ', ',
      isLinked ? html`<a href="${context.recordUrl(item.schema, id)}">${title}</a>` : (title ?? id),
    ];
  };
  return (record) => {
    const ids = idsIn(record);
    const more = ids.length - most.links;
    return ids.length === 0 ? BLANK : [ids.slice(0, most.links).map(link), more > 0 && ` and ${more} more`];
  };
}
