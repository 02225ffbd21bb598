import type { IssueCode, MessageParams, PathKey } from 'omnischema';
import { MAX_ISSUES } from 'omnischema/fields';

/** An issue that is not yet put into words. */
export interface Fault {
  readonly path: PathKey[];
  readonly code: IssueCode;
  readonly params: MessageParams | undefined;
}

/** Gathers the faults of the value at one path. */
export class Report {
  readonly faults: Fault[];
  readonly #path: PathKey[];

  constructor(faults: Fault[] = [], path: PathKey[] = []) {
    this.faults = faults;
    this.#path = path;
  }

  get isFull(): boolean {
    return this.faults.length >= MAX_ISSUES;
  }

  /** The report of an item or property, unless enough has been said. */
  at(key: PathKey): Report | undefined {
    return this.isFull ? undefined : new Report(this.faults, [...this.#path, key]);
  }

  add(code: IssueCode, params?: MessageParams): void {
    this.faults.push({ path: this.#path, code, params });
  }
}
