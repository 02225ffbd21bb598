import type { Schema } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import type { AdminContext } from './admin-context.js';
import { respond } from './show/layout.js';

async function card(context: AdminContext, schema: Schema): Promise<Html> {
  const label = context.label(schema);
  const count = (await context.may('list', schema)) && (await (await context.collection(schema)).count());
  const add = html`<a class="button" href="${context.url(schema, 'new')}">Add<span class="unseen"> to ${label}</span></a>`;
  return html`<li class="card">
<div>
<h2>${count === false ? label : html`<a href="${context.url(schema)}">${label}</a>`}</h2>
${count !== false && html`<p>${context.counted(count, 'record')}</p>`}
${schema.description && html`<p>${schema.description}</p>`}
</div>
${(await context.may('create', schema)) && add}
</li>`;
}

export async function overviewPage(context: AdminContext): Promise<Response> {
  const schemas = await context.reachable('list', 'create');
  const cards = await Promise.all(schemas.map((schema) => card(context, schema)));
  return respond(context, { heading: 'Overview', content: html`<ul class="cards">${cards}</ul>` });
}
