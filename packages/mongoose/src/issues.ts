import type { Document, Error as MongooseErrors } from 'mongoose';
import type { Issue, PathKey } from 'omnischema';
import { mongoose } from './peer.js';

/** Mongoose files each error under a path, so an issue with the whole record needs a name. */
const WHOLE_RECORD = '_record';

export function placed(path: readonly PathKey[], issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
}

/** The first issue at each path, as Mongoose reports it. */
export function errorsByPath(issues: readonly Issue[]): Map<string, MongooseErrors.ValidatorError> {
  const errors = new Map<string, MongooseErrors.ValidatorError>();
  for (const { path: keys, code, message, params } of issues) {
    const path = keys.join('.') || WHOLE_RECORD;
    // Mongoose would treat text as a template.
    const properties = { ...params, path, type: code, message: () => message };
    if (!errors.has(path)) errors.set(path, new mongoose.Error.ValidatorError(properties as never));
  }
  return errors;
}

/** Mongoose's own error, which also has the core's `issues`. */
export function toValidationError(
  issues: readonly Issue[],
  document?: Document<unknown>,
  error = new mongoose.Error.ValidationError(document as never),
): MongooseErrors.ValidationError {
  for (const [path, reason] of errorsByPath(issues)) error.addError(path, reason);
  return Object.defineProperty(error, 'issues', { value: issues, configurable: true });
}

export function refuse(issues: readonly Issue[]): void {
  if (issues.length > 0) throw toValidationError(issues);
}
