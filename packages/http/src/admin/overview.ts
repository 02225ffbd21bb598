import type { Schema } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import type { AdminVisit } from './admin-visit.js';
import { respond } from './show/layout.js';

async function card(visit: AdminVisit, schema: Schema): Promise<Html> {
  const label = visit.label(schema);
  const count = (await visit.may('list', schema)) && (await (await visit.collection(schema)).count());
  const add = html`<a class="button" href="${visit.url(schema, 'new')}">Add<span class="unseen"> to ${label}</span></a>`;
  return html`<li class="card">
<div>
<h2>${count === false ? label : html`<a href="${visit.url(schema)}">${label}</a>`}</h2>
${count !== false && html`<p>${visit.counted(count, 'record')}</p>`}
${schema.description && html`<p>${schema.description}</p>`}
</div>
${(await visit.may('create', schema)) && add}
</li>`;
}

export async function overviewPage(visit: AdminVisit): Promise<Response> {
  const schemas = await visit.reachable('list', 'create');
  const cards = await Promise.all(schemas.map((schema) => card(visit, schema)));
  return respond(visit, { heading: 'Overview', content: html`<ul class="cards">${cards}</ul>` });
}
