export type TableErrorCode = 'encoding' | 'header' | 'syntax' | 'limit';

/** A fault that stops the reading of a whole file. What is wrong with one record is an issue instead. */
export class TableError extends Error {
  override readonly name = 'TableError';
  readonly code: TableErrorCode;
  /** Counted from 1. The message names it too. */
  readonly line: number | undefined;

  constructor(code: TableErrorCode, message: string, line?: number) {
    super(line === undefined ? message : `Line ${line}: ${message}`);
    this.code = code;
    this.line = line;
  }
}
