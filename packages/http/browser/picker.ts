import { all, element, texts } from './dom.js';

interface Choice {
  readonly value: string | number;
  readonly label: string;
  /** The record's page, and the words of a link to it. */
  readonly link?: { readonly url: string; readonly text: string };
}

interface Matches {
  readonly choices: readonly Choice[];
  readonly isCut?: boolean;
}

const PAUSE = 150;
const BORROWED = ['id', 'aria-describedby', 'aria-invalid', 'autofocus'];

/** A combobox as the ARIA practices describe it, in front of a select, which goes on holding the value. */
class Picker {
  readonly #select: HTMLSelectElement;
  readonly #url: string;
  readonly #input = element('input', {
    type: 'text',
    role: 'combobox',
    autocomplete: 'off',
    spellcheck: 'false',
    'aria-autocomplete': 'list',
  });
  readonly #list = element('ul', { role: 'listbox' });
  readonly #status = element('p', { role: 'status' });
  readonly #link = element('a', { class: 'combo-link' });
  #choices: readonly Choice[] = [];
  #active = -1;
  #search: AbortController | undefined;
  /** Enter or Tab was pressed before the matches came. */
  #wantsMatch: 'first' | 'only' | undefined;

  constructor(select: HTMLSelectElement, url: string) {
    this.#select = select;
    this.#url = url;
    const [input, list] = [this.#input, this.#list];
    const field = select.parentElement as HTMLElement;
    // A form that was kept for Back holds the markup of an earlier picker.
    const earlier = field.querySelector('.combo');
    const source = earlier?.querySelector('input') ?? select;
    for (const name of BORROWED.filter((one) => source.hasAttribute(one))) {
      input.setAttribute(name, source.getAttribute(name) as string);
      source.removeAttribute(name);
    }
    const link = field.querySelector<HTMLAnchorElement>('.chosen a, .combo-link[href]');
    this.#setLink(link ? { url: link.href, text: link.title || link.text } : undefined);
    field.querySelector('.chosen')?.remove();
    earlier?.remove();

    list.id = `${input.id}-choices`;
    list.setAttribute('aria-label', field.querySelector('label')?.textContent ?? '');
    input.setAttribute('aria-controls', list.id);
    input.placeholder = [...select.options].find(({ value }) => value === '')?.text ?? texts.searchHint;
    input.value = this.#chosenLabel();
    const popup = element('div', { class: 'combo-popup' }, list, this.#status);
    select.hidden = true;
    select.before(element('div', { class: 'combo' }, input, this.#link, popup));
    this.#close();

    input.addEventListener('input', () => this.#typed());
    input.addEventListener('keydown', (event) => this.#key(event));
    input.addEventListener('click', () => this.#isOpen() || this.#browse());
    input.addEventListener('blur', () => this.#leave());
    // The box keeps the focus, or its blur would close the list before the click.
    popup.addEventListener('mousedown', (event) => event.preventDefault());
  }

  #isOpen = (): boolean => this.#input.getAttribute('aria-expanded') === 'true';
  #chosenLabel = (): string =>
    this.#select.value === '' ? '' : (this.#select.selectedOptions[0]?.text ?? '');
  #isUndecided = (): boolean => this.#input.validity.customError;

  #setLink(link: Choice['link']): void {
    this.#link.hidden = !link;
    if (!link) return this.#link.removeAttribute('href');
    Object.assign(this.#link, { href: link.url, title: link.text });
    this.#link.setAttribute('aria-label', link.text);
  }

  #choose({ value, label, link }: Choice): void {
    const select = this.#select;
    if (![...select.options].some((option) => option.value === String(value)))
      select.add(new Option(label, String(value)));
    select.value = String(value);
    this.#setLink(link);
    this.#settle();
    select.dispatchEvent(new Event('input', { bubbles: true }));
  }

  /** Shows the record that is chosen, in place of any words. */
  #settle(): void {
    this.#input.value = this.#chosenLabel();
    this.#input.setCustomValidity('');
    this.#search?.abort();
    this.#search = this.#wantsMatch = undefined;
    this.#close();
  }

  #close(): void {
    this.#input.setAttribute('aria-expanded', 'false');
    this.#show([], '');
  }

  #activate(index: number): void {
    const options = all(this.#list, 'li');
    this.#active = index;
    for (const [place, option] of options.entries())
      option.setAttribute('aria-selected', String(place === index));
    const option = options[index];
    if (!option) return this.#input.removeAttribute('aria-activedescendant');
    this.#input.setAttribute('aria-activedescendant', option.id);
    option.scrollIntoView({ block: 'nearest' });
  }

  #show(choices: readonly Choice[], status: string): void {
    this.#choices = choices;
    const options = choices.map((choice, index) => {
      const option = element('li', { role: 'option', id: `${this.#list.id}-${index}` }, choice.label);
      option.addEventListener('click', () => this.#choose(choice));
      return option;
    });
    this.#list.replaceChildren(...options);
    this.#list.hidden = choices.length === 0;
    this.#status.textContent = status;
    this.#activate(-1);
  }

  async #find(words: string, pause: number): Promise<void> {
    this.#search?.abort();
    const { signal } = (this.#search = new AbortController());
    await new Promise((resume) => setTimeout(resume, pause));
    const matches = await fetch(`${this.#url}&search=${encodeURIComponent(words)}`, { signal })
      .then((response) => (response.ok ? (response.json() as Promise<Matches>) : undefined))
      .catch(() => undefined);
    if (signal.aborted) return;
    const { choices = [], isCut } = matches ?? {};
    const wanted = this.#wantsMatch;
    this.#search = this.#wantsMatch = undefined;
    const match = wanted === 'first' ? choices[0] : wanted && this.#onlyMatch(choices);
    if (match) return this.#choose(match);
    if (document.activeElement !== this.#input) return;
    const emptiness = matches ? texts.noMatches : texts.searchFailed;
    this.#input.setAttribute('aria-expanded', 'true');
    this.#show(choices, choices.length === 0 ? emptiness : isCut ? texts.moreChoices : '');
    this.#activate(words ? 0 : choices.findIndex(({ value }) => String(value) === this.#select.value));
  }

  /** The record that the words can only mean. */
  #onlyMatch(choices: readonly Choice[]): Choice | undefined {
    const words = this.#input.value.trim().toLowerCase();
    const named = choices.filter(({ label }) => label.toLowerCase() === words);
    return choices.length === 1 ? choices[0] : named.length === 1 ? named[0] : undefined;
  }

  #browse(): void {
    if (!this.#isUndecided()) this.#input.select();
    void this.#find(this.#isUndecided() ? this.#input.value.trim() : '', 0);
  }

  #typed(): void {
    const words = this.#input.value.trim();
    this.#wantsMatch = undefined;
    if (this.#input.value === '') this.#choose({ value: '', label: '' });
    // Words choose nothing, so the form must not be sent with another record than they seem to name.
    else this.#input.setCustomValidity(texts.chooseOrClear);
    void this.#find(words, PAUSE);
  }

  #leave(): void {
    const match = this.#isUndecided() && !this.#search && this.#onlyMatch(this.#choices);
    if (match) return this.#choose(match);
    if (this.#isUndecided() && this.#search) this.#wantsMatch ??= 'only';
    this.#close();
  }

  #key(event: KeyboardEvent): void {
    const { key } = event;
    const count = this.#choices.length;
    const active = this.#choices[this.#active];
    if (event.isComposing) return;
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      if (count === 0) this.#browse();
      else
        this.#activate(
          key === 'ArrowDown' ? (this.#active + 1) % count : (Math.max(this.#active, 0) + count - 1) % count,
        );
    } else if (key === 'Escape' && (this.#isOpen() || this.#isUndecided())) this.#settle();
    else if (key === 'Enter' && this.#isUndecided() && this.#search) this.#wantsMatch = 'first';
    else if (key === 'Enter' && active) this.#choose(active);
    else return;
    event.preventDefault();
  }
}

const enhanced = new WeakSet<Element>();

/** Lets each select of records be typed in, in place of the search box that it has without the script. */
export function enhancePickers(within: ParentNode): void {
  for (const finder of all(within, '[data-choices]')) {
    const select = finder.parentElement?.querySelector('select');
    if (!select || enhanced.has(select)) continue;
    enhanced.add(select);
    finder.replaceChildren();
    new Picker(select, finder.dataset.choices as string);
  }
}
