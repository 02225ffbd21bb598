import {
  type FormNode,
  type FormVerdict,
  formText,
  isOnPage,
  labelOf,
  type NodeIssues,
  parseForm,
} from 'omnischema/forms';
import { withUnreadableText } from './elements.js';
import { issuesIn } from './server-issues.js';

/** Decides which issues show, and when: never while something is first being typed. */
export class Errors {
  /** The message beside each node. It is replaced, never changed. */
  shown: ReadonlyMap<FormNode, string> = new Map();
  /** Pickers that hold search words, for which nothing has been chosen. */
  readonly undecided = new Set<FormNode>();
  readonly #root: FormNode;
  readonly #visited = new WeakSet<FormNode>();
  #fromServer: NodeIssues = new Map();

  constructor(root: FormNode) {
    this.#root = root;
  }

  afterEdit(node: FormNode): void {
    if (this.shown.size === 0) return;
    for (let outer: FormNode | undefined = node; outer; outer = outer.parent) this.#fromServer.delete(outer);
    this.#showAgain();
  }

  afterLeaving(node: FormNode): void {
    this.#visited.add(node);
    this.#show(this.#validate().placed, (other) => this.#visited.has(other));
  }

  onSubmit(): FormVerdict {
    const result = this.#validate();
    this.#fromServer = new Map();
    for (const node of result.placed.keys()) this.#visited.add(node);
    this.#show(result.placed, () => true);
    return result;
  }

  /** These stay until their field is edited, or the form is submitted again. */
  addFromServer(placed: NodeIssues): void {
    this.#fromServer = placed;
    this.#showAgain();
  }

  /** Of the form's own issues, only those that show already and still hold. */
  #showAgain(): void {
    const { shown } = this;
    this.#show(this.#validate().placed, (node) => shown.has(node));
  }

  #validate(): FormVerdict {
    const result = withUnreadableText(this.#root, () => parseForm(this.#root));
    for (const node of this.undecided) {
      const message = formText('chooseMatch', { label: labelOf(node) }, node.form.translate);
      result.placed.set(node, issuesIn([{ message }]));
    }
    return result;
  }

  #show(placed: NodeIssues, isDue: (node: FormNode) => boolean): void {
    const due = [
      ...[...this.#fromServer].filter(([node]) => isOnPage(node)),
      ...[...placed].filter(([node]) => isDue(node)),
    ];
    const next = new Map(due.map(([node, issues]) => [node, issues.map(({ message }) => message).join(' ')]));
    const isSame =
      next.size === this.shown.size && [...next].every(([node, message]) => this.shown.get(node) === message);
    if (!isSame) this.shown = next;
  }
}
