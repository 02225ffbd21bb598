import { adoptForm, all, parseHtml } from './dom.js';

/** A form's markup, with what was typed written into it. Passwords and files are left out. */
function markupOf(form: HTMLFormElement): string {
  for (const input of all<HTMLInputElement>(form, 'input:not([type=password], [type=file], [type=hidden])')) {
    if (input.type === 'checkbox' || input.type === 'radio') input.defaultChecked = input.checked;
    else input.defaultValue = input.value;
  }
  for (const option of all<HTMLOptionElement>(form, 'option')) option.defaultSelected = option.selected;
  const copy = form.cloneNode(true) as HTMLFormElement;
  for (const preview of all(copy, '.chosen-image')) preview.remove();
  // The parser drops a line end that follows the tag.
  for (const area of all<HTMLTextAreaElement>(copy, 'textarea')) area.textContent = `\n${area.value}`;
  return copy.outerHTML;
}

/**
 * After Back, a browser puts what was typed into the page as the server sent it, whose rows and options may no longer
 * be those that it was typed in. So the form is kept whole, in its entry of the history.
 */
export function keepForBack(form: HTMLFormElement, hasUnsavedWork: () => boolean): void {
  form.setAttribute('autocomplete', 'off');
  const [navigation] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[];
  const markup: unknown = navigation?.type === 'back_forward' && history.state;
  const kept = typeof markup === 'string' && parseHtml(markup).querySelector('form');
  if (kept) {
    adoptForm(form, kept);
    form.dispatchEvent(new Event('sent'));
  }
  const keep = (): void => history.replaceState(hasUnsavedWork() ? markupOf(form) : null, '');
  addEventListener('beforeunload', keep);
  // Safari on a phone has no such event.
  addEventListener('pagehide', keep);
}
