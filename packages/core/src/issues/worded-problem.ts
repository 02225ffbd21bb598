import type { Issue, IssueCode, MessageParams, PathKey, Translate } from './issue.js';

/** What an issue is about: a field, or anything else with a label. */
export interface Subject {
  readonly name?: string;
  readonly label: string;
}

/** A field's label in the caller's language. */
export function translateLabel({ name, label }: Subject, translate?: Translate): string {
  return translate?.('label', { name, label }) ?? label;
}

const fill = (template: string, params: MessageParams): string =>
  template.replace(/\{(\w+)\}/g, (text, name: string) =>
    [(params[name] as string | undefined) ?? text].flat().join(', '),
  );

/**
 * A problem that brings the template of its message, so that a generated module needs no catalogue. Its English
 * message is built only once.
 */
export class WordedProblem {
  declare readonly subject: Subject;
  declare readonly code: IssueCode;
  declare readonly template: string;
  declare readonly details: MessageParams | undefined;
  /** The template is the field's `validation.message`, which no catalogue knows. */
  declare readonly isCustom: boolean | undefined;
  #english: Issue | undefined;

  constructor(
    subject: Subject,
    code: IssueCode,
    template: string,
    details?: MessageParams,
    isCustom?: boolean,
  ) {
    this.subject = subject;
    this.code = code;
    this.template = template;
    this.details = details;
    this.isCustom = isCustom;
  }

  toIssue(path: PathKey[], translate?: Translate): Issue {
    if (translate !== undefined) return this.#word(path, translate);
    const { code, message, params } = (this.#english ??= this.#word([]));
    return { path, code, message, params };
  }

  #word(path: PathKey[], translate?: Translate): Issue {
    const { subject, code, template } = this;
    const { name } = subject;
    const params: Record<string, unknown> = { label: translateLabel(subject, translate), ...this.details };
    const { options, confirms, message: fromRule } = params;
    if (Array.isArray(options))
      params.options = Object.freeze(options.map((label) => translate?.('option', { name, label }) ?? label));
    if (typeof confirms === 'string') params.confirms = translateLabel({ label: confirms }, translate);
    const message = this.isCustom
      ? fill(translate?.('message', { ...params, name, code, message: template }) ?? template, params)
      : (translate?.(code, params) ?? (typeof fromRule === 'string' ? fromRule : fill(template, params)));
    // The issues of a problem share their English params.
    return { path, code, message, params: translate ? params : Object.freeze(params) };
  }
}

type Wording = readonly [code: IssueCode, template: string, details?: MessageParams, isCustom?: boolean];

/** The problems of one subject, as a generated module lists them. */
export function problemsOf(
  subject: Subject,
  wordings: Record<string, Wording>,
): Record<string, WordedProblem> {
  return Object.fromEntries(
    Object.entries(wordings).map(([key, wording]) => [key, new WordedProblem(subject, ...wording)]),
  );
}

/** Most values are primitives, for which `typeof` is quicker than `instanceof`. */
export const isProblem = (value: unknown): value is WordedProblem =>
  typeof value === 'object' && value instanceof WordedProblem;
