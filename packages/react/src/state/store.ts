import type { AsyncRules, DataRecord, Issue, Parser, Translate } from 'omnischema';
import { issuesIn, refusalIn } from './server-issues.js';
import { clearUnreadableText, focusedElement } from './elements.js';
import { childField } from 'omnischema/fields';
import {
  type Action,
  createForm,
  findNode,
  type FormNode,
  type FormOptions,
  controlText,
  idOf,
  type InputNode,
  isDirty,
  nodesIn,
  pathOf,
  placeIssues,
  setLocale,
  setText,
  setValue,
  takeSnapshot,
} from 'omnischema/forms';
import { perform } from './actions.js';
import { AsyncChecks, type RuleTable } from './async-checks.js';
import { Errors } from './errors.js';
import { RecordTracker } from './record-tracker.js';
import { Signal, signalOf } from './signals.js';

export interface Handlers<Data = never> {
  /** The table that `withAsyncRules` takes. Its rules are asked when the user pauses, and awaited by a submit. */
  readonly asyncRules?:
    | NoInfer<AsyncRules<[Data] extends [never] ? DataRecord : unknown extends Data ? DataRecord : Data>>
    | undefined;
  /**
   * Gets the whole record after the edit, once it is valid. To refuse it, return or throw a list of
   * `{ path, message }`, or anything with such `issues`. A bare `{ message }` refuses it too.
   */
  readonly onSubmit?: ((record: Data) => unknown) | undefined;
  /** Gets anything else that `onSubmit` throws. The default is `console.error`. */
  readonly onError?: ((error: unknown) => void) | undefined;
}

/** One form's state, kept outside React, so that an edit draws only the nodes that it concerns. */
export class FormStore {
  declare root: FormNode;
  declare errors: Errors;
  isSubmitting = false;
  /** The last submission was refused, so its issues are listed at the top. */
  wasRefused = false;
  /** Element ids, of which the first on the page gets the focus once it is drawn. */
  focusRequest: { readonly ids: readonly string[]; readonly caret?: number | null | undefined } | undefined;
  handlers: Handlers = {};
  /** Given to `useSchemaForm`. Those of the `SchemaForm` go first. */
  hookHandlers: Handlers = {};
  declare readonly schema: Parser;
  /** Emits after any change. */
  readonly changed = new Signal();
  #options: FormOptions;
  /** The messages that the nodes were last told of. */
  #published: Errors['shown'] = new Map();
  readonly #tracker: RecordTracker;
  /** What had the focus at the last submit, until it loses it or an edit follows. So long, the user is waiting. */
  #waitingAt: Element | null | undefined;

  constructor(schema: Parser, options: FormOptions) {
    this.schema = schema;
    this.#options = options;
    this.#tracker = new RecordTracker(schema.root, options.record);
    this.#open(options.record);
  }

