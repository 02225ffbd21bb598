import { ValidationError } from '../issues/errors.js';
import type { ParseResult } from '../issues/issue.js';
import type { ParseOptions } from './options.js';
import { Run } from './run.js';

/** Begins and ends the runs of one set of options. A run that had no issues is as good as new, and serves again. */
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
    if (issues.length > 0) return { success: false, issues };
    this.#idle = run;
    return { success: true, data };
  }

  /** What `parse` returns. */
  data<Data>(run: Run, data: Data): Data {
    if (run.issues.length > 0) throw new ValidationError(run.issues);
    this.#idle = run;
    return data;
  }
}
