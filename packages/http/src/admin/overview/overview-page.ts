import type { Schema } from 'omnischema';
import { type Html, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';
import { abridged, respond } from '../show/layout.js';
import { monthChart } from './chart.js';

async function card(context: AdminContext, schema: Schema): Promise<Html> {
  const { text, settings } = context;
  const label = context.label(schema);
  const count = (await context.may('list', schema)) && (await (await context.collection(schema)).count());
  const add = html`<a class="button" href="${context.url(schema, 'new')}">${abridged(text('add'), text('addTo', { label }))}</a>`;
  const { description } = schema;
  return html`<li class="card">
<div>
<h2>${count === false ? label : html`<a href="${context.url(schema)}">${label}</a>`}</h2>
${count !== false && html`<p>${text('records', { count })}</p>`}
${description && html`<p>${settings.translate?.('description', { description }) ?? description}</p>`}
</div>
${(await context.may('create', schema)) && add}
${Boolean(count) && (await monthChart(context, schema))}
</li>`;
}

export async function overviewPage(context: AdminContext): Promise<Response> {
  const schemas = await context.reachable('list', 'create');
  const cards = await Promise.all(schemas.map((schema) => card(context, schema)));
  return respond(context, {
    heading: context.text('overview'),
    content: html`<ul class="cards">${cards}</ul>`,
  });
}
