import { comparisonKey, type Parser, referenceId, type Translate } from 'omnischema';
import {
  type Action,
  addRow,
  createForm,
  type FormNode,
  type FormOptions,
  formText,
  idOf,
  type InputNode,
  isDirty,
  type ListNode,
  moveRow,
  openGroup,
  removeGroup,
  removeRow,
  setText,
  setValue,
} from 'omnischema/forms';
import { clearUnreadableText, nodesIn } from './elements.js';
import { Errors } from './errors.js';
import { issuesIn } from './server-issues.js';
import { Signal, signalOf } from './signals.js';

export interface Handlers<Data = never> {
  /**
   * Gets the whole record after the edit, once it is valid. To refuse it, return or throw a list of
   * `{ path, message }`, or anything with such `issues`.
   */
  readonly onSubmit?: ((record: Data) => unknown) | undefined;
  /** Gets anything else that `onSubmit` throws. The default is `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** The id of the button that does something to a node. */
export const buttonId = (node: FormNode, verb: Action['verb']): string => `${idOf(node)}-${verb}`;

/** One form's state, kept outside React, so that an edit draws only the nodes that it concerns. */
export class FormStore {
  root!: FormNode;
  errors!: Errors;
  isSubmitting = false;
  /** The last submission was refused, so its issues are listed at the top. */
  wasRefused = false;
  /** Element ids, of which the first on the page gets the focus once it is drawn. */
  focusRequest: readonly string[] | undefined;
  handlers: Handlers = {};
  /** Given to `useSchemaForm`. Those of the `SchemaForm` go first. */
  hookHandlers: Handlers = {};
  readonly schema: Parser;
  /** Emits after any change. */
  readonly changed = new Signal();
  #options: FormOptions;
  #hasUnsavedEdits = false;

  constructor(schema: Parser, options: FormOptions) {
    this.schema = schema;
    this.#options = options;
    this.#open(options.record);
  }

