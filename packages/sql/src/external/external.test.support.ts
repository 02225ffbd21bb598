import { createRegistry, type Schema } from 'omnischema';
import { printSchemas } from 'omnischema/migrations';
import { pullSqlSchemas } from '../index.js';

/** Pulls a database, and runs the module that is printed. */
export async function pulled(url: string): Promise<{ text: string; schemas: Record<string, Schema> }> {
  const text = printSchemas(await pullSqlSchemas(url));
  const body = text
    .replace(/^import .*/, '')
    .replace(/^declare module[^]*/m, '')
    .replace(/^export const (\S+)/gm, 'schemas.$1');
  const schemas = {};
  // oxlint-disable-next-line no-implied-eval
  new Function('compile', 'schemas', body)(createRegistry().compile, schemas);
  return { text, schemas };
}
