import type { Issue, ParseResult } from '../issues/issue.js';

export type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** Standard Schema, version 1: how form, RPC and HTTP libraries call any validator. */
export interface StandardProps<out Input, out Output> {
  readonly version: 1;
  readonly vendor: 'omnischema';
  readonly validate: (value: unknown) => StandardResult<Output>;
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
}

export function standardProps<Input, Output>(
  safeParse: (value: unknown) => ParseResult<Output>,
): StandardProps<Input, Output> {
  return {
    version: 1,
    vendor: 'omnischema',
    validate(value) {
      const result = safeParse(value);
      return result.success ? { value: result.data } : { issues: result.issues };
    },
  };
}
