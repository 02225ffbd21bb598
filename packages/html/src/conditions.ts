import { type FormNode, type InputNode, triggerOf } from 'omnischema/forms';
import { hasOwnMarkup } from './html-types.js';

/** The stylesheet has a rule for each of this many conditions. */
const MOST_STYLED = 16;

/**
 * With no script, a conditional field appears in one of two ways. The stylesheet ties it by number to a box or an
 * option; and a button beside its control has the server draw the form again.
 */
export class Conditions {
  readonly #numbers = new Map<FormNode, number>();
  readonly #triggers = new Map<InputNode, { byNumber: Map<number, readonly string[]>; isStyled: boolean }>();
  #count = 0;

  /** Takes note of the conditions among siblings, before any of them is drawn. */
  register(nodes: readonly FormNode[]): void {
    for (const node of nodes) {
      const { control, texts } = triggerOf(node) ?? {};
      // A control on another step cannot change while this one is shown.
      if (!control || !nodes.includes(control)) continue;
      const trigger = this.#triggers.get(control) ?? {
        byNumber: new Map<number, readonly string[]>(),
        isStyled: true,
      };
      this.#triggers.set(control, trigger);
      const shared = [...trigger.byNumber].find(
        ([, other]) => JSON.stringify(other) === JSON.stringify(texts),
      );
      // Fields with a prefix may share their form with others, whose numbers would be the same.
      const canBeStyled = !hasOwnMarkup(control.field) && !node.form.namePrefix;
      if (texts && canBeStyled && (shared || this.#count < MOST_STYLED)) {
        const number = shared?.[0] ?? ++this.#count;
        trigger.byNumber.set(number, texts);
        this.#numbers.set(node, number);
      } else {
        trigger.isStyled = false;
      }
    }
  }

  /** The number of a field that the stylesheet shows and hides. */
  numberOf(node: FormNode): number | undefined {
    return this.#numbers.get(node);
  }

  /** The numbers of the conditions that hold while a control has this text. */
  shownBy(control: InputNode, text: string): string | undefined {
    const conditions = [...(this.#triggers.get(control)?.byNumber ?? [])];
    return (
      conditions
        .filter(([, texts]) => texts.includes(text))
        .map(([number]) => number)
        .join(' ') || undefined
    );
  }

  /** Whether a control needs its button always, only without the stylesheet, or not at all. */
  buttonOf(control: InputNode): 'always' | 'unstyled' | undefined {
    const trigger = this.#triggers.get(control);
    return trigger && (trigger.isStyled ? 'unstyled' : 'always');
  }
}
