import { existsSync } from 'node:fs';

export const MEMORY = ':memory:';

/** As in SQLite's own URIs: read-only, read and write, also create, and no file at all. */
const MODES = ['ro', 'rw', 'rwc', 'memory'] as const;

export interface SqliteUrl {
  readonly file: string;
  readonly mode: (typeof MODES)[number];
}

/** @param location What follows `sqlite:`. */
export function parseSqliteUrl(location: string): SqliteUrl {
  const [, path = '', query] = /^([^?]*)(?:\?(.*))?$/s.exec(location) ?? [];
  // A file whose name has a question mark in it is found under that name.
  const isLiteral = query !== undefined && existsSync(location);
  if (isLiteral && existsSync(path))
    throw new Error(`both "${path}" and a file named "${location}" exist. Rename or remove one.`);
  const parameters = new URLSearchParams(query);
  const stray = [...parameters.keys()].find((name) => name !== 'mode');
  if (stray !== undefined && !isLiteral)
    throw new Error(`"${stray}" is not an option of a SQLite URL. The only one is "mode".`);
  const mode = MODES.find((name) => name === (parameters.getAll('mode').join() || 'rwc'));
  if (!mode) throw new Error(`"mode" must be one of ${MODES.join(', ')}.`);
  if (isLiteral) return { file: location, mode };
  if (mode === 'memory') return { file: MEMORY, mode };
  if (path === '') throw new Error('the URL names no file.');
  return { file: path, mode };
}
