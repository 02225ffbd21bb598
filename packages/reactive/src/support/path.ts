import type { PathKey } from 'omnischema';

/** `'rows.0.name'`, `'rows[0].name'`, `'/rows/0/name'`, `'#/rows/0/name'`, or a list of keys. */
export type Path = string | readonly PathKey[];

export function readPath(path: Path): string[] {
  if (Array.isArray(path)) return path.map(String);
  if (typeof path !== 'string')
    throw new TypeError("A path is text, such as 'rows.0.name', or a list of keys.");
  if (path === '' || path === '#' || path === '/' || path === '#/') return [];
  if (!path.includes('/'))
    return path
      .replace(/\[(\d+)\]/g, '.$1')
      .replace(/^\./, '')
      .split('.');
  return readPointer(path.replace(/^#?\/?/, '/'));
}

/** The keys of a JSON Pointer. */
export function readPointer(pointer: string): string[] {
  return pointer
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function writePointer(keys: readonly PathKey[]): string {
  return keys.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** The position in a list that a key names, if it names one. */
export function toIndex(key: PathKey): number | undefined {
  const index = Number(key);
  return Number.isSafeInteger(index) && index >= 0 && String(index) === String(key) ? index : undefined;
}