  readonly translate: Translate = (key, params) =>
    (this.#options.translate ?? this.schema.options.translate)?.(key, params);

  readonly #stopWaiting = (): void => (this.#waitingAt = undefined);

  get isDirty(): boolean {
    return isDirty(this.root) || this.errors.undecided.size > 0;
  }

  /** Follows the props. */
  update(options: FormOptions): void {
    const { locale, translate } = this.#options;
    this.#options = options;
    this.#followRecord();
    if (locale !== options.locale) setLocale(this.root, options.locale ?? this.schema.options.locale);
    if (locale !== options.locale || translate !== options.translate)
      this.#redraw(this.root, nodesIn(this.root));
  }

  /** Starts again. When `onSubmit` does so, what has been typed while it ran stays. */
  reset(record = this.#options.record): void {
    if (this.isSubmitting && this.#tracker.submission?.isOvertaken) return this.#rebase(record);
    const focused = focusedElement();
    const id = focused?.closest('[id]')?.id;
    const before = [...nodesIn(this.root)].find((node) => idOf(node) === id);
    clearUnreadableText(this.root);
    this.#open(record);
    // Every control is made anew, so the focus would fall to the page.
    const after = before && findNode(this.root, pathOf(before));
    if (after) this.focusRequest = { ids: [idOf(after)], caret: focused?.selectionStart };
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
    this.errors.afterLeaving(node);
    this.#publish();
  }

  /** Notes whether a picker holds search words for which nothing has been chosen. The form cannot be saved so. */
  setUndecided(node: FormNode, isUndecided: boolean): void {
    this.errors.undecided[isUndecided ? 'add' : 'delete'](node);
    if (isUndecided) this.#change(node, []);
    else this.#redraw(node, []);
  }

  /** Does what a button asks, and moves the focus to where the user carries on. */
  perform(node: FormNode, verb: Action['verb']): void {
    const [edited, stale, focus] = perform(node, verb);
    this.focusRequest = { ids: [focus] };
    this.#change(edited, stale);
  }

  /** Gives the focus to the first of these elements, once it is drawn. */
  focus(ids: readonly string[]): void {
    this.focusRequest = { ids };
    this.#publish();
  }

  /** Resolves to whether the record was accepted. With `part`, those nodes are checked and nothing is saved. */
  async submit(part?: (node: FormNode) => boolean): Promise<boolean> {
    if (this.isSubmitting) return false;
    const { errors, handlers, hookHandlers } = this;
    const { onSubmit = hookHandlers.onSubmit, onError = hookHandlers.onError ?? console.error } = handlers;
    this.#waitingAt = focusedElement();
    this.#waitingAt?.addEventListener('blur', this.#stopWaiting, { once: true });
    const isDue = part ?? (() => true);
    const { data, placed } = errors.onSubmit(isDue);
    this.#report(isDue);
    if (placed.size > 0) return false;
    const hadUnsavedEdits = this.#tracker.hasEdits;
    this.#tracker.hasEdits = false;
    this.#tracker.submission = { data, snapshot: takeSnapshot(this.root, data) };
    this.isSubmitting = true;
    this.#publish();
    let refusal: Issue[] | undefined;
    try {
      const checking = errors.checks.settle(isDue);
      if (checking && !((await checking) && errors === this.errors)) refusal = [];
      else if (!part)
        refusal = refusalIn(await onSubmit?.(data as never), data, (name) =>
          childField(this.schema.root, name, data),
        );
    } catch (error) {
      refusal = issuesIn(error);
      if (refusal.length === 0) queueMicrotask(() => onError(error));
    }
    // A form that was reset meanwhile no longer holds what the issues are about.
    if (refusal && errors === this.errors) this.#refuse(refusal, isDue);
    this.isSubmitting = false;
    const isAccepted = !refusal && !this.wasRefused;
    if (!isAccepted || part) {
      this.#tracker.hasEdits ||= hadUnsavedEdits;
      this.#tracker.submission = undefined;
    }
    this.#followRecord();
    this.#publish();
    return isAccepted;
  }

  /** Shows issues that were found elsewhere. */
  setIssues(outcome: unknown): void {
    const issues = issuesIn(outcome);
    if (issues.length > 0) return this.#refuse(issues);
    this.errors.addFromServer(new Map());
    this.#publish();
  }

  #refuse(issues: readonly Issue[], isDue?: (node: FormNode) => boolean): void {
    const { root } = this;
    const placed =
      (this.isSubmitting && this.#tracker.submission?.snapshot.place(issues)) || placeIssues(root, issues);
    // No reason was given, or each has been mended meanwhile. The record is unsaved all the same.
    if (placed.size + this.errors.checks.issues.size === 0)
      placed.set(root, issuesIn([{ message: controlText('failed', {}, this.translate) }]));
    this.errors.addFromServer(placed);
    this.#report(isDue);
  }

  /** Takes on a new `record` option. If it is the record that is being edited, what was typed stays. */
  #followRecord(): void {
    const { record } = this.#options;
    const step = this.#tracker.follow(record, this);
    if (step === 'rebase') this.#rebase(record);
    else if (step) this.reset();
  }

  #rebase(record: unknown): void {
    this.#tracker.submission?.snapshot.rebase(record);
    this.#tracker.submission = undefined;
    this.#redraw(this.root, nodesIn(this.root));
  }

  #open(record: unknown): void {
    this.root = createForm(this.schema, { ...this.#options, record, translate: this.translate });
    this.errors?.checks.stop();
    const rules = (): RuleTable | undefined =>
      (this.handlers.asyncRules ?? this.hookHandlers.asyncRules) as RuleTable;
    const checks = new AsyncChecks(this.root, rules, (node) => {
      this.errors.showAgain();
      this.#publish();
      signalOf(node).emit();
    });
    this.errors = new Errors(this.root, checks);
    this.wasRefused = this.#tracker.hasEdits = false;
    this.#tracker.submission = undefined;
  }

  #change(node: FormNode, stale: Iterable<FormNode>): void {
    this.#tracker.hasEdits = true;
    this.#stopWaiting();
    if (this.#tracker.submission && this.isSubmitting) this.#tracker.submission.isOvertaken = true;
    this.errors.checks.afterEdit();
    this.#redraw(node, stale);
  }

  #redraw(node: FormNode, stale: Iterable<FormNode>): void {
    this.errors.afterEdit(node);
    this.#publish();
    for (const other of stale) signalOf(other).emit();
  }

  /** Lists the issues at the top. The focus goes to the first, unless the user has moved on. */
  #report(isDue: (node: FormNode) => boolean = () => true): void {
    const ids = [...this.errors.shown.keys()].filter(isDue).map(idOf);
    this.wasRefused = ids.length > 0;
    if (this.wasRefused && this.#waitingAt === focusedElement()) this.focusRequest = { ids };
    this.#publish();
  }

  #publish(): void {
    const before = this.#published;
    const shown = (this.#published = this.errors.shown);
    if (shown !== before) {
      for (const node of [...before.keys(), ...shown.keys()])
        if (before.get(node) !== shown.get(node)) signalOf(node).emit();
      this.wasRefused &&= shown.size > 0;
    }
    this.changed.emit();
  }
}
