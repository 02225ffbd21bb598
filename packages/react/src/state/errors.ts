import {
  ancestry,
  type ControlState,
  type FormNode,
  controlText,
  isOnPage,
  labelOf,
  type NodeIssues,
  checkForm,
} from 'omnischema/forms';
import type { AsyncChecks } from './async-checks.js';
import { withUnreadableText } from './elements.js';
import { issuesIn } from './server-issues.js';

type CheckedForm = ReturnType<typeof checkForm>;

/** Decides which issues show, and when: never while something is first being typed. */
export class Errors {
  /** The message beside each node. It is replaced, never changed. */
  shown: ReadonlyMap<FormNode, string> = new Map();
  /** Pickers that hold search words, for which nothing has been chosen. */
  readonly undecided = new Set<FormNode>();
  declare readonly checks: AsyncChecks;
  readonly #root: FormNode;
  readonly #visited = new WeakSet<FormNode>();
  #fromServer: NodeIssues = new Map();

  constructor(root: FormNode, checks: AsyncChecks) {
    this.checks = checks;
    this.#root = root;
  }

  /** What is written beside a node. */
  notesOf(node: FormNode): ControlState {
    const hint = this.checks.isPending(node) ? controlText('checking', {}, node.form.translate) : undefined;
    return { error: this.shown.get(node), hint };
  }

  afterEdit(node: FormNode): void {
    if (this.shown.size === 0) return;
    for (const outer of ancestry(node)) this.#fromServer.delete(outer);
    this.showAgain();
  }

  afterLeaving(node: FormNode): void {
    this.#visited.add(node);
    this.#show(this.#validate().placed, (other) => this.#visited.has(other));
  }

  /** Shows every issue of the nodes that are due. Only theirs are in the result's `placed`. */
  onSubmit(isDue: (node: FormNode) => boolean): CheckedForm {
    const result = this.#validate();
    for (const node of this.#fromServer.keys()) if (isDue(node)) this.#fromServer.delete(node);
    this.#show(result.placed, (node) => isDue(node) || this.shown.has(node));
    for (const node of result.placed.keys()) {
      if (isDue(node)) this.#visited.add(node);
      else result.placed.delete(node);
    }
    return result;
  }

  /** These stay until their field is edited, or the form is submitted again. */
  addFromServer(placed: NodeIssues): void {
    this.#fromServer = placed;
    this.showAgain();
  }

  /** Of the form's own issues, only those that show already and still hold. */
  showAgain(): void {
    this.#show(this.#validate().placed, (node) => this.shown.has(node));
  }

  #validate(): CheckedForm {
    const result = withUnreadableText(this.#root, () => checkForm(this.#root));
    for (const node of this.undecided) {
      const message = controlText('chooseMatch', { label: labelOf(node) }, node.form.translate);
      result.placed.set(node, issuesIn([{ message }]));
    }
    return result;
  }

  #show(placed: NodeIssues, isDue: (node: FormNode) => boolean): void {
    const due = [
      ...[...this.#fromServer, ...this.checks.issues].filter(([node]) => isOnPage(node)),
      ...[...placed].filter(([node]) => isDue(node)),
    ];
    const next = new Map(due.map(([node, issues]) => [node, issues.map(({ message }) => message).join(' ')]));
    const isSame =
      next.size === this.shown.size && [...next].every(([node, message]) => this.shown.get(node) === message);
    if (!isSame) this.shown = next;
  }
}
