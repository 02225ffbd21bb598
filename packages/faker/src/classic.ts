import { mixin, type Schema } from 'omnischema';
import { mock } from './mock.js';

declare module 'omnischema' {
  interface Schema<Output, Input, Spec, Name> {
    /** A made-up record, without the fields marked `ui.exclude` if `uiOnly`. Needs `plugin()` of `mock-faker`. */
    getMockData(uiOnly?: false): Output;
    getMockData(uiOnly: boolean): Partial<Output>;
  }
}

function getMockData(this: Schema, uiOnly = false): unknown {
  const record = mock(this);
  return uiOnly ? this.sanitize(record, true) : record;
}

/** Adds `getMockData(uiOnly)` to every schema. */
export function plugin(): void {
  mixin({ onSchema: { func: getMockData } });
}
