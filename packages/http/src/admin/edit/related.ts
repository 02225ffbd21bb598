import type { Schema } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import { isReference } from 'omnischema/fields';
import type { Row } from 'omnischema/store';
import { familyOf, nameOf } from '../../resources/families.js';
import { type PublicPath, publicPaths } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { equalityName } from '../list/typed-filters.js';
import { sumsOf } from '../list/sums.js';
import { linkButton } from '../show/layout.js';
import { recordTable } from '../show/table.js';

/** The records of one schema that point at a record through one path. */
export interface Relation {
  readonly schema: Schema;
  readonly path: PublicPath;
  readonly label: string;
  readonly total: number;
  /** The list page that shows them. */
  readonly url: string;
}

const MOST_ROWS = 10;

function pathsTo(context: AdminContext, kind: Schema, holder: Schema): PublicPath[] {
  return publicPaths(holder, context.view).filter(
    ({ field }) =>
      isReference(field) && familyOf(field.schema).some((member) => nameOf(member) === nameOf(kind)),
  );
}

/** What points at a record, among the schemas that the request may list. */
export async function relationsOf(context: AdminContext, schema: Schema, record: Row): Promise<Relation[]> {
  const listed = await context.permitted('list');
  // A family's list already holds the records of its kinds.
  const holders = listed.filter((holder) => !listed.some((other) => familyOf(other).indexOf(holder) > 0));
  const relations = holders.flatMap((holder) =>
    pathsTo(context, schema.kindOf(record), holder).map(async (path, _, all) => ({
      schema: holder,
      path,
      label:
        all.length > 1 || holder === schema
          ? `${context.label(holder)} (${context.label(path)})`
          : context.label(holder),
      total: await (await context.collection(holder)).count({ where: { [path.name]: record.id } }),
      url: context.url(holder, '', { [equalityName(path.name)]: String(record.id) }),
    })),
  );
  return Promise.all(relations);
}

async function section(
  context: AdminContext,
  { schema, path, label, total, url }: Relation,
  id: Row['id'],
): Promise<Html> {
  const { text } = context;
  const collection = await context.collection(schema);
  const filter = { where: { [path.name]: id } };
  const records = await collection.find({ ...filter, sort: ['-id'], limit: MOST_ROWS });
  const canBePreset = !path.isMany && context.view(schema, 'create').getField(path.name) !== undefined;
  const mayAdd = canBePreset && (await context.may('create', schema));
  const table =
    total > 0 &&
    (await recordTable(context, schema, records, {
      caption: label,
      footer: await sumsOf(context, collection, filter, { shown: records.length, total }),
      without: path.isMany ? undefined : path.name,
    }));
  return html`<section class="related">
<div class="headline"><h2>${label} <span class="count">${context.admin.formats.count(total)}</span></h2><div class="actions">
${total > 0 && linkButton(url, text('showAll'))}${mayAdd && linkButton(context.url(schema, 'new', { [path.name]: String(id) }), text('addTo', { label: context.label(schema) }))}
</div></div>
${table || html`<p class="empty">${text('noneRefers')}</p>`}
</section>`;
}

export async function relatedSections(context: AdminContext, schema: Schema, record: Row): Promise<Html[]> {
  const relations = await relationsOf(context, schema, record);
  return Promise.all(relations.map((relation) => section(context, relation, record.id)));
}
