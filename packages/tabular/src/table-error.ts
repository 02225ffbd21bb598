export type TableErrorCode = 'encoding' | 'header' | 'syntax' | 'limit';

/** A fault that stops the reading of a whole file. What is wrong with one record is an issue instead. */
export class TableError extends Error {
  override readonly name = 'TableError';
  readonly code: TableErrorCode;
  /** Counted from 1. The message names it too. */
  readonly line: number | undefined;
  /** Tells apart the `header` faults that an option can mend. */
  readonly reason: 'unknownColumns' | 'noSheet' | undefined;

  constructor(code: TableErrorCode, message: string, line?: number, reason?: TableError['reason']) {
    super(line === undefined ? message : `Line ${line}: ${message}`);
    this.code = code;
    this.line = line;
    this.reason = reason;
  }
}
