import { isReference } from 'omnischema/fields';
import { type Content, type Html, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';
import { fullLabelOf } from '../form/labels.js';
import { interruption } from '../show/layout.js';
import { loadTitles } from '../show/titles.js';
import type { Change, Quote } from './changes.js';

const MOST_CHANGES = 50;

/** Each takes the quoted value, or `false` for a blank. */
const SENTENCES: Record<Change['kind'], (value: Content) => Content> = {
  changed: (value) => (value ? html`they changed it to ${value}.` : 'they cleared it.'),
  added: (value) => html`they added ${value || 'it'}.`,
  removed: (value) => html`they removed ${value || 'a row'}.`,
  moved: () => 'they changed the order of the rows.',
  bothChanged: (value) =>
    value
      ? html`you both changed it. Saving replaces their ${value}.`
      : 'they cleared it, and you changed it. Saving keeps yours.',
  bothMoved: () => 'you both changed the order of the rows. Saving keeps yours.',
  removedByMe: (value) =>
    html`you removed a row that they changed. Saving removes their ${value || 'change'}.`,
  removedByThem: () => 'they removed or replaced the row that you changed. Saving adds yours as a new row.',
  typedInVain: (value) =>
    html`after their change this field no longer applies, so it will not be saved. You had entered ${value || 'a value'}.`,
  switchedOff: (value) =>
    html`after your change this field no longer applies. Saving removes their ${value}.`,
};

async function wordsOf(context: AdminContext, { control: { field }, text }: Quote): Promise<string> {
  if (!isReference(field)) return text;
  return (await loadTitles(context, field.schema, [text])).get(text) ?? text;
}

async function describe(context: AdminContext, { kind, node, quotes }: Change): Promise<Html> {
  const words = await Promise.all(quotes.map((quote) => wordsOf(context, quote)));
  const value = words.length > 0 && html`<q>${words.join(', ')}</q>`;
  return html`<li><strong>${fullLabelOf(node)}</strong>: ${SENTENCES[kind](value)}</li>`;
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
    html`<h2>Someone else saved this record first</h2>
<p>This time nothing was saved. The form now has their changes together with yours. Check it, then save again.</p>
<ul>${items}${rest > 0 && html`<li>They made ${context.counted(rest, 'more change')}.</li>`}</ul>`,
  );
}
