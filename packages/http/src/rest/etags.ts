import type { Row } from 'omnischema/store';
import { Problem } from '../protocol/problem.js';

export const etagOf = ({ _version }: Row): string => `"${_version}"`;

const tagsIn = (header: string): string[] => header.split(',').map((tag) => tag.trim());

/** True if the client's copy of a record is current. */
export function isCached({ headers }: Request, record: Row): boolean {
  const header = headers.get('if-none-match');
  const etag = etagOf(record);
  return header !== null && tagsIn(header).some((tag) => ['*', etag, `W/${etag}`].includes(tag));
}

/** The version that a write must still find, if If-Match names one. */
export function requiredVersion({ headers }: Request, record: Row): number | undefined {
  const tags = tagsIn(headers.get('if-match') ?? '*');
  if (tags.includes('*')) return undefined;
  if (tags.includes(etagOf(record))) return record._version;
  throw new Problem(412, "If-Match does not name the record's current ETag.", {
    headers: { etag: etagOf(record) },
  });
}
