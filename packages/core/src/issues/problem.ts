import type { Issue, IssueCode, MessageParams, PathKey, Translate } from './issue.js';
import { englishTemplate } from './messages.js';
import { type Subject as Labelled, WordedProblem } from './worded-problem.js';

export interface Subject extends Labelled {
  readonly validation?: { readonly message?: string | { readonly [Code in IssueCode]?: string } | undefined };
}

/** An issue that can be known before any data is seen, worded by its field or else in the library's English. */
export class Problem extends WordedProblem {
  constructor(subject: Subject, code: IssueCode, details?: MessageParams) {
    const given = subject.validation?.message;
    // What a rule returned is more exact.
    const custom =
      details?.message === undefined ? (typeof given === 'object' ? given[code] : given) : undefined;
    super(subject, code, custom ?? englishTemplate(code, details ?? {}), details, custom !== undefined);
  }
}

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
