/** Of a form's hidden marks, only these change with what the user does. */
const EDITS = /^(?!\$)|^\$(?:rows|group|kind|key|clear|picked):/;

/** What a form holds, whatever step it is on. */
function contentsOf(form: HTMLFormElement): string {
  const entries = [...new FormData(form)].map(([name, value]) => [
    name,
    typeof value === 'string' ? value : value.name,
  ]);
  const filled = entries.filter(([name = '', value]) => value !== '' && EDITS.test(name));
  return filled
    .map((entry) => JSON.stringify(entry))
    .sort()
    .join();
}

/** Has the browser ask before unsaved work is left. It gives a function that tells whether there is any. */
export function warnOfUnsavedWork(form: HTMLFormElement): () => boolean {
  // A page that answers a post holds what was typed on the one before.
  const saved = form.hasAttribute('data-unsaved') ? undefined : contentsOf(form);
  const hasUnsavedWork = (): boolean => contentsOf(form) !== saved;
  let isSent = false;
  addEventListener('submit', (event) => (isSent = event.target === form && !event.defaultPrevented));
  form.addEventListener('input', () => (isSent = false));
  form.addEventListener('sent', () => (isSent = true));
  addEventListener('beforeunload', (event) => {
    if (!isSent && hasUnsavedWork()) event.preventDefault();
  });
  return hasUnsavedWork;
}
