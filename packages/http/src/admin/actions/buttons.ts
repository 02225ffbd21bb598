import type { Schema } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';
import type { AdminAction } from '../options.js';
import { createNonce, TICKET } from '../repeats/ticket.js';
import { hiddenInputs, linkButton } from '../show/layout.js';
import { actionsOf, keyOf, offeredFor } from './offers.js';

/** The parameters that name the action, and that say that it was begun on a record's page and leads back there. */
export const ACTION = '_action';
export const FROM_RECORD = '_record';
/** Begins the name of a hidden input for each record that a page showed, whose value is its version. */
export const SHOWN = '$shown:';

/** The hidden inputs of a form that runs an action once, for these records as they are now. */
export const actionInputs = (records: readonly Row[]): Record<string, string> => ({
  ...Object.fromEntries(records.map(({ id, _version }) => [SHOWN + id, String(_version)])),
  [TICKET]: createNonce(),
});

async function offered(
  context: AdminContext,
  schema: Schema,
  records: readonly Row[],
): Promise<AdminAction[]> {
  const actions = actionsOf(context, schema);
  const offers = await Promise.all(actions.map((action) => offeredFor(context, schema, action, records)));
  return actions.filter((_, index) => offers[index]?.length);
}

/** An action that asks for nothing runs at once. */
export async function recordButtons(context: AdminContext, schema: Schema, record: Row): Promise<Html[]> {
  return (await offered(context, schema, [record])).map((action) => {
    const label = context.label(action);
    const query = context.onward({ [ACTION]: keyOf(action), [FROM_RECORD]: '1' });
    if (action.form)
      return linkButton(context.url(schema, 'action', { ...query, id: String(record.id) }), label);
    const inputs = hiddenInputs(Object.entries(actionInputs([record])));
    return html`<form method="post" action="${context.url(schema, 'action', query)}">${inputs}<button class="button">${label}</button></form>`;
  });
}

/** For the form around a list, which submits the ticked ids. */
export async function bulkButtons(
  context: AdminContext,
  schema: Schema,
  records: readonly Row[],
): Promise<Html[]> {
  return (await offered(context, schema, records)).map(
    (action) =>
      html`<button class="button" formaction="${context.url(schema, 'action')}" name="${ACTION}" value="${keyOf(action)}">${context.label(action)}</button>`,
  );
}
