import { type DataRecord, type Field, getOwn, referenceId, type Schema, type StoredFile } from 'omnischema';
import { isFile, isReference, itemOf, type ReferenceField } from 'omnischema/fields';
import { type Content, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { isA } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { loadTitles } from './titles.js';
import { hasValue, shortened, type TitleLookup, valueText } from './values.js';

/** Draws one field of a presented record. */
export type DrawCell = (record: DataRecord) => Content;

const BRIEF = { characters: 60, links: 3 };
const IN_FULL = { characters: Infinity, links: 200 };
/** The stylesheet has this many colours for options. */
const TONES = 6;
export const BLANK = html`<span class="blank" aria-hidden="true">–</span>`;

/** Loads the titles of all that some values refer to, however deep in them. `spell` must word each of them. */
export async function lookUpTitles(
  context: AdminContext,
  spell: (titleFor: TitleLookup) => unknown,
): Promise<TitleLookup> {
  const wanted = new Map<Schema, Set<string>>();
  spell(({ schema }, id) => void wanted.set(schema, (wanted.get(schema) ?? new Set<string>()).add(id)));
  const titles = new Map<Schema, Map<string, string>>();
  for (const [schema, ids] of wanted) titles.set(schema, await loadTitles(context, schema, [...ids]));
  return ({ schema }, id) => titles.get(schema)?.get(id);
}

function listed<Item>(
  context: AdminContext,
  items: readonly Item[],
  most: number,
  draw: (item: Item, index: number) => Content,
): Content {
  const count = items.length - most;
  if (items.length === 0) return BLANK;
  return [items.slice(0, most).map(draw), count > 0 && ` ${context.text('andMore', { count })}`];
}

async function referenceCells(
  context: AdminContext,
  { name }: Field,
  { schema }: ReferenceField,
  records: readonly DataRecord[],
  most: number,
): Promise<DrawCell> {
  const idsIn = (record: DataRecord): unknown[] => [getOwn(record, name)].flat(Infinity).filter(hasValue);
  const titles = await loadTitles(
    context,
    schema,
    records.flatMap((record) => idsIn(record).slice(0, most)),
  );
  const link = (reference: unknown, index: number): Content => {
    const id = String(referenceId(reference));
    const title = titles.get(id);
    const isLinked = title !== undefined && context.hasPages(schema);
    return [
      index > 0 && ', ',
      isLinked ? html`<a href="${context.recordUrl(schema, id)}">${title}</a>` : (title ?? id),
    ];
  };
  return (record) => listed(context, idsIn(record), most, link);
}

function fileCells(context: AdminContext, owner: Schema, field: Field, most: number): DrawCell {
  const isList = field.kind === 'list';
  const item = isList ? field.item : field;
  const isImage = item.kind === 'scalar' && item.type.isBuiltIn('Image');
  return (record) => {
    const files = [getOwn(record, field.name)].flat().filter(hasValue) as StoredFile[];
    return listed(context, files, most, ({ name }, index) => {
      const url = context.fileUrl(owner, record.id as Row['id'], isList ? [field.name, index] : [field.name]);
      return isImage
        ? html`<a class="thumbnail" href="${url}"><img src="${url}" alt="${name}" loading="lazy"></a>`
        : [index > 0 && ', ', html`<a href="${url}">${shortened(name, BRIEF.characters)}</a>`];
    });
  };
}

/** An option keeps its colour in every list, since that goes by its position. */
function toneOf(field: Field, value: unknown): string | number | undefined {
  if (field.kind !== 'scalar') return undefined;
  if (isA(field, 'Boolean')) return value === true ? 'yes' : 'no';
  const position = field.enumValues?.findIndex((option) => option.value === value) ?? -1;
  return position < 0 ? undefined : position % TONES;
}

/**
 * Prepares to draw a field of some presented records, with one query for the titles of all that it refers to. If they
 * are stored records of `owner`, their files get links.
 */
export async function prepareCells(
  context: AdminContext,
  field: Field,
  records: readonly DataRecord[],
  isBrief: boolean,
  owner?: Schema,
): Promise<DrawCell> {
  const most = isBrief ? BRIEF : IN_FULL;
  const item = itemOf(field);
  if (isReference(item)) return referenceCells(context, field, item, records, most.links);
  if (owner && isFile(field.kind === 'list' ? field.item : field))
    return fileCells(context, owner, field, most.links);
  const spell = (record: DataRecord, titleFor: TitleLookup): string =>
    valueText(context, field, getOwn(record, field.name), [record], titleFor);
  const titleFor = await lookUpTitles(context, (note) => records.map((record) => spell(record, note)));
  return (record) => {
    const text = shortened(spell(record, titleFor), most.characters);
    const tone = toneOf(field, getOwn(record, field.name));
    if (text === '') return BLANK;
    return tone === undefined ? text : html`<span class="badge" data-tone="${tone}">${text}</span>`;
  };
}
