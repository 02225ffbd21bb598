import type { Schema } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';
import { redirect } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { type Posted, postedText } from '../form/posted.js';

/** The name of the buttons that save, whose values say where to go next. */
const NEXT = '$next:';

export function saveButton(next: 'edit' | 'new'): Html {
  const text = next === 'edit' ? 'Save and continue' : 'Save and add another';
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
  const staysOn = next !== 'new' && (await context.mayWith('read', schema, record));
  return redirect(
    staysOn ? context.recordUrl(schema, record.id, context.onward(query)) : context.url(schema, 'new', query),
  );
}
