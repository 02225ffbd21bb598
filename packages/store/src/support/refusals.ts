import { type Issue, type PathKey, type Translate, translateLabel, ValidationError } from 'omnischema';
import { MAX_ISSUES } from 'omnischema/fields';

export { refuseArgument as refuse } from 'omnischema/conditions';

const PREDICATES = {
  missingReference: 'refers to a record that does not exist',
  missingFile: 'has not been uploaded, or no longer is; choose the file again',
  unchangeable: 'cannot be changed',
} as const;

/** An issue that only a store can find. `reason` is also its key for `translate`. */
export function storeIssue(
  subject: { readonly name?: string; readonly label: string },
  reason: keyof typeof PREDICATES,
  path: readonly PathKey[],
  translate?: Translate,
): Issue {
  const label = translateLabel(subject, translate);
  const message = translate?.(reason, { label }) ?? `${label} ${PREDICATES[reason]}.`;
  return { path: [...path], code: 'rule', message, params: { label, reason } };
}

export function within(place: readonly PathKey[], issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [...place, ...issue.path] }));
}

export function refuseIfAny(issues: readonly Issue[]): void {
  if (issues.length > 0) throw new ValidationError(issues.slice(0, MAX_ISSUES));
}
