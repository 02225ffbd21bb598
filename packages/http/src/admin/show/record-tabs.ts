import type { Schema } from 'omnischema';
import { attributes, type Content, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';

/** The links between a record and its history, if it has one that the request may see. */
export async function recordTabs(
  context: AdminContext,
  schema: Schema,
  record: Row,
  current: 'record' | 'history',
): Promise<Content> {
  if (!schema.db.history || !(await context.allows('history', schema, record))) return undefined;
  const tab = (name: typeof current, href: string): Content =>
    html`<a${attributes({ href, 'aria-current': name === current && 'page' })}>${context.text(name)}</a>`;
  const query = context.onward();
  return html`<nav class="tabs" aria-label="${context.text('aboutRecord')}">${tab('record', context.recordUrl(schema, record.id, query))}${tab('history', context.historyUrl(schema, record.id, query))}</nav>`;
}
