import { all } from './dom.js';

export type Fields = Map<string, HTMLElement>;

/** The name of the control in a field, as opposed to its buttons and hidden marks. */
const nameIn = (field: Element): string =>
  field.querySelector(':is(input:not([type=hidden]), select, textarea)[name]')?.getAttribute('name') ?? '';

/** The element around each control, with its label and messages, by the control's name. */
export const fieldsIn = (form: HTMLFormElement): Fields =>
  new Map(all(form, '.omni-field').map((field) => [nameIn(field), field]));

/** A server can put neither of these back into a page. */
export const UNSENDABLE = 'input:is([type=password], [type=file])';

/** Copies what the server worked out, and leaves alone all that the user can type in. */
export function copyCalculated(from: Fields, to: Fields): void {
  for (const [name, field] of to) {
    const drawn = from.get(name);
    const [own, fresh] = [field, drawn].map((one) =>
      one?.querySelector<HTMLInputElement>('[readonly], input:disabled'),
    );
    if (own && fresh) {
      own.value = fresh.value;
      own.checked = fresh.checked;
    }
    const [unit, freshUnit] = [field, drawn].map((one) => one?.querySelector('.omni-unit'));
    if (unit) unit.textContent = freshUnit?.textContent ?? '';
    else if (freshUnit) field.querySelector('.omni-label + input')?.after(freshUnit);
  }
}

/** Puts fields of the page in the places of their twins in a form that was just drawn. */
export function transplant(kept: Iterable<readonly [string, HTMLElement]>, drawn: Fields): void {
  for (const [name, field] of kept) {
    const twin = drawn.get(name);
    if (!twin) continue;
    // Ids are numbered through the form, so a new row shifts them.
    const [before, after] = [field, twin].map((one) => one.querySelector('label[for]')?.getAttribute('for'));
    for (const part of before && after && before !== after ? all(field, '*') : []) {
      for (const attribute of ['id', 'for', 'aria-describedby', 'aria-controls']) {
        const value = part.getAttribute(attribute);
        if (value) part.setAttribute(attribute, value.replaceAll(before as string, after as string));
      }
    }
    field.hidden = twin.hidden;
    twin.replaceWith(field);
  }
}
