import isEqual from 'lodash/isEqual.js';
import type { Schema } from 'omnischema';
import { type FormNode, findNode, labelOf, liveValue, pathOf } from 'omnischema/forms';
import { type Html, html } from 'omnischema/html';
import { verifyPassword } from 'omnischema/store';
import type { AdminVisit } from '../admin-visit.js';
import { RecordForm } from '../edit/form.js';
import { controlsIn, type Posted } from '../edit/nodes.js';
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

/** What to tell someone whose form met the record of an earlier Save. Nothing, if that holds just what they typed. */
export async function repeatNotice(
  visit: AdminVisit,
  schema: Schema,
  { record, foundBy }: Creation,
  typed: FormNode,
  posted: Posted,
): Promise<Html | undefined> {
  if (foundBy === undefined || typed.kind === 'input') return undefined;
  const stored = new RecordForm(visit, schema.view('create') as Schema, record).nodes();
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
<p>${await recordLink(visit, schema, String(record.id))} is stored already, and may differ from this form in: ${labels.join(', ')}.</p>
<p>Nothing more was saved. Open that record to change it, or save this form again to add another.</p>`,
  );
}
