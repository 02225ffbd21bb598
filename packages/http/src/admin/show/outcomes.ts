import type { Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';
import { notice } from './layout.js';
import { recordLink } from './titles.js';

/** The parameters by which a write tells the next page what it did. */
export const OUTCOMES = { saved: '_saved', deleted: '_deleted', imported: '_imported' } as const;

/** They hold an id or a number, never words, so a link cannot put a message of its own on the page. */
export async function outcomeNotice(context: AdminContext, schema: Schema): Promise<Content> {
  const id = context.query.get(OUTCOMES.saved);
  if (id !== null) return notice('success', html`<p>${await recordLink(context, schema, id)} was saved.</p>`);
  return (['deleted', 'imported'] as const).map((verb) => {
    const count = Number(context.query.get(OUTCOMES[verb]));
    return (
      count > 0 &&
      notice('success', html`<p>${context.counted(count, 'record was', 'records were')} ${verb}.</p>`)
    );
  });
}
