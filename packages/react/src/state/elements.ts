import { type FormNode, idOf, type InputNode, nodesIn, setText } from 'omnischema/forms';

export const CHECKED_RADIO = '[type=radio]:checked';
const FOCUSABLE =
  ':is(input, select, textarea, button, [tabindex]):not([disabled], [type=hidden], [aria-hidden=true])';

/** Focuses the element with this id, or for a group the first control in it. */
export function focusElement(id: string, caret?: number | null): void {
  const element = document.getElementById(id);
  const target = element?.matches(FOCUSABLE)
    ? element
    : (element?.querySelector<HTMLElement>(CHECKED_RADIO) ?? element?.querySelector<HTMLElement>(FOCUSABLE));
  target?.focus();
  const box = target as HTMLInputElement | null | undefined;
  if (caret && typeof box?.selectionStart === 'number') box.setSelectionRange(caret, caret);
}

export const focusedElement = (): HTMLInputElement | null | undefined =>
  globalThis.document?.activeElement as HTMLInputElement | null | undefined;

/** A custom layout may show fields in any order, and need not show them all. */
export function firstOnPage(ids: readonly string[]): string | undefined {
  return [...document.querySelectorAll('[id]')].find(({ id }) => ids.includes(id))?.id;
}

export const inputOf = (node: FormNode): HTMLInputElement | null =>
  document.getElementById(idOf(node)) as HTMLInputElement | null;

/** A number or date input that holds nonsense reports itself blank. */
function unreadableIn(outer: FormNode): InputNode[] {
  return [...nodesIn(outer)].filter(
    (node): node is InputNode =>
      node.kind === 'input' &&
      node.text === '' &&
      /number|date|time/.test(node.notation) &&
      inputOf(node)?.validity?.badInput === true,
  );
}

/** Drawing such an input blank would change nothing, as to React it is blank already. */
export function clearUnreadableText(outer: FormNode): void {
  for (const node of unreadableIn(outer)) (inputOf(node) as HTMLInputElement).value = '';
}

/** While `validate` runs, the model sees the nonsense that inputs hold. */
export function withUnreadableText<Result>(root: FormNode, validate: () => Result): Result {
  const unreadable = unreadableIn(root);
  for (const node of unreadable) setText(node, '?');
  try {
    return validate();
  } finally {
    for (const node of unreadable) setText(node, '');
  }
}
