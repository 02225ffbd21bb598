import escapeRegExp from 'lodash/escapeRegExp.js';

/** Compares text without case, but with accents. */
export const WITHOUT_CASE = { locale: 'en', strength: 2 } as const;

/** A pattern for exactly this text. The server takes no NUL in a pattern. */
export function escapePattern(text: string): string {
  return escapeRegExp(text).replaceAll('\0', '\\x00');
}

/** Matches this text in any case, where a collation would loosen other comparisons too. */
export function anyCase(text: string): RegExp {
  return new RegExp(`^${escapePattern(text)}$`, 'i');
}
