/** A JSON Schema in its object form. */
export type JsonSchema = { [keyword: string]: unknown };

/** The same object without the keys that have no value, which JSON cannot hold. */
export function defined(keywords: JsonSchema): JsonSchema {
  return Object.fromEntries(Object.entries(keywords).filter(([, value]) => value !== undefined));
}

/** One step of a JSON Pointer. */
export function pointerToken(key: string | number): string {
  return String(key).replaceAll('~', '~0').replaceAll('/', '~1');
}

/** A pattern that matches this text and nothing more. */
export function literalPattern(text: string): string {
  return text.replace(/[$()*+./?[\\\]^{|}]/g, '\\$&');
}
