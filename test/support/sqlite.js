import { findPart } from './parts.js';

/** False until better-sqlite3 is compiled, which installing leaves out: use `describe.skipIf(!hasSqlite)`. */
export const hasSqlite = Boolean(findPart('sqlite'));
