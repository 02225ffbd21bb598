import { addressOf, adoptForm, all, element, parseHtml, texts } from './dom.js';
import { copyCalculated, type Fields, fieldsIn, transplant, UNSENDABLE } from './fields.js';
import { enhancePickers } from './picker.js';

type Button = readonly [name: string, value: string];

/** Begins the name of each button that acts on the form and saves nothing. Alone, it stands for the whole form. */
const ACT = '$do:';
const PAUSE = 200;

/** Posts the form, but for some of its fields, and asks for nothing but the form in return. */
function post(
  form: HTMLFormElement,
  reason: 'button' | 'typing',
  button: Button,
  withheld: Fields,
): Promise<Response> {
  const data = new FormData(form);
  for (const field of withheld.values())
    for (const { name, type } of all<HTMLInputElement>(field, UNSENDABLE)) {
      // A file's control also posts the one that it holds already, as text.
      const held = type === 'file' ? data.get(name) : '';
      data.set(name, typeof held === 'string' ? held : '');
    }
  data.append(...button);
  const hasFiles = [...data.values()].some((value) => typeof value !== 'string');
  const body = hasFiles ? data : new URLSearchParams([...data] as [string, string][]);
  return fetch(addressOf(form), { method: 'POST', body, headers: { 'x-redraw': reason } });
}

const unsendableIn = (form: HTMLFormElement): [string, HTMLElement][] =>
  [...fieldsIn(form)].filter(([, field]) => field.querySelector(UNSENDABLE));

/**
 * Has the server draw a form again without a page load: after a button that adds, moves or removes a row, and during
 * the typing if any field follows others. An answer to a form that has changed since is thrown away, and asked for again.
 */
export function followForm(form: HTMLFormElement): void {
  /** Counts the changes to the form, by the user and by answers. */
  let revision = 0;
  let isPressed = false;
  let timer: number | undefined;
  let notices: Element[] = [];
  /** Fields that a condition has switched off. They keep what was typed, in case it switches them on again. */
  let parked: Fields = new Map();

  function notify(fresh: Element[]): void {
    for (const notice of notices) notice.remove();
    form.before(...(notices = fresh));
  }

  function show(drawn: HTMLFormElement, kept: Iterable<readonly [string, HTMLElement]>): void {
    revision++;
    transplant(kept, fieldsIn(drawn));
    adoptForm(form, drawn);
    enhancePickers(form);
  }

  async function press(button: Button): Promise<void> {
    const asked = revision;
    // A row may get another name, and a step leaves the page: then only the server can say what became of a field.
    const staying = unsendableIn(form).filter(
      ([, field]) => button[0] !== ACT && !field.closest('.omni-row'),
    );
    const response = await post(form, 'button', button, new Map(staying));
    if (response.redirected && new URL(response.url).searchParams.has('_saved')) {
      form.dispatchEvent(new Event('sent'));
      return location.assign(response.url);
    }
    const answer = parseHtml(await response.text());
    const drawn = answer.querySelector<HTMLFormElement>(':scope > form.omni-form');
    // The form of a failing server lacks its pickers, so the one on the page is the better one.
    if (!drawn || response.status >= 500) throw new Error('The answer holds no form to show.');
    if (asked !== revision) return press(button);
    parked = new Map();
    notify(all(answer, ':scope > .notice'));
    show(drawn, staying);
    const focus = notices[0] ?? form.querySelector('[autofocus]');
    if (focus instanceof HTMLElement) focus.focus();
  }

  async function follow(): Promise<void> {
    const asked = revision;
    const response = await post(form, 'typing', [ACT, 'refresh'], new Map(unsendableIn(form)));
    const drawn =
      response.ok && parseHtml(await response.text()).querySelector<HTMLFormElement>('form.omni-form');
    if (!drawn || asked !== revision || isPressed) return;
    const [own, fresh] = [fieldsIn(form), fieldsIn(drawn)];
    if ([...own.keys()].join() === [...fresh.keys()].join()) return copyCalculated(fresh, own);

    const { activeElement } = document;
    const active = activeElement?.closest('.omni-field');
    const isTyped = (field: HTMLElement): boolean => !field.querySelector('[readonly], input:disabled');
    const candidates = [...parked, ...own].filter(([, field]) => isTyped(field));
    const kept = candidates.filter(
      ([name, field]) => field === active || !own.has(name) || field.querySelector(UNSENDABLE),
    );
    parked = new Map(candidates.filter(([name]) => !fresh.has(name)));
    const focused = activeElement?.closest('form') === form ? activeElement.outerHTML : undefined;
    show(drawn, kept);
    // What had the focus is either kept, or has been drawn again just as it was.
    const focus = activeElement?.isConnected
      ? activeElement
      : all(form, 'button, input').find(({ outerHTML }) => outerHTML === focused);
    if (focus instanceof HTMLElement) focus.focus({ preventScroll: true });
  }

  async function pressOnce(button: Button): Promise<void> {
    // Buttons name their rows by position, so one that was pressed during the wait might then mean another row.
    if (isPressed) return;
    isPressed = true;
    form.setAttribute('aria-busy', 'true');
    await press(button).catch(() => {
      const failure = element(
        'div',
        { class: 'notice danger', role: 'alert', tabindex: '-1' },
        texts.updateFailed,
      );
      notify([failure]);
      failure.focus();
    });
    isPressed = false;
    form.removeAttribute('aria-busy');
  }

  form.classList.add('scripted');
  form.addEventListener('submit', (event) => {
    const { name = '', value = '' } = (event.submitter ?? {}) as Partial<HTMLButtonElement>;
    clearTimeout(timer);
    if (!name.startsWith(ACT)) return;
    event.preventDefault();
    void pressOnce([name, value]);
  });
  form.addEventListener('input', (event) => {
    const control = event.target as HTMLInputElement;
    revision++;
    clearTimeout(timer);
    const refresh = control.closest('.omni-field')?.querySelector<HTMLButtonElement>('.omni-refresh');
    if (refresh && control.name.startsWith('$kind:')) void pressOnce([refresh.name, refresh.value]);
    // A failure here leaves the form as it is without the script, and saving works it all out again.
    else if (form.hasAttribute('data-live')) timer = setTimeout(() => void follow().catch(() => {}), PAUSE);
  });
}