  readonly translate: Translate = (key, params) =>
    (this.#options.translate ?? this.schema.options.translate)?.(key, params);

  /** Follows the props. A newer copy of the record that is being edited does not wipe what was typed. */
  update(options: FormOptions): void {
    const { record, translate } = this.#options;
    this.#options = options;
    const id = referenceId(record);
    const isBusy =
      id !== undefined && id === referenceId(options.record) && this.#hasUnsavedEdits && isDirty(this.root);
    if (!isBusy && !this.#isSameRecord(record, options.record)) this.reset();
    else if (translate !== options.translate) this.#change(this.root, nodesIn(this.root), false);
  }

  reset(record = this.#options.record): void {
    clearUnreadableText(this.root);
    this.#open(record);
    this.#publish();
  }

  setText(node: InputNode, text: string): void {
    setText(node, text);
    this.#change(node, node.role === 'kind' && node.parent ? [node, node.parent] : [node]);
  }

  /** Takes note of text that its control shows already. */
  type(node: InputNode, text: string): void {
    setText(node, text);
    this.#change(node, []);
  }

  setValue(node: FormNode, value: unknown): void {
    clearUnreadableText(node);
    setValue(node, value);
    this.#change(node, [node]);
  }

  leave(node: FormNode): void {
    this.#publish(() => this.errors.afterLeaving(node));
  }

  /** Does what a button asks, and moves the focus to where the user carries on. */
  perform(node: FormNode, verb: Action['verb']): void {
    if (verb === 'add' && node.kind === 'list') this.#changeRows(node, () => idOf(addRow(node)));
    else if (verb !== 'open' && node.parent?.kind === 'list') this.#actOnRow(node, node.parent, verb);
    else if (node.kind === 'group') {
      (verb === 'open' ? openGroup : removeGroup)(node);
      this.focusRequest = [idOf(node)];
      this.#change(node, [node]);
    }
  }

  /** Resolves to whether the record was accepted. */
  async submit(): Promise<boolean> {
    if (this.isSubmitting) return false;
    const { errors, handlers, hookHandlers } = this;
    const { onSubmit = hookHandlers.onSubmit, onError = hookHandlers.onError ?? console.error } = handlers;
    const { success, data } = this.#report(() => errors.onSubmit());
    if (!success) return false;
    const hadUnsavedEdits = this.#hasUnsavedEdits;
    this.#hasUnsavedEdits = false;
    this.isSubmitting = true;
    this.#publish();
    let outcome: unknown;
    try {
      outcome = await onSubmit?.(data as never);
    } catch (error) {
      const isRefusal = issuesIn(error).length > 0;
      outcome = isRefusal ? error : [{ message: formText('failed', {}, this.translate) }];
      if (!isRefusal) queueMicrotask(() => onError(error));
    }
    this.isSubmitting = false;
    const isRefused = issuesIn(outcome).length > 0;
    const isAccepted = !isRefused && !this.wasRefused;
    if (!isAccepted) this.#hasUnsavedEdits ||= hadUnsavedEdits;
    // A form that was reset meanwhile no longer holds what the issues are about.
    if (!isRefused || errors !== this.errors) this.#publish();
    else this.refuse(outcome);
    return isAccepted;
  }

  /** Shows issues that were found elsewhere. */
  refuse(outcome: unknown): void {
    const issues = issuesIn(outcome);
    const show = (): void => this.errors.addFromServer(issues);
    // With none, the focus stays where it is.
    if (issues.length > 0) this.#report(show);
    else this.#publish(show);
  }

  #open(record: unknown): void {
    this.root = createForm(this.schema, { ...this.#options, record, translate: this.translate });
    this.errors = new Errors(this.root);
    this.wasRefused = this.#hasUnsavedEdits = false;
  }

  /** A record written inline in JSX is a new object each time. One that contains itself cannot be compared. */
  #isSameRecord(a: unknown, b: unknown): boolean {
    try {
      return a === b || comparisonKey(this.schema.root, a) === comparisonKey(this.schema.root, b);
    } catch {
      return false;
    }
  }

  #actOnRow(row: FormNode, list: ListNode, verb: Action['verb']): void {
    this.#changeRows(list, () => {
      const index = list.children.indexOf(row);
      if (verb === 'remove') {
        removeRow(list, index);
        const next = list.children[index] ?? list.children.at(-1);
        return next ? idOf(next) : buttonId(list, 'add');
      }
      const to = index + (verb === 'up' ? -1 : 1);
      moveRow(list, index, to);
      // At either end the button that was pressed is now disabled.
      return buttonId(row, to === 0 ? 'down' : to === list.children.length - 1 ? 'up' : verb);
    });
  }

  /** A row that moved has new names and labels throughout, and the last ones have new buttons. */
  #changeRows(list: ListNode, edit: () => string): void {
    const before = list.children;
    this.focusRequest = [edit()];
    const moved = list.children.filter((row, index) => row !== before[index]);
    this.#change(list, [list, ...list.children.slice(-2), ...moved.flatMap((row) => [...nodesIn(row)])]);
  }

  #change(node: FormNode, stale: Iterable<FormNode>, isEdit = true): void {
    this.#hasUnsavedEdits ||= isEdit;
    this.#publish(() => this.errors.afterEdit(node));
    for (const other of stale) signalOf(other).emit();
  }

  #report<Result>(findIssues: () => Result): Result {
    return this.#publish(() => {
      const result = findIssues();
      const ids = [...this.errors.shown.keys()].map(idOf);
      this.wasRefused = ids.length > 0;
      if (this.wasRefused) this.focusRequest = ids;
      return result;
    }) as Result;
  }

  #publish<Result>(updateErrors?: () => Result): Result | undefined {
    const before = this.errors.shown;
    const result = updateErrors?.();
    const { shown } = this.errors;
    if (shown !== before) {
      for (const node of [...before.keys(), ...shown.keys()])
        if (before.get(node) !== shown.get(node)) signalOf(node).emit();
      this.wasRefused &&= shown.size > 0;
    }
    this.changed.emit();
    return result;
  }
}
