import { DefinitionError, type Field, type Schema, ValidationError } from 'omnischema';
import { parseCondition } from 'omnischema/conditions';
import { checkOptionNames, isStored } from 'omnischema/fields';
import { planTables } from 'omnischema/store';
import { sizeOption } from '../options.js';
import { nameOf } from '../resources/families.js';
import { publicFields } from '../resources/paths.js';
import type { Settings } from '../resources/request-context.js';
import type { AdminAction, AdminOptions } from './options.js';
import { createFormats, type Formats } from './show/formats.js';
import { createWords, type Words } from './wording/words.js';

export interface AdminSettings {
  readonly title: string;
  readonly pageSize: number;
  readonly maxImportSize: number;
  readonly locale: string | undefined;
  readonly timeZone: string | undefined;
  readonly formats: Formats;
  readonly words: Words;
  /** The columns that were asked for, by schema name. */
  readonly columns: ReadonlyMap<string, readonly Field[]>;
  readonly actions: readonly AdminAction[];
  readonly users: Schema | undefined;
  /** The served schemas and all that they refer to, by name. */
  readonly known: ReadonlyMap<string, Schema>;
}

const OPTION_NAMES = [
  'columns',
  'pageSize',
  'locale',
  'timeZone',
  'actions',
  'users',
  'maxImportSize',
] satisfies (keyof AdminOptions)[];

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

function checkActions(served: Settings['served'], actions: readonly AdminAction[]): void {
  if (!Array.isArray(actions as unknown) || actions.some((action) => !action?.schema))
    throw new DefinitionError('admin.actions: give a list of what defineAction returns.');
  for (const [index, { schema, label, when }] of actions.entries()) {
    const refusal = (fault: string): Error => new DefinitionError(`admin.actions: "${label}" ${fault}`);
    if (!served.has(nameOf(schema)))
      throw refusal(`is for ${nameOf(schema)}, which is not among the schemas.`);
    if (
      actions.findIndex((other) => other.label === label && nameOf(other.schema) === nameOf(schema)) < index
    )
      throw refusal(`is given twice for ${nameOf(schema)}.`);
    try {
      if (when !== undefined) parseCondition(schema, when);
    } catch (error) {
      throw error instanceof ValidationError ? refusal(`has a bad "when". ${error.message}`) : error;
    }
  }
}

export function readAdminSettings({
  admin,
  served,
  translate,
  title = 'OmniSchema',
}: Settings): AdminSettings {
  const options: AdminOptions = typeof admin === 'object' ? admin : {};
  checkOptionNames('createApp: admin', options, OPTION_NAMES);
  const { columns = {}, actions = [], pageSize, locale, timeZone, maxImportSize } = options;
  const users = options.users as Schema | undefined;
  checkActions(served, actions);
  if (users !== undefined && typeof users?.collectionName !== 'string')
    throw new DefinitionError('admin.users: give a schema that has a name.');
  const kinds = planTables([...served.values()]).flatMap((table) => (table.historyOf ? [] : table.kinds));
  const formats = createFormats(locale ?? 'en', timeZone ?? 'UTC');
  return {
    title,
    pageSize: sizeOption('pageSize', pageSize),
    maxImportSize: sizeOption('maxImportSize', maxImportSize),
    locale,
    timeZone,
    formats,
    words: createWords(translate, formats.count),
    columns: new Map(Object.entries(columns).map(([name, keys]) => [name, readColumns(served, name, keys)])),
    actions,
    users,
    known: new Map(kinds.map((kind) => [nameOf(kind), kind])),
  };
}
