import isEqual from 'lodash/isEqual.js';
import type { Schema } from 'omnischema';
import { type FormNode, findNode, labelOf, liveValue, pathOf } from 'omnischema/forms';
import { type Html, html } from 'omnischema/html';
import { type Row, verifyPassword } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';
import { newForm } from '../form/forms.js';
import { controlsIn, type Posted } from '../form/posted.js';
import { isUnseen, slotsOf } from '../merge/baseline.js';
import { Submission } from '../merge/submission.js';
import { interruption } from '../show/layout.js';
import { recordLink } from '../show/titles.js';
import { type Creation, isDoubtful } from './create-once.js';

/** The typed passwords that the record is not known to have. Only the page that made a record may test them. */
async function unprovenSecrets(typed: FormNode, stored: FormNode, mayTest: boolean): Promise<FormNode[]> {
  const unproven = [];
  for (const box of controlsIn(typed)) {
    if (!isUnseen(box) || box.text === '' || box.field.confirms !== undefined) continue;
    const value = findNode(stored, pathOf(box))?.stored;
    if (!mayTest || (!isEqual(value, liveValue(box)) && !(await verifyPassword(box.text, value))))
      unproven.push(box);
  }
  return unproven;
}

/** A twin is most likely the person's own, but two people can enter the same. So it is theirs to decide. */
export async function twinNotice(
  context: AdminContext,
  schema: Schema,
  record: Row | undefined,
  howToRepeat: string,
): Promise<Html> {
  const link = record && (await recordLink(context, schema, String(record.id)));
  return interruption(
    'warning',
    html`<h2>${context.text('twin')}</h2>
<p>${link ? context.markup('twinFound', { record: link }) : context.text('repeated')}</p>
<p>${context.text('twinAdvice', { advice: howToRepeat })}</p>`,
  );
}

/** What to tell someone whose form met the record of an earlier Save. Nothing, if that holds just what they typed. */
export async function repeatNotice(
  context: AdminContext,
  schema: Schema,
  creation: Creation,
  typed: FormNode,
  posted: Posted,
): Promise<Html | undefined> {
  const { record, foundBy } = creation;
  if (foundBy === undefined || typed.kind === 'input') return undefined;
  if (!record || isDoubtful(creation))
    return twinNotice(context, schema, record, context.text('twinSaveAgain'));
  const stored = newForm(context, schema, record).nodes();
  const submission = new Submission(typed, posted);
  const differing = [...slotsOf(typed).values()].filter((node) => {
    const other = findNode(stored, pathOf(node));
    // A blank id was left to the store.
    const isLeftOut = node.key === 'id' && node.kind === 'input' && node.text === '';
    // A file is stored under another key than it was staged under.
    const isUpload = node.kind === 'input' && node.notation === 'file';
    return !isLeftOut && !isUpload && other !== undefined && !submission.agrees(node, other);
  });
  const labels = [...differing, ...(await unprovenSecrets(typed, stored, foundBy === 'ticket'))].map(labelOf);
  if (labels.length === 0) return undefined;
  const link = await recordLink(context, schema, String(record.id));
  return interruption(
    'warning',
    html`<h2>${context.text('repeat')}</h2>
<p>${context.markup('repeatDiffers', { record: link, labels: labels.join(', ') })}</p>
<p>${context.text('repeatAdvice')}</p>`,
  );
}
