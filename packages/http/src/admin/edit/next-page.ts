import type { Schema } from 'omnischema';
import { isReference } from 'omnischema/fields';
import { type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';
import { redirect } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { type Posted, postedText } from '../form/posted.js';

/** The name of the buttons that save, whose values say where to go next. */
const NEXT = '$next:';

/** The references that a link from a related record fills in for a new one. */
export function presetOf({ query }: AdminContext, schema: Schema): Record<string, string> {
  const references = schema.fields.filter(isReference).map(({ name }) => name);
  return Object.fromEntries([...query].filter(([name]) => references.includes(name)));
}

export function saveButton(context: AdminContext, next: 'edit' | 'new'): Html {
  const text = context.text(next === 'edit' ? 'saveAndContinue' : 'saveAndAdd');
  return html`<button class="omni-button" name="${NEXT}" value="${next}">${text}</button>`;
}

/** Goes where the button said, or else to the list, or else to a page that the user may see. */
export async function afterSaving(
  context: AdminContext,
  schema: Schema,
  record: Row,
  posted: Posted,
): Promise<Response> {
  const next = postedText(posted, NEXT);
  const query = { [OUTCOMES.saved]: String(record.id) };
  if (next === undefined && (await context.may('list', schema)))
    return redirect(context.listUrl(schema, query));
  const staysOn = next !== 'new' && (await context.allows('read', schema, record));
  if (staysOn) return redirect(context.recordUrl(schema, record.id, context.onward(query)));
  // An edit can take a record out of its editor's sight.
  if (!(await context.may('create', schema))) return redirect(context.listUrl(schema, query));
  return redirect(context.url(schema, 'new', context.onward({ ...presetOf(context, schema), ...query })));
}
