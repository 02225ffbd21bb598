import type { HTTPException } from 'hono/http-exception';
import { type Issue, type PathKey, ValidationError } from 'omnischema';
import { ConflictError, ForbiddenError, NotFoundError } from 'omnischema/store';
import type { ServerOptions } from '../options.js';
import { json } from './json.js';

export const TITLES = {
  400: 'Bad Request',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  409: 'Conflict',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  500: 'Internal Server Error',
} as const;

export const PROBLEM_TYPE = 'application/problem+json';

interface Particulars {
  readonly issues?: readonly Issue[];
  /** What a client needs to throw the store's own error again. */
  readonly members?: {
    readonly reason?: string;
    readonly action?: string;
    readonly path?: readonly PathKey[] | undefined;
    readonly code?: string;
    readonly params?: object;
  };
  readonly headers?: Readonly<Record<string, string>>;
}

/** A refusal whose message may be shown to the client. */
export class Problem extends Error {
  override readonly name = 'Problem';
  readonly status: keyof typeof TITLES;
  readonly particulars: Particulars;

  constructor(status: Problem['status'], detail: string, particulars: Particulars = {}) {
    super(detail);
    this.status = status;
    this.particulars = particulars;
  }
}

/** Carries the response with which `authorize` refused. */
export class OwnResponse extends Error {
  readonly response: Response;

  constructor(response: Response) {
    super('The request was refused.');
    this.response = response;
  }
}

export const noSuchPath = (): Problem => new Problem(404, 'There is nothing at this address.');

/** The address is right, but there is no such record or file. */
export const missing = (detail: string): Problem =>
  new Problem(404, detail, { members: { reason: 'missing' } });

export const wrongMethod = (allowed: readonly string[]): Problem =>
  new Problem(405, `This address takes ${allowed.join(', ')}.`, { headers: { allow: allowed.join(', ') } });

/** Any error but a refusal may hold secrets, so it is only reported. */
export function unexpected(error: unknown, request: Request, { onError }: ServerOptions): Problem {
  if (onError) onError(error, request);
  else console.error(error);
  return new Problem(500, 'The server could not complete the request.');
}

export function invalid(issues: readonly Issue[]): Problem {
  return new Problem(422, new ValidationError([...issues]).message, { issues });
}

/** Known by its shape, as Hono's own error handler knows it, since the application may hold another copy of Hono. */
function isHttpException(error: unknown): error is HTTPException {
  return typeof (error as Partial<HTTPException> | null | undefined)?.getResponse === 'function';
}

const wordingOf = ({ code, params }: ConflictError | ForbiddenError): Particulars['members'] =>
  code && { code, params };

/** What the client learns of an error: a problem, or a response that the application made itself. */
export function explain(error: unknown, request: Request, options: ServerOptions): Problem | Response {
  if (error instanceof Problem) return error;
  if (error instanceof OwnResponse) return error.response;
  if (isHttpException(error)) return error.getResponse();
  if (error instanceof ValidationError) return invalid(error.issues);
  if (error instanceof NotFoundError) return missing(error.message);
  if (error instanceof ForbiddenError)
    return new Problem(403, error.message, {
      members: { action: error.action, path: error.path, ...wordingOf(error) },
    });
  if (!(error instanceof ConflictError)) return unexpected(error, request, options);
  const isCondition = error.reason === 'version' && request.headers.has('if-match');
  return new Problem(isCondition ? 412 : 409, error.message, {
    members: { reason: error.reason, ...wordingOf(error) },
  });
}

/** A problem as RFC 9457 spells it. */
export function problemResponse({
  status,
  message,
  particulars: { issues, headers, members },
}: Problem): Response {
  const body = { type: 'about:blank', title: TITLES[status], status, detail: message, issues, ...members };
  return json(body, status, { ...headers, 'content-type': PROBLEM_TYPE });
}
