import { DefinitionError, type Field, type Schema } from 'omnischema';
import { checkOptionNames, isStored } from 'omnischema/fields';
import { planTables } from 'omnischema/store';
import { type AdminOptions, sizeOption } from '../options.js';
import { nameOf } from '../resources/families.js';
import { publicFields } from '../resources/paths.js';
import type { Settings } from '../resources/request-context.js';
import { createFormats, type Formats } from './show/formats.js';

export interface AdminSettings {
  readonly title: string;
  readonly pageSize: number;
  readonly locale: string | undefined;
  readonly timeZone: string | undefined;
  readonly formats: Formats;
  /** The columns that were asked for, by schema name. */
  readonly columns: ReadonlyMap<string, readonly Field[]>;
  /** The served schemas and all that they refer to, by name. */
  readonly known: ReadonlyMap<string, Schema>;
}

function readColumns(served: Settings['served'], name: string, wanted: readonly string[]): Field[] {
  const schema = served.get(name);
  if (!schema) throw new DefinitionError(`admin.columns: no schema is named "${name}".`);
  const fields = publicFields(schema).filter(isStored);
  return wanted.map((key) => {
    const field = fields.find((candidate) => candidate.name === key);
    if (field) return field;
    throw new DefinitionError(`admin.columns: ${name} has no stored field "${key}" that clients may see.`);
  });
}

export function readAdminSettings({ admin, served, title = 'OmniSchema' }: Settings): AdminSettings {
  const options: AdminOptions = typeof admin === 'object' ? admin : {};
  checkOptionNames('createApp: admin', options, ['columns', 'pageSize', 'locale', 'timeZone']);
  const { columns = {}, pageSize, locale, timeZone } = options;
  const kinds = planTables([...served.values()]).flatMap((table) => table.kinds);
  return {
    title,
    pageSize: sizeOption('pageSize', pageSize),
    locale,
    timeZone,
    formats: createFormats(locale ?? 'en', timeZone ?? 'UTC'),
    columns: new Map(Object.entries(columns).map(([name, keys]) => [name, readColumns(served, name, keys)])),
    known: new Map(kinds.map((kind) => [nameOf(kind), kind])),
  };
}
