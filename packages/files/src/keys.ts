/** A key becomes part of a path or a URL. One that could lead elsewhere names no file, even if a record holds it. */
export const isKey = (key: string): boolean => /^[\w-]{2,200}$/.test(key);

export function checkKey(key: string): string {
  if (isKey(key)) return key;
  throw new TypeError('A key consists of letters, digits and hyphens.');
}
