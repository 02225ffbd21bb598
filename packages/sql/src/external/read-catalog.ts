import type { Session } from '../connection/session.js';
import type { Catalog } from './catalog.js';
import { postgresCatalog } from './postgres-catalog.js';
import { sqliteCatalog } from './sqlite-catalog.js';

export function catalogOf(session: Session): Catalog {
  return session.dialect === 'postgres' ? postgresCatalog(session) : sqliteCatalog(session);
}
