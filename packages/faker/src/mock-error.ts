import type { PathKey } from 'omnischema';

/** No mock that passes the schema was found. The message names the field, and `path` leads to it. */
export class MockError extends Error {
  override readonly name = 'MockError';
  readonly path: readonly PathKey[];

  constructor(label: string, path: readonly PathKey[], reason: string) {
    super(`Cannot mock ${[label, ...path].join('.')}: ${reason}`);
    this.path = path;
  }
}

/** A way that leads to no value, through no fault of the field: a cycle, or a reference with nothing to point at. */
export class DeadEnd extends MockError {}
