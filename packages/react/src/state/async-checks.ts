import { type AsyncRule, createIssue, type DataRecord } from 'omnischema';
import {
  ancestry,
  type FormNode,
  isDirty,
  isOnPage,
  liveValue,
  lookUpByPath,
  type NodeIssues,
  nodesIn,
  checkForm,
} from 'omnischema/forms';

export type RuleTable = Readonly<Record<string, AsyncRule | undefined>>;

/** How long the user must have paused, in milliseconds. */
const PAUSE = 300;

/** One question to an async rule. */
interface Check {
  readonly value: unknown;
  readonly record: unknown;
  readonly controller: AbortController;
  passes?: Promise<boolean>;
  isPending?: boolean;
  /** A submit waits for it, and saves the value that it is about, so no edit aborts it. */
  isAwaited?: boolean;
}

type Selection = (node: FormNode, check: Check) => boolean;

/** Asks a form's async rules, and holds their answers for as long as the values stay. */
export class AsyncChecks {
  readonly issues: NodeIssues = new Map();
  readonly #checks = new Map<FormNode, Check>();
  readonly #root: FormNode;
  readonly #rules: () => RuleTable | undefined;
  readonly #onChange: (node: FormNode) => void;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(root: FormNode, rules: () => RuleTable | undefined, onChange: (node: FormNode) => void) {
    this.#root = root;
    this.#rules = rules;
    this.#onChange = onChange;
  }

  isPending(node: FormNode): boolean {
    return !!this.#checks.get(node)?.isPending;
  }

  afterEdit(): void {
    if (!this.#rules()) return;
    this.stop((node, { value }) => !isOnPage(node) || liveValue(node) !== value);
    // An edit elsewhere may have mended what a rule refused. What it accepted is asked again only by a submit.
    const isDue = (node: FormNode): boolean =>
      this.issues.has(node) || (isDirty(node) && !this.#checks.has(node));
    this.#timer = setTimeout(() => this.#ask(isDue), PAUSE);
  }

  /** Whether the rules accept the form as it is now. It rejects if one throws, and is `undefined` without rules. */
  settle(isDue: (node: FormNode) => boolean): Promise<boolean> | undefined {
    if (!this.#rules()) return undefined;
    const checks = this.#ask(isDue);
    for (const check of checks) check.isAwaited = true;
    return Promise.all(checks.map(({ passes }) => passes as Promise<boolean>)).then((passed) =>
      passed.every(Boolean),
    );
  }

  /** Forgets checks, all by default, and asks nothing until the next edit. */
  stop(isStale: Selection = () => true): void {
    clearTimeout(this.#timer);
    this.#forget(isStale);
  }

  /** Those that nobody waits for are aborted. */
  #forget(isStale: Selection): void {
    for (const [node, check] of this.#checks) {
      if (!isStale(node, check)) continue;
      if (!check.isAwaited) check.controller.abort();
      this.#checks.delete(node);
      if (this.issues.delete(node) || check.isPending) this.#onChange(node);
    }
  }

  #ask(isDue: (node: FormNode) => boolean): Check[] {
    const root = this.#root;
    const rules = this.#rules();
    const record = liveValue(root);
    const refused = new Set([...checkForm(root).placed.keys()].flatMap(ancestry));
    return [...nodesIn(root)].flatMap((node) => {
      const rule = node.parent && lookUpByPath(rules, node);
      // A list's name is that of its rows too, and a union's that of its member.
      if (!rule || rule === lookUpByPath(rules, node.parent as FormNode)) return [];
      const value = liveValue(node);
      if (value === undefined || value === null || refused.has(node) || !isDue(node) || !isOnPage(node))
        return [];
      const earlier = this.#checks.get(node);
      if (earlier?.record === record) return earlier as Check;
      if (!earlier?.isAwaited) earlier?.controller.abort();
      const check: Check = { value, record, controller: new AbortController(), isPending: true };
      this.#checks.set(node, check);
      check.passes = this.#run(node, rule, check);
      // A rule that fails is asked again by the submit, which reports the failure.
      check.passes.catch(() => this.#forget((_, other) => other === check));
      this.#onChange(node);
      return check;
    });
  }

  async #run(node: FormNode, rule: AsyncRule, check: Check): Promise<boolean> {
    const { value, record, controller } = check;
    const answer = await rule(value, { record: record as DataRecord, signal: controller.signal });
    if (this.#checks.get(node) === check) {
      const details = { message: answer || undefined };
      if (answer === true) this.issues.delete(node);
      else this.issues.set(node, [createIssue(node.field, 'rule', [], details, node.form.translate)]);
      check.isPending = false;
      this.#onChange(node);
    }
    return answer === true;
  }
}
