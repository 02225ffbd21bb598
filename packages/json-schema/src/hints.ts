import { isPlainObject } from 'omnischema';
import type { JsonSchema } from './json.js';

/** What JSON Schema has no keyword for, carried along so that an import gives the same field back. */
export interface Hints {
  /** The type's name, then its ancestors'. */
  readonly types?: readonly string[] | undefined;
  /** The labels of an enumeration's values, in their order. */
  readonly labels?: readonly string[] | undefined;
  readonly currency?: string | undefined;
  readonly round?: boolean | undefined;
  readonly scale?: number | undefined;
  readonly protocols?: readonly string[] | undefined;
  /** The bounds of a date or time. */
  readonly min?: string | undefined;
  readonly max?: string | undefined;
}

const EXTENSION = 'x-omnischema';
const COMMENT_PREFIX = 'omnischema 1 ';

/** Strict validators refuse unknown keywords, so hints travel as a comment wherever comments exist. */
export function writeHints(hints: Hints, hasComments: boolean): JsonSchema {
  const text = JSON.stringify(hints);
  return text === '{}' ? {} : { [hasComments ? '$comment' : EXTENSION]: COMMENT_PREFIX + text };
}

export function readHints(keywords: JsonSchema): Hints | undefined {
  const text = keywords[EXTENSION] ?? keywords.$comment;
  if (typeof text !== 'string' || !text.startsWith(COMMENT_PREFIX)) return undefined;
  try {
    const hints: unknown = JSON.parse(text.slice(COMMENT_PREFIX.length));
    return isPlainObject(hints) ? hints : undefined;
  } catch {
    // A comment may say anything.
    return undefined;
  }
}
