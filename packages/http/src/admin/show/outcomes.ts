import type { Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import type { AdminContext } from '../admin-context.js';
import { notice } from './layout.js';
import { linkTo } from './titles.js';

/** The parameters by which a write tells the next page what it did. */
export const OUTCOMES = {
  saved: '_saved',
  restored: '_restored',
  deleted: '_deleted',
  imported: '_imported',
  updated: '_updated',
  /** The position of an action, a dot, and the number of its records. */
  done: '_done',
  repeated: '_repeated',
} as const;

async function sentencesOf(context: AdminContext, schema: Schema): Promise<Content[]> {
  const { query, text, markup } = context;
  const sentences: Content[] = [];
  for (const verb of ['saved', 'restored'] as const) {
    const id = query.get(OUTCOMES[verb]);
    const record = id !== null && (await linkTo(context, schema, id));
    sentences.push(record ? markup(verb, { record }) : id !== null && text('savedUnseen'));
  }
  for (const verb of ['deleted', 'imported', 'updated'] as const) {
    const count = Number(query.get(OUTCOMES[verb]));
    sentences.push(count > 0 && text(verb, { count }));
  }
  const [position = -1, count = 0] = query.get(OUTCOMES.done)?.split('.').map(Number) ?? [];
  const action = context.admin.actions[position];
  const repeat = query.has(OUTCOMES.repeated) && ` ${text('repeated')}`;
  const done = action && count > 0 && [text('actionDone', { label: context.label(action), count }), repeat];
  return [...sentences, done];
}

/** They hold an id or a number, never words, so a link cannot put a message of its own on the page. */
export async function outcomeNotice(context: AdminContext, schema: Schema): Promise<Content> {
  const sentences = await sentencesOf(context, schema);
  return sentences.filter(Boolean).map((sentence) => notice('success', html`<p>${sentence}</p>`));
}
