import type { Issue } from 'omnischema';
import { fieldsWithin, isReference, isSecret } from 'omnischema/fields';
import { isOnStep, progressAt, type Step, stepsOf } from '../controls/steps.js';
import { type FormNode, nodesIn } from '../model/nodes.js';
import { follow } from '../values/find.js';
import { parseForm } from '../values/parse-form.js';
import { markName } from './marks.js';

/** A page cannot hand a password, or a file that was not staged, on to the next. */
function cannotBeCarried(node: FormNode): boolean {
  if (node.isReadOnly) return false;
  return (
    fieldsWithin(node.field, (field) => !isReference(field)).some(isSecret) ||
    [...nodesIn(node)].some(
      (inner) =>
        inner.kind === 'input' && (inner.notation === 'secret' || inner.upload || inner.needsRetyping),
    )
  );
}

/** The steps of a form that is posted page by page. What a page cannot hand on is asked for on the last one. */
export const pagesOf = (root: FormNode): Step[] => stepsOf(root, cannotBeCarried);

/** The name and value of a submit button that checks the step and goes on, goes back, or goes to a step. */
export function stepInput(root: FormNode, to: 'next' | 'back' | Step): [name: string, value: string] {
  return [markName('do', root), typeof to === 'string' ? to : `step:${to.index}`];
}

/**
 * Moves to the step that a post asks for, unless the one that it leaves has issues. It returns those, or `undefined`
 * if the post is not about steps. A new record is only saved from its last step, so before that saving means "Next".
 */
export function turnPage(root: FormNode, verb: string | undefined): Issue[] | undefined {
  const { form } = root;
  const from = form.step;
  const pages = from === undefined ? [] : pagesOf(root);
  const page = pages[from ?? 0];
  if (!page) return undefined;
  const next = progressAt(pages, page.index + 1)?.current;
  const hasNext = next && next.index > page.index;

  if (verb === 'next' || (verb === undefined && hasNext && form.record === undefined)) {
    const issues = (parseForm(root).issues ?? []).filter(({ path }) =>
      isOnStep(follow(root, path, false)[0], page),
    );
    if (issues.length === 0 && hasNext) form.step = next.index;
    return issues;
  }
  if (verb === 'back')
    form.step = pages.findLast(({ index, isShown }) => isShown && index < page.index)?.index ?? from;
  else if (verb?.startsWith('step:')) form.step = pages[Number(verb.slice('step:'.length))]?.index ?? from;
  else return undefined;
  return [];
}
