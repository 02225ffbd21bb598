import { type PathKey, ValidationError } from 'omnischema';
import { mongoose } from '../peer.js';

const SERVER_CODES = {
  AtlasError: 8000,
  BackgroundOperationInProgressForNamespace: 12_587,
  CannotCreateIndex: 67,
  ConflictingOperationInProgress: 117,
  DocumentValidationFailure: 121,
  DuplicateKey: 11000,
  IndexKeySpecsConflict: 86,
  IndexNotFound: 27,
  IndexOptionsConflict: 85,
  NamespaceExists: 48,
  NamespaceNotFound: 26,
  NoSuchTransaction: 251,
  TransactionExceededLifetimeLimitSeconds: 290,
  TransactionTooLarge: 257,
  TransactionTooLargeForCache: 388,
  Unauthorized: 13,
  UnknownTimeZone: 40_485,
  WriteConflict: 112,
} as const;

export function hasCode(error: unknown, ...names: (keyof typeof SERVER_CODES)[]): boolean {
  const code = (error as { code?: unknown } | undefined)?.code;
  return names.some((name) => SERVER_CODES[name] === code);
}

export function hasLabel(error: unknown, label: string): boolean {
  return error instanceof mongoose.mongo.MongoError && error.hasErrorLabel(label);
}

/** Atlas's shared tiers answer through a proxy, which has one code for all its refusals. */
export function isUnauthorized(error: unknown): boolean {
  return (
    hasCode(error, 'Unauthorized') || (hasCode(error, 'AtlasError') && /not allowed/.test(String(error)))
  );
}

/** Refuses a query that is valid, but that MongoDB cannot run. */
export function refuseQuery(path: readonly PathKey[], message: string): never {
  throw new ValidationError([{ path: [...path], code: 'limit', message, params: { message } }]);
}

/** The server has its own table of zones, which may be older than the runtime's. */
export function refuseUnknownZone(error: unknown): never {
  if (!hasCode(error, 'UnknownTimeZone')) throw error;
  refuseQuery(
    ['timeZone'],
    'This MongoDB server does not know the time zone. Name another place with the same time, or upgrade it.',
  );
}
