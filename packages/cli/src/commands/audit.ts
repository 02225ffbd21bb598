import { audit as auditRecords, type Violation } from 'omnischema/migrations';
import { migrationDriverFor } from '../databases.js';
import { INVALID_DATA } from '../exit.js';
import { loadSchemas, storableSchemas } from '../load-schemas.js';
import { migrating } from '../migrating.js';
import { counted, printable } from '../output.js';

export interface AuditOptions {
  readonly db: string;
  readonly json?: boolean;
}

function describe({ name, message, rows, sampleIds }: Required<Violation>): string {
  const ids = `${sampleIds.join(', ')}${rows > sampleIds.length ? ', …' : ''}`;
  return printable(`${name}, ${counted(rows, 'record')}: ${message} (id ${ids})`);
}

export async function audit(schemasPath: string, { db, json }: AuditOptions): Promise<void> {
  const schemas = storableSchemas(await loadSchemas(schemasPath));
  const driver = await migrationDriverFor(db);
  const report = await migrating((onProgress) => auditRecords(driver, schemas, { onProgress }));
  const { records, violations } = report;
  const summary = `Read ${counted(records, 'record')}, and found ${counted(violations.length, 'violation')}.`;
  if (violations.length > 0) process.exitCode = INVALID_DATA;
  console.log(json ? JSON.stringify(report, null, 2) : [...violations.map(describe), summary].join('\n'));
}
