import type { Schema } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import type { AdminVisit } from '../admin-visit.js';
import { redirect } from '../show/layout.js';
import { OUTCOMES } from '../show/outcomes.js';
import { type Posted, postedText } from './nodes.js';

/** The name of the buttons that save, whose values say where to go next. */
const NEXT = '$next:';

export function saveButton(next: 'edit' | 'new'): Html {
  const text = next === 'edit' ? 'Save and continue' : 'Save and add another';
  return html`<button class="omni-button" name="${NEXT}" value="${next}">${text}</button>`;
}

/** Goes where the button said, or else to the list, or else to a page that the user may see. */
export async function afterSaving(
  visit: AdminVisit,
  schema: Schema,
  record: Row,
  posted: Posted,
): Promise<Response> {
  const next = postedText(posted, NEXT);
  const query = { [OUTCOMES.saved]: String(record.id) };
  if (next === undefined && (await visit.may('list', schema))) return redirect(visit.listUrl(schema, query));
  const staysOn = next !== 'new' && (await visit.mayWith('read', schema, record));
  return redirect(
    staysOn ? visit.recordUrl(schema, record.id, visit.onward(query)) : visit.url(schema, 'new', query),
  );
}
