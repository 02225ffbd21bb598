import { resolve } from 'node:path';

const SCHEME = 'nedb://';

/** The folder that a URL names, or `undefined` for `nedb://memory`. */
export function folderPathOf(url: string): string | undefined {
  const location = typeof url === 'string' && url.startsWith(SCHEME) ? url.slice(SCHEME.length) : '';
  // The URL is not quoted, since one meant for another store may hold a password.
  if (location === '')
    throw new TypeError("The embedded store's URL is 'nedb://memory' or 'nedb://some/folder'.");
  return location === 'memory' ? undefined : resolve(location);
}
