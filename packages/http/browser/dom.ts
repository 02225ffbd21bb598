type TextKey =
  | 'searchHint'
  | 'chooseOrClear'
  | 'moreChoices'
  | 'updateFailed'
  | 'selectAll'
  | 'noMatches'
  | 'searchFailed';

/** The page brings the script's words, in the admin's language. */
export const texts = JSON.parse(document.querySelector('main')?.dataset.texts ?? '{}') as Record<
  TextKey,
  string
>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Readonly<Record<string, string>> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export const all = <Found extends Element = HTMLElement>(within: ParentNode, selector: string): Found[] => [
  ...within.querySelectorAll<Found>(selector),
];

/** The property `action` would be a field of that name, if the form had one. */
export const addressOf = (form: HTMLFormElement): string => form.getAttribute('action') ?? '';

export const parseHtml = (markup: string): HTMLElement =>
  new DOMParser().parseFromString(markup, 'text/html').body;

/** Gives a form the contents and the address of another. It stays the same element, with its listeners. */
export function adoptForm(form: HTMLFormElement, drawn: HTMLFormElement): void {
  form.setAttribute('action', addressOf(drawn));
  form.replaceChildren(...drawn.childNodes);
}
