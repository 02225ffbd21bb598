import type { Issue } from 'omnischema';
import {
  applies,
  type FormNode,
  type FormVerdict,
  type NodeIssues,
  parseForm,
  placeIssues,
} from 'omnischema/forms';
import { withUnreadableText } from './elements.js';

function isOnPage(node: FormNode): boolean {
  const { parent } = node;
  return !parent || ((parent.children as FormNode[]).includes(node) && applies(node) && isOnPage(parent));
}

/** Decides which issues show, and when: never while something is first being typed. */
export class Errors {
  /** The message beside each node. It is replaced, never changed. */
  shown: ReadonlyMap<FormNode, string> = new Map();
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
    this.#show(this.#judge().placed, (other) => this.#visited.has(other));
  }

  onSubmit(): FormVerdict {
    const verdict = this.#judge();
    this.#fromServer = new Map();
    for (const node of verdict.placed.keys()) this.#visited.add(node);
    this.#show(verdict.placed, () => true);
    return verdict;
  }

  /** These stay until their field is edited, or the form is submitted again. */
  addFromServer(issues: readonly Issue[]): void {
    this.#fromServer = placeIssues(this.#root, issues);
    this.#showAgain();
  }

  /** Of the form's own issues, only those that show already and still hold. */
  #showAgain(): void {
    const { shown } = this;
    this.#show(this.#judge().placed, (node) => shown.has(node));
  }

  #judge(): FormVerdict {
    return withUnreadableText(this.#root, () => parseForm(this.#root));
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
