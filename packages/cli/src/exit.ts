export const INVALID_DATA = 1;
export const CANNOT_RUN = 2;

/** Ends the command with a message and an exit status. Any other error counts as `CANNOT_RUN`. */
export class Refusal extends Error {
  readonly status: number;

  constructor(message: string, status = CANNOT_RUN) {
    super(message);
    this.status = status;
  }
}

const FILE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission denied',
};

export function unreadable(path: string, error: unknown): Refusal {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new Refusal(`cannot read ${path}: ${FILE_FAULTS[code] ?? message}.`);
}
