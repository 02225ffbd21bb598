import type { Issue, IssueCode, MessageParams, PathKey, Translate } from './issue.js';
import { englishMessage } from './messages.js';

/** What an issue is about: a field, or anything else with a label. */
export interface Subject {
  readonly name?: string;
  readonly label: string;
  readonly validation?: { readonly message?: string | { readonly [Code in IssueCode]?: string } | undefined };
}

/** A field's label in the caller's language. */
export function translateLabel({ name, label }: Subject, translate?: Translate): string {
  return translate?.('label', { name, label }) ?? label;
}

/** An issue that can be known before any data is seen, so its English message is built only once. */
export class Problem {
  readonly subject: Subject;
  readonly code: IssueCode;
  readonly #details: MessageParams | undefined;
  #params: MessageParams | undefined;
  #message = '';

  constructor(subject: Subject, code: IssueCode, details?: MessageParams) {
    this.subject = subject;
    this.code = code;
    this.#details = details;
  }

  toIssue(path: PathKey[], translate?: Translate): Issue {
    const { code } = this;
    if (translate !== undefined) return this.#translated(path, translate);
    const params = this.#params ?? this.#word();
    return { path, code, message: this.#message, params };
  }

  /** The field's `validation.message`. What a rule returned is more exact, and a `limit` is no fault of one field. */
  #ownMessage(params: MessageParams, translate?: Translate): string | undefined {
    const { code, subject } = this;
    const given = subject.validation?.message;
    const message = typeof given === 'object' ? given[code] : code === 'limit' ? undefined : given;
    if (message === undefined || params.message !== undefined) return undefined;
    const template = translate?.('message', { ...params, name: subject.name, code, message }) ?? message;
    return template.replace(/\{(\w+)\}/g, (text, name: string) => [params[name] ?? text].flat().join(', '));
  }

  #word(): MessageParams {
    this.#params = Object.freeze({ label: this.subject.label, ...this.#details });
    this.#message = this.#ownMessage(this.#params) ?? englishMessage(this.code, this.#params);
    return this.#params;
  }

  #translated(path: PathKey[], translate: Translate): Issue {
    const { code, subject } = this;
    const params: Record<string, unknown> = { label: translateLabel(subject, translate), ...this.#details };
    if (Array.isArray(params.options)) {
      params.options = params.options.map(
        (label) => translate('option', { name: subject.name, label }) ?? label,
      );
    }
    if (typeof params.confirms === 'string')
      params.confirms = translateLabel({ label: params.confirms }, translate);
    const message =
      this.#ownMessage(params, translate) ?? translate(code, params) ?? englishMessage(code, params);
    return { path, code, message, params };
  }
}

/** Most values are primitives, for which `typeof` is quicker than `instanceof`. */
export const isProblem = (value: unknown): value is Problem =>
  typeof value === 'object' && value instanceof Problem;

/**
 * Words an issue as the core does, for a plugin that refuses a value on grounds of its own.
 *
 * @example
 * createIssue(Contact.getField('email'), 'unique', ['email']).message; // 'Email is already in use.'
 */
export function createIssue(
  subject: Subject,
  code: IssueCode,
  path: PathKey[],
  params?: MessageParams,
  translate?: Translate,
): Issue {
  return new Problem(subject, code, params).toIssue(path, translate);
}
