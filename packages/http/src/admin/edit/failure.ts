import { applies, type FormNode } from 'omnischema/forms';
import { type Content, type Html, html } from 'omnischema/html';
import { explain, Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { quote } from '../merge/changes.js';
import { fullLabelOf } from '../form/labels.js';
import { interruption } from '../show/layout.js';

/** The record is gone, is changing too fast, or cannot be reached. None is the fault of what was typed. */
const KEEPS_FORM = new Set([404, 409, 500]);

/** Runs a save. If it fails for a reason that may pass, `redraw` gives the form back in place of an error page. */
export async function keepingForm(
  context: AdminContext,
  save: () => Promise<Response>,
  redraw: (problem: Problem) => Promise<Response>,
): Promise<Response> {
  try {
    return await save();
  } catch (error) {
    const outcome = explain(error, context.request, context.settings);
    if (!(outcome instanceof Problem)) return outcome;
    if (!KEEPS_FORM.has(outcome.status)) throw outcome;
    return redraw(outcome);
  }
}

/** Without the record, a field whose condition looks at a value with no control cannot be drawn. */
function undrawnEntries(node: FormNode): Content {
  if (applies(node)) return node.kind !== 'input' && node.children.map(undrawnEntries);
  const control = node.parent?.children.find(({ key }) => key === node.field.when?.field);
  const texts = control && !control.isReadOnly ? [] : quote(node).map(({ text }) => text);
  return (
    texts.length > 0 &&
    html`<p>${fullLabelOf(node)} cannot be shown now. It held <q>${texts.join(', ')}</q>.</p>`
  );
}

export function failureNotice(heading: string, advice: string, root: FormNode): Html {
  return interruption('danger', html`<h2>${heading}</h2><p>${advice}</p>${undrawnEntries(root)}`);
}

export function retryNotice({ message }: Problem, root: FormNode): Html {
  const advice = `${message} The form holds what you typed. Save again in a moment: nothing will be stored twice.`;
  return failureNotice('Saving did not finish', advice, root);
}
