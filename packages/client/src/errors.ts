import { type Issue, type PathKey, ValidationError } from 'omnischema';
import { ConflictError, ForbiddenError, NotFoundError } from 'omnischema/store/errors';

/** An answer that no store would give, such as a 401, a redirect or a 500. */
export class HttpError extends Error {
  override readonly name = 'HttpError';
  declare readonly status: number;

  constructor(status: number, message = `HTTP status ${status}.`) {
    super(message);
    this.status = status;
  }
}

/** What the API says of a refusal. */
interface Problem {
  readonly detail?: string;
  readonly issues?: Issue[];
  readonly reason?: ConflictError['reason'] | 'missing';
  readonly action?: ForbiddenError['action'];
  readonly path?: PathKey[];
  /** Which code it is follows from `reason` or `action`. */
  readonly code: never;
  readonly params: ConflictError['params'];
}

export function refuse(path: PathKey[], code: Issue['code'], message: string): never {
  throw new ValidationError([{ path, code, message, params: {} }]);
}

/** The API names a parameter, and a store names the option that it stands for. */
function atOption(issue: Issue): Issue {
  const [parameter, ...rest] = issue.path;
  const option = parameter === '$aggregate' ? [] : [String(parameter).replace('$', '')];
  const { entry = [] } = issue.params as { entry?: string };
  return { ...issue, path: [...option, ...rest].concat(entry) };
}

/** The error that the store threw on the server. */
export async function errorOf(response: Response): Promise<Error> {
  const { status } = response;
  const problem = Object(await response.json().catch(() => null)) as Problem;
  const { detail, issues, reason, action, path } = problem;
  if (issues) return new ValidationError(status === 400 ? issues.map(atOption) : issues);
  if (action) return new ForbiddenError(action, detail as string, path, problem);
  // A wrong address is a 404 too, and must not pass for a missing record.
  if (reason === 'missing') return new NotFoundError(detail);
  return reason ? new ConflictError(reason, detail as string, problem) : new HttpError(status, detail);
}

/** Turns a missing record into the value that a store gives for one. */
export const ifMissing =
  <Value>(value: Value) =>
  (error: unknown): Value => {
    if (error instanceof NotFoundError) return value;
    throw error;
  };
