import type { Field } from 'omnischema';

/** Compares text without case, but with accents. */
export const WITHOUT_CASE = { locale: 'en', strength: 2 } as const;

export function isEmail(field: Field): boolean {
  return field.kind === 'scalar' && field.type.isA('Email');
}

/** A pattern for exactly this text. The server takes no NUL in a pattern. */
export function escapePattern(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('\0', '\\x00');
}

/** Matches this text in any case, where a collation would loosen other comparisons too. */
export function anyCase(text: string): RegExp {
  return new RegExp(`^${escapePattern(text)}$`, 'i');
}
