import { isReference } from 'omnischema/fields';
import { type Content, type Html, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';
import { fullLabelOf } from '../form/labels.js';
import { interruption } from '../show/layout.js';
import { loadTitles } from '../show/titles.js';
import type { Change, Quote } from './changes.js';

const MOST_CHANGES = 50;

function sentence({ text, markup }: AdminContext, kind: Change['kind'], value: Content): Content {
  if (kind === 'moved' || kind === 'bothMoved' || kind === 'removedByThem') return text(`conflict.${kind}`);
  return value || kind === 'switchedOff'
    ? markup(`conflict.${kind}`, { value })
    : text(`conflict.${kind}.blank`);
}

async function wordsOf(context: AdminContext, { control: { field }, text }: Quote): Promise<string> {
  if (!isReference(field)) return text;
  return (await loadTitles(context, field.schema, [text])).get(text) ?? text;
}

async function describe(context: AdminContext, { kind, node, quotes }: Change): Promise<Html> {
  const words = await Promise.all(quotes.map((quote) => wordsOf(context, quote)));
  const value = words.length > 0 && html`<q>${words.join(', ')}</q>`;
  const label = html`<strong>${fullLabelOf(node)}</strong>`;
  return html`<li>${context.markup('labelled', { label, value: sentence(context, kind, value) })}</li>`;
}

const isClash = ({ kind }: Change): boolean => !['changed', 'added', 'removed', 'moved'].includes(kind);

export async function conflictNotice(context: AdminContext, changes: readonly Change[]): Promise<Html> {
  // Where something would be lost, it is said first, and never cut off.
  const listed = [
    ...changes.filter(isClash),
    ...changes.filter((change) => !isClash(change)).slice(0, MOST_CHANGES),
  ];
  const items = await Promise.all(listed.map((change) => describe(context, change)));
  const rest = changes.length - listed.length;
  return interruption(
    'warning',
    html`<h2>${context.text('conflict')}</h2>
<p>${context.text('conflictAdvice')}</p>
<ul>${items}${rest > 0 && html`<li>${context.text('conflict.more', { count: rest })}</li>`}</ul>`,
  );
}
