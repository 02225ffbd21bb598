import { ForbiddenError } from 'omnischema/store';
import { applies, type FormNode } from 'omnischema/forms';
import { type Content, type Html, html } from 'omnischema/html';
import { explain, Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';
import { quote } from '../merge/changes.js';
import { fullLabelOf } from '../form/labels.js';
import { interruption } from '../show/layout.js';
import { isRefusal, reasonOf } from '../show/refusals.js';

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
    // A policy may refuse some values and allow others, so the user can go on from what was typed.
    if (!KEEPS_FORM.has(outcome.status) && !(error instanceof ForbiddenError)) throw outcome;
    return redraw(isRefusal(error) ? new Problem(outcome.status, reasonOf(context, error)) : outcome);
  }
}

/** Without the record, a field whose condition looks at a value with no control cannot be drawn. */
function undrawnEntries(context: AdminContext, node: FormNode): Content {
  if (applies(node))
    return node.kind !== 'input' && node.children.map((child) => undrawnEntries(context, child));
  const control = node.parent?.children.find(({ key }) => key === node.field.when?.field);
  const texts = control && !control.isReadOnly ? [] : quote(node).map(({ text }) => text);
  const value = html`<q>${texts.join(', ')}</q>`;
  return (
    texts.length > 0 && html`<p>${context.markup('cannotBeShown', { label: fullLabelOf(node), value })}</p>`
  );
}

export function failureNotice(context: AdminContext, heading: string, advice: string, root: FormNode): Html {
  return interruption('danger', html`<h2>${heading}</h2><p>${advice}</p>${undrawnEntries(context, root)}`);
}

export function retryNotice(context: AdminContext, { status, message }: Problem, root: FormNode): Html {
  const { text } = context;
  const [heading, advice] =
    status === 403 ? (['notAllowed', 'nothingSaved'] as const) : (['unfinished', 'saveAgain'] as const);
  return failureNotice(
    context,
    text(heading),
    status === 500 ? text(advice) : `${message} ${text(advice)}`,
    root,
  );
}
