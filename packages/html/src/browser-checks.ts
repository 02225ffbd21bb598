import { type Attributes, type FormNode, nodesIn } from 'omnischema/forms';

/**
 * What the browser checks before it posts. A date input posts a half-typed date as blank, so with one on the page no
 * button may skip the checks. Then they must be its `dates` alone, or a blank required field would stop "Add".
 * With `none`, as under `novalidate`, dates are text boxes.
 */
export type BrowserChecks = 'all' | 'dates' | 'none';

/** Whether a form has a date input or a calendar, and may have buttons other than the one that saves. */
export function hasDatesAndButtons(root: FormNode, hasOwnButtons: boolean): boolean {
  const nodes = [...nodesIn(root)].filter((node) => !node.isReadOnly);
  return (
    nodes.some((node) => node.kind === 'input' && /date|time/.test(node.notation)) &&
    (hasOwnButtons ||
      nodes.some(
        ({ kind, parent, field }) => field.when || (kind !== 'input' && (parent || kind !== 'group')),
      ))
  );
}

/** A control's attributes without those that make a browser refuse a post. */
export function withoutChecks(given: Attributes): Attributes {
  const { required, minLength: _, ...own } = given;
  if (required) own['aria-required'] = 'true';
  if (own.type === 'email' || own.type === 'url') return { ...own, type: 'text', autoCapitalize: 'none' };
  return own.type === 'date' || own.type === 'time' ? { ...own, min: undefined, max: undefined } : own;
}
