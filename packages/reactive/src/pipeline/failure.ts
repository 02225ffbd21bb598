import { createIssue, type Issue, type Parser, ValidationError } from 'omnischema';

/** What steps give when they have no output. It is returned, as throwing is slow and a gate may refuse most data. */
export class Failure {
  readonly #fault: unknown;

  constructor(fault: unknown) {
    this.#fault = fault;
  }

  /** What goes to `error`: a gate's issues, or what a function threw. */
  get fault(): unknown {
    return this.#fault;
  }

  get issues(): Issue[] {
    const { fault } = this;
    if (Array.isArray(fault)) return fault as Issue[];
    if (fault instanceof ValidationError) return fault.issues;
    return [
      createIssue({ label: 'Value' }, 'rule', [], fault instanceof Error ? { message: fault.message } : {}),
    ];
  }

  /** The failure as something to throw. */
  get thrown(): unknown {
    return Array.isArray(this.fault) ? new ValidationError(this.issues) : this.fault;
  }
}

/** A refusal whose issues are worked out only if someone asks, as that costs far more than the verdict. */
export class LateFailure extends Failure {
  readonly #parser: Parser;
  readonly #value: unknown;
  #issues: Issue[] | undefined;

  constructor(parser: Parser, value: unknown) {
    super(undefined);
    this.#parser = parser;
    this.#value = value;
  }

  override get fault(): Issue[] {
    // The writer may have mended the value since.
    return (this.#issues ??= this.#parser.safeParse(this.#value).issues ?? [
      createIssue({ label: 'Value' }, 'rule', []),
    ]);
  }
}
