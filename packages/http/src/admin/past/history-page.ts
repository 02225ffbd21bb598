import type { DataRecord, Schema } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import type { HistoryEntry } from 'omnischema/store';
import { presentHistory } from '../../resources/history.js';
import { present } from '../../resources/present.js';
import type { AdminContext } from '../admin-context.js';
import { askedPage, pageLinks } from '../list/paging.js';
import { lookUpTitles } from '../show/cells.js';
import { respond } from '../show/layout.js';
import { recordTabs } from '../show/record-tabs.js';
import { loadTitles, titleOf } from '../show/titles.js';
import type { TitleLookup } from '../show/values.js';
import { type Difference, differencesOf, stateBefore } from './differences.js';
import { drawDifference } from './draw-difference.js';

/** An entry, with the record's own values on both sides of it. */
interface Event {
  readonly entry: HistoryEntry;
  readonly differences: readonly Difference[];
  readonly before: DataRecord;
  readonly after: DataRecord;
}

function drawEvent(
  context: AdminContext,
  event: Event,
  users: Map<string, string>,
  titleFor: TitleLookup,
): Html {
  const { action, at, userId } = event.entry;
  const verb = context.text(`history.${action}`);
  const user = userId === undefined ? undefined : (users.get(String(userId)) ?? String(userId));
  const lines = event.differences.map((difference) =>
    drawDifference(context, difference, action === 'create' ? { after: event.after } : event, titleFor),
  );
  return html`<li data-action="${action}">
<div class="headline"><h2>${user === undefined ? verb : context.text('byUser', { action: verb, user })}</h2><time class="muted" datetime="${at.toISOString()}">${context.admin.formats.instant(at)}</time></div>
${lines.length > 0 && html`<dl class="panel details">${lines}</dl>`}
</li>`;
}

/** What happened to a record, the latest first. */
export async function historyPage(context: AdminContext, schema: Schema, id: string): Promise<Response> {
  const { pageSize, users } = context.admin;
  const record = await context.load('history', schema, id);
  const entries = (await presentHistory(context, schema, record)).reverse();
  const pages = Math.ceil(entries.length / pageSize);
  const page = askedPage(context, pages);
  let state = present(schema, record);
  const events = entries
    .slice(0, (page + 1) * pageSize)
    .map((entry) => ({ entry, after: state, before: (state = stateBefore(state, entry)) }))
    .slice(page * pageSize)
    .map((event) => ({ ...event, differences: differencesOf(context, schema.kindOf(record), event.entry) }));

  const userIds = events.map(({ entry }) => entry.userId);
  const names = users ? await loadTitles(context, users, userIds) : new Map<string, string>();
  const draw = (titleFor: TitleLookup): Html[] =>
    events.map((event) => drawEvent(context, event, names, titleFor));
  const items = draw(await lookUpTitles(context, draw));
  const links = pageLinks(context, page, pages, (other) =>
    context.historyUrl(schema, id, context.onward({ page: String(other + 1) })),
  );
  return respond(context, {
    heading: await titleOf(context, schema, record),
    schema,
    isBelowList: true,
    tabs: await recordTabs(context, schema, record, 'history'),
    content:
      items.length > 0
        ? [html`<ol class="history narrow">${items}</ol>`, links]
        : html`<p class="empty narrow">${context.text('noHistory')}</p>`,
  });
}
