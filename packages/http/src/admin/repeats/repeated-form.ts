import isEqual from 'lodash/isEqual.js';
import type { Schema } from 'omnischema';
import { type FormNode, findNode, labelOf, liveValue, pathOf } from 'omnischema/forms';
import { type Html, html } from 'omnischema/html';
import { type Row, verifyPassword } from 'omnischema/store';
import type { AdminContext } from '../admin-context.js';
import { RecordForm } from '../form/record-form.js';
import { controlsIn, type Posted } from '../form/posted.js';
import { isUnseen, slotsOf } from '../merge/baseline.js';
import { Submission } from '../merge/submission.js';
import { interruption } from '../show/layout.js';
import { recordLink } from '../show/titles.js';
import type { Creation } from './create-once.js';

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
  record: Row,
  howToRepeat: string,
): Promise<Html> {
  return interruption(
    'warning',
    html`<h2>This has been saved already</h2>
<p>${await recordLink(context, schema, String(record.id))} was added with the same values after you opened this page. If you pressed the button twice, all is done.</p>
<p>Nothing more was saved. If someone else added it, ${howToRepeat}.</p>`,
  );
}

/** What to tell someone whose form met the record of an earlier Save. Nothing, if that holds just what they typed. */
export async function repeatNotice(
  context: AdminContext,
  schema: Schema,
  { record, foundBy }: Creation,
  typed: FormNode,
  posted: Posted,
): Promise<Html | undefined> {
  if (foundBy === undefined || typed.kind === 'input') return undefined;
  if (foundBy === 'values') return twinNotice(context, schema, record, 'save this form again to add another');
  const stored = new RecordForm(context, schema.view('create') as Schema, record).nodes();
  const submission = new Submission(typed, posted);
  const differing = [...slotsOf(typed).values()].filter((node) => {
    const other = findNode(stored, pathOf(node));
    // A blank id was left to the store.
    const isLeftOut = node.key === 'id' && node.kind === 'input' && node.text === '';
    return !isLeftOut && other !== undefined && !submission.agrees(node, other);
  });
  const labels = [...differing, ...(await unprovenSecrets(typed, stored, foundBy === 'ticket'))].map(labelOf);
  if (labels.length === 0) return undefined;
  return interruption(
    'warning',
    html`<h2>This form has been saved before</h2>
<p>${await recordLink(context, schema, String(record.id))} is stored already, and may differ from this form in: ${labels.join(', ')}.</p>
<p>Nothing more was saved. Open that record to change it, or save this form again to add another.</p>`,
  );
}
