// Each is loaded with the first connection that needs it, as writing DDL and plans needs none.
import { requirePeer } from 'omnischema/peer';

let loadedKysely: typeof import('kysely') | undefined;

export function kysely(): typeof import('kysely') {
  return (loadedKysely ??= requirePeer<typeof import('kysely')>('kysely', import.meta.url));
}

export function loadPg(): typeof import('pg') {
  return requirePeer('pg', import.meta.url, 'kysely pg');
}

export function loadSqlite(): typeof import('better-sqlite3') {
  return requirePeer('better-sqlite3', import.meta.url, 'kysely better-sqlite3');
}
