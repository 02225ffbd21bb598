import { comparisonKey, type Field, referenceId } from 'omnischema';
import type { Snapshot } from 'omnischema/forms';

/** A record that `onSubmit` has been given, and whose stored copy has not come back yet. */
interface Submission {
  readonly data: unknown;
  readonly snapshot: Snapshot;
  /** The user went on editing before `onSubmit` had finished. */
  isOvertaken?: boolean;
}

/** Decides what a new `record` option means for a form that is being edited. */
export class RecordTracker {
  /** Something has been edited since the form was opened or saved. */
  hasEdits = false;
  submission: Submission | undefined;
  readonly #root: Field;
  /** The `record` option, as far as it has been acted on. */
  #followed: unknown;

  constructor(root: Field, record: unknown) {
    this.#root = root;
    this.#followed = record;
  }

  /** Whether the form should put `record` under its edits, start again from it, or stay as it is. */
  follow(record: unknown, form: { isSubmitting: boolean; isDirty: boolean }): 'rebase' | 'reset' | undefined {
    if (this.#isSame(this.#followed, record)) return undefined;
    const id = referenceId(this.#followed);
    const hasSameId = id !== undefined && id === referenceId(record);
    // Only the end of `onSubmit` tells whether this is what it saved.
    if (form.isSubmitting && (hasSameId || id === undefined)) return undefined;
    this.#followed = record;
    if (this.hasEdits) {
      if (this.submission && (id === undefined ? this.#looksSaved(record, this.submission) : hasSameId))
        return 'rebase';
      if (hasSameId && form.isDirty) return undefined;
    }
    this.submission = undefined;
    return 'reset';
  }

  #looksSaved(record: unknown, { data, isOvertaken }: Submission): boolean {
    return isOvertaken ?? this.#isSame({ ...(record as object), ...(data as object) }, record);
  }

  /** A record written inline in JSX is a new object each time. One that contains itself cannot be compared. */
  #isSame(a: unknown, b: unknown): boolean {
    try {
      return a === b || comparisonKey(this.#root, a) === comparisonKey(this.#root, b);
    } catch {
      return false;
    }
  }
}
