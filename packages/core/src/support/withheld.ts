import type { SchemaParts } from '../schema/parts.js';

/** True if a view has taken away the field, or the pattern field, that an undeclared key belongs to. */
export function isWithheldKey(
  { withheld, withheldPatterns }: Pick<SchemaParts, 'withheld' | 'withheldPatterns'>,
  key: string,
): boolean {
  return (
    withheld.includes(key) ||
    withheldPatterns.some(
      ({ pattern, unless }) => pattern.test(key) && !unless.some((other) => other.test(key)),
    )
  );
}
