import { createHash } from 'node:crypto';
import type { Schema } from 'omnischema';
import { type FormNode, labelOf, nameOf } from 'omnischema/forms';
import { type Content, type Html, html } from 'omnischema/html';
import type { Row } from 'omnischema/store';
import { present } from '../../resources/present.js';
import { holdsWithheld } from '../../resources/withheld.js';
import type { AdminVisit } from '../admin-visit.js';
import { prepareCells } from '../show/cells.js';
import { notice } from '../show/layout.js';
import type { RecordForm } from './form.js';
import { controlsIn, type Posted, postedText } from './nodes.js';

const VERSION = '$version:';
const BASELINE = '$baseline:';
const DIGEST_LENGTH = 12;

const fieldNodes = (root: FormNode): FormNode[] => (root.kind === 'group' ? root.children : []);

/** Only what the page showed goes in, so a digest tells nothing more. */
function textsIn(node: FormNode): string[] {
  return controlsIn(node)
    .filter(({ notation, isReadOnly }) => notation !== 'secret' && !isReadOnly)
    .map(({ text }) => text.replace(/\r\n?/g, '\n'));
}

function digestOf(node: FormNode): string {
  return createHash('sha256')
    .update(JSON.stringify(textsIn(node)))
    .digest('base64url')
    .slice(0, DIGEST_LENGTH);
}

/** The hidden inputs that say which version of a record a form shows, and what each field held in it. */
export function versionInputs(form: RecordForm, record: Row): Record<string, string> {
  return { [VERSION]: String(record._version), [BASELINE]: fieldNodes(form.nodes()).map(digestOf).join('.') };
}

export function isStale(posted: Posted, record: Row): boolean {
  return (postedText(posted, VERSION) ?? String(record._version)) !== String(record._version);
}

/** A control that was not posted leaves its field as it is stored. */
function without(posted: Posted, node: FormNode): Posted {
  const own = nameOf(node);
  return posted.filter(([name]) => name.replace(/^\$\w+:/, '').split('.', 1)[0] !== own);
}

function hasWithheldRows(node: FormNode): boolean {
  if (node.kind === 'list') return holdsWithheld(node.field, node.stored);
  return node.kind !== 'input' && node.children.some(hasWithheldRows);
}

function conflictNotice(differences: readonly Html[]): Html {
  return notice(
    'warning',
    html`<h2>Someone else saved this record first</h2>
<p>Nothing of yours has been saved yet. The form keeps what you typed, and has their changes in the fields that you left alone. Check it, then save again.</p>
${differences.length > 0 && html`<ul>${differences}</ul>`}`,
  );
}

/** Merges a form with a record that has changed since it was drawn, field by field. Where both changed, the form wins. */
export async function mergeConflict(
  visit: AdminVisit,
  schema: Schema,
  form: RecordForm,
  record: Row,
  posted: Posted,
): Promise<{ posted: Posted; notice: Content }> {
  const baseline = postedText(posted, BASELINE)?.split('.') ?? [];
  const typed = fieldNodes(form.nodes(posted));
  const shown = present(schema, record);
  const differences: Html[] = [];
  let merged = posted;
  for (const [index, theirs] of fieldNodes(form.nodes()).entries()) {
    const mine = typed[index] as FormNode;
    if ([baseline[index], digestOf(mine)].includes(digestOf(theirs))) continue;
    const label = html`<strong>${labelOf(theirs)}</strong>`;
    const value = (await prepareCells(visit, theirs.field, [shown], false))(shown);
    if (digestOf(mine) === baseline[index]) {
      merged = without(merged, theirs);
      differences.push(html`<li>${label}: they changed it to <q>${value}</q>.</li>`);
    } else if (hasWithheldRows(theirs)) {
      // Their rows may have moved, so the form's rows could be given each other's hidden values.
      merged = without(merged, theirs);
      const texts = textsIn(mine).filter(Boolean).join(', ');
      differences.push(
        html`<li>${label}: you both changed it, and the form now shows theirs. You had typed <q>${texts}</q>.</li>`,
      );
    } else {
      differences.push(html`<li>${label}: you both changed it. Saving replaces their <q>${value}</q>.</li>`);
    }
  }
  return { posted: merged, notice: conflictNotice(differences) };
}
