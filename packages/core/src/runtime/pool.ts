import { ValidationError } from '../issues/errors.js';
import type { ParseResult } from '../issues/issue.js';
import type { ParseOptions } from './options.js';
import { Run } from './run.js';

/** Begins and ends the runs of one set of options. A run that has ended serves again, and saves making one. */
export class RunPool {
  /** The run of every `is`, which never changes it. */
  declare readonly quiet: Run;
  #idle: Run | undefined;

  constructor(options: ParseOptions) {
    this.quiet = new Run(options);
  }

  begin(): Run {
    const run = this.#idle ?? new Run(this.quiet.options);
    this.#idle = undefined;
    return run;
  }

  /** What `safeParse` returns. */
  result<Data>(run: Run, data: Data): ParseResult<Data> {
    const { issues } = run;
    this.#idle = run;
    if (issues.length === 0) return { success: true, data };
    run.issues = [];
    run.isFull = false;
    return { success: false, issues };
  }

  /** What `parse` returns. */
  data<Data>(run: Run, data: Data): Data {
    const { issues } = this.result(run, data);
    if (issues) throw new ValidationError(issues);
    return data;
  }
}
