import { createIssue, type Issue, type Translate, translateLabel, ValidationError } from 'omnischema';
import { ConflictError, ForbiddenError, NotFoundError } from 'omnischema/store';
import { Problem } from '../../protocol/problem.js';
import type { AdminContext } from '../admin-context.js';

type StoreRefusal = ValidationError | ConflictError | ForbiddenError | NotFoundError;

/** What the store says to the user. Any other error is the application's, and may hold secrets. */
export const isRefusal = (error: unknown): error is StoreRefusal =>
  [ValidationError, ConflictError, ForbiddenError, NotFoundError].some((kind) => error instanceof kind);

/** Deleting, restoring and purging are also refused by `authorize`, for the other records that they reach. */
export const isRemovalRefusal = (error: unknown): error is StoreRefusal | Problem =>
  isRefusal(error) || (error instanceof Problem && error.status === 403);

/** An action or a hook writes without the admin's `translate`, so its issues arrive in English. */
function translated({ code, path, params, message }: Issue, translate: Translate | undefined): string {
  const { label, reason, ...details } = params;
  if (!translate || typeof label !== 'string') return message;
  const subject = { name: path.findLast((key) => typeof key === 'string'), label };
  const own = { name: subject.name, label: translateLabel(subject, translate) };
  if (typeof reason === 'string') return translate(reason, own) ?? message;
  const isCustom = createIssue(subject, code, path, details).message !== message;
  if (isCustom) return translate('message', { ...own, code, message }) ?? message;
  return createIssue(subject, code, path, details, translate).message;
}

function sentenceOf(context: AdminContext, error: ConflictError | ForbiddenError): string {
  const { text } = context;
  const { code, params } = error;
  const [label, other, field] = [params.label, params.other, params.field].map(
    (given) => given && context.label({ label: given }),
  );
  if (code === undefined) return error.message;
  if (code === 'rule') return text(`refusal.${(error as ForbiddenError).action}`, { label });
  const isUnnamed = other === undefined && (code === 'referenced' || code === 'targetRemoved');
  return text(isUnnamed ? `refusal.${code}.unnamed` : `refusal.${code}`, {
    label,
    other,
    field,
    id: params.id,
  });
}

/** Why a write was refused, in the admin's language. */
export function reasonOf(context: AdminContext, error: StoreRefusal | Problem): string {
  const messagesOf = (issues: readonly Issue[] = []): string[] =>
    issues.map((issue) => translated(issue, context.settings.translate));
  if (error instanceof Problem) return context.text('refusal.effects');
  if (error instanceof ValidationError) return messagesOf(error.issues).join(' ');
  if (error instanceof ConflictError || error instanceof ForbiddenError)
    return [sentenceOf(context, error), ...messagesOf(error.params.issues)].join(' ');
  return context.text('refusal.missing');
}
