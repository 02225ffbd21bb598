import { DefinitionError } from 'omnischema';

export type SqlDialect = 'postgres' | 'sqlite';

export function checkDialect(dialect: unknown): void {
  if (dialect !== 'postgres' && dialect !== 'sqlite')
    throw new DefinitionError(`sql: the dialect must be 'postgres' or 'sqlite', not ${String(dialect)}.`);
}

/** A table's, column's or constraint's name. It is always quoted, so case is kept and no word is reserved. */
export function quote(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function quoteAll(names: readonly string[]): string {
  return names.map(quote).join(', ');
}

/** A name within a PostgreSQL schema. SQLite has none. */
export function qualify(namespace: string | undefined, name: string): string {
  return namespace === undefined ? quote(name) : `${quote(namespace)}.${quote(name)}`;
}

/** Stands for the parameter at a position, counted from 0. */
export function placeholder(position: number, dialect: SqlDialect): string {
  return dialect === 'postgres' ? `$${position + 1}` : '?';
}

/** What a driver takes as a parameter, apart from null. */
export type SqlValue = string | number | boolean;

/** A value inside DDL, which takes no parameters. */
export function literal(value: SqlValue, dialect: SqlDialect): string {
  if (typeof value !== 'string') return String(value).toUpperCase();
  const quoted = `'${value.replaceAll("'", "''")}'`;
  if (dialect === 'sqlite')
    return value.includes('\0') ? `(${quoted.replaceAll('\0', "' || char(0) || '")})` : quoted;
  // In a plain literal, what a backslash means depends on a server setting.
  return value.includes('\\') ? `E${quoted.replaceAll('\\', '\\\\')}` : quoted;
}

/** Text for a `--` comment, which a line end would close. */
export function comment(text: string): string {
  return `-- ${text.replace(/[\p{Cc}\u2028\u2029]/gu, ' ')}`;
}
