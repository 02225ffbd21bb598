import { type Field, internalsOf } from '../fields/field.js';
import { compileField } from './compile-field.js';
import { toRegExp } from './compile-validation.js';
import { checkProps, DB_OPTIONS } from './check-props.js';
import { asDataRule } from '../fields/spec.js';
import { itemOf } from '../fields/tree.js';
import { STORED_KEYS } from '../fields/storage.js';
import { refuseDefinition } from '../issues/errors.js';
import { uniqueColumn } from '../plan/containers.js';
import { UNKNOWN_KEYS } from '../runtime/options.js';
import { isPlainObject, isRecord, snapshot, toList } from '../support/objects.js';
import { suggest } from '../support/words.js';
import type { Catalogue } from './catalogue.js';
import { parserOf } from '../schema/parser.js';
import type { SchemaDb, SchemaOptions } from '../schema/parts.js';
import { Schema } from '../schema/schema.js';

const OPTIONS = [
  'name',
  'parent',
  'label',
  'description',
  'recordTitle',
  'rules',
  'unknown',
  'db',
  'patternFields',
  'anyNames',
  'judge',
];
const UNSAFE_NAME = /^(?:\$|__proto__$|$)|[.[\]]/;
const TIMESTAMP = { type: 'DateTime', readOnly: true };

function checkOptions(options: SchemaOptions, place: string): void {
  for (const key of Object.keys(options)) {
    if (!OPTIONS.includes(key))
      refuseDefinition(place, `"${key}" is not an option.${suggest(key, [...OPTIONS, ...DB_OPTIONS])}`);
  }
  const { name, parent, unknown, db, rules } = options;
  const isRule = (rule: unknown): boolean =>
    typeof rule === 'function' ||
    (isRecord(rule) && Array.isArray(rule.fields) && typeof rule.check === 'function');
  const fault =
    (name !== undefined &&
      (typeof name !== 'string' || name === '') &&
      'the name must be text, and not empty. For a parent without a name, give { parent }.') ||
    (parent !== undefined && !(parent instanceof Schema) && 'the parent must be a compiled schema.') ||
    (!UNKNOWN_KEYS.includes(unknown) && "\"unknown\" must be 'reject', 'strip' or 'keep'.") ||
    (![undefined, 'single', 'separate'].includes(db?.inheritance) &&
      "\"db.inheritance\" must be 'single' or 'separate'.") ||
    (!toList(rules).every(isRule) && 'a rule is a function, { fields, check }, or what rule() returns.');
  if (fault) refuseDefinition(place, fault);
  if (!db) return;
  checkProps(db, place, 'schemaDb', 'db.');
  for (const index of toList(db.indexes)) checkProps({ ...index }, place, 'schemaIndex', 'db.indexes.');
}

/** Checks what fields, rules and indexes say about other fields. */
function checkReferences(schema: Schema, place: string): void {
  const find = (name: unknown, where: string, by: string): Field =>
    schema.getField(String(name)) ??
    refuseDefinition(
      where,
      `${by} names "${String(name)}", which is not a field.${suggest(String(name), schema.getFieldList())}`,
    );

  for (const field of schema.fields) {
    const where = `${place}.${field.name}`;
    const { when, validation, db } = field;
    const chain = new Set([field]);
    for (let next = field; next.when || next.confirms !== undefined; chain.add(next)) {
      next =
        next.confirms === undefined
          ? find(next.when?.field, where, '"when"')
          : find(next.confirms, where, '"confirms"');
      if (chain.has(next))
        refuseDefinition(where, 'it depends on itself through "when" or "confirms". Break the circle.');
    }
    const sibling = when && find(when.field, where, '"when"');
    const canHappen = (value: unknown): boolean =>
      value === null || parserOf(sibling as Field).is(value, { jit: false });
    if (
      when &&
      (when.is === undefined || (sibling?.kind === 'scalar' && !toList(when.is).every(canHappen)))
    ) {
      refuseDefinition(
        where,
        `"when.is" must be a value that "${when.field}" can have, or a list of such values.`,
      );
    }
    if (
      field.kind === 'list' &&
      typeof validation.uniqueItems === 'string' &&
      !internalsOf(field.item).isLazy
    ) {
      uniqueColumn(field, validation.uniqueItems, where);
    }
    // Without such a sibling, the currency is that of an enclosing record, which cannot be known here.
    const { currencyField } = itemOf(field);
    const currency = typeof currencyField === 'string' && schema.getField(currencyField);
    if (currency && (currency.kind !== 'scalar' || currency.type.jsType !== 'String'))
      refuseDefinition(where, `"currency" names "${currencyField}", which must be a text field.`);
    if (db.foreignKeyField !== undefined && (field.kind === 'list' ? field.item : field).kind !== 'object') {
      refuseDefinition(where, '"db.foreignKeyField" needs a field whose type is a schema.');
    }
  }
  for (const rule of schema.rules) {
    for (const name of typeof rule === 'function' ? [] : rule.fields) find(name, place, 'a rule');
    asDataRule(rule)?.verify();
  }
  const { recordTitle } = schema.parts;
  if (
    recordTitle !== undefined &&
    typeof recordTitle !== 'function' &&
    recordTitle !== schema.parentSchema?.parts.recordTitle
  )
    find(recordTitle, place, '"recordTitle"');
  for (const { fields } of schema.db.indexes ?? []) {
    if (!Array.isArray(fields) || fields.length === 0)
      refuseDefinition(place, 'an index needs a list of "fields".');
    for (const path of fields) find(String(path).split('.')[0], place, 'an index');
  }
}

function inheritDb(parent: SchemaDb = {}, own: SchemaDb = {}): SchemaDb {
  // A table's name belongs to one schema.
  const { table: _, ...inherited } = parent;
  const indexes = [...(inherited.indexes ?? []), ...(own.indexes ?? [])];
  return snapshot({ ...inherited, ...own, ...(indexes.length > 0 && { indexes }) });
}

export function compileSchema(spec: unknown, options: SchemaOptions, catalogue: Catalogue): Schema {
  const { name, parent, label, description, judge } = options;
  const place = typeof name === 'string' && name !== '' ? name : 'Unnamed schema';
  checkOptions(options, place);
  if (!isPlainObject(spec)) {
    // In a literal, "__proto__" sets the prototype, which is how such a spec gets here.
    refuseDefinition(
      place,
      `a spec is a plain object of fields, such as { name: 'String' }, none named "__proto__".`,
    );
  }

  const fields = new Map(parent?.fields.map((field) => [field.name, field]));
  const declare = (fieldName: string, fieldSpec: unknown): void => {
    const where = `${place}.${fieldName}`;
    if (!options.anyNames && UNSAFE_NAME.test(fieldName)) {
      refuseDefinition(
        where,
        'a name cannot be empty or "__proto__", hold ".", "[" or "]", or begin with "$". Rename it.',
      );
    }
    fields.set(fieldName, compileField(fieldSpec, fieldName, { place: where, catalogue }));
  };
  const ownNames = Object.keys(spec);
  for (const fieldName of ownNames) declare(fieldName, spec[fieldName]);
  const stamps = [
    ...(options.db?.timestamps ? ['createdAt', 'updatedAt'] : []),
    ...(options.db?.softDelete ? ['deletedAt'] : []),
  ];
  for (const stamp of stamps) {
    if (fields.has(stamp)) continue;
    declare(stamp, TIMESTAMP);
    ownNames.push(stamp);
  }
  const patternFields = toList(options.patternFields).map(({ pattern, field }) =>
    Object.freeze({
      pattern: toRegExp(pattern, place),
      field: compileField(field, '', { place: `${place}.${String(pattern)}`, catalogue }),
    }),
  );

  // A view may be a parent too.
  const withheld = parent?.parts.withheld.filter((key) => !fields.has(key)) ?? [];
  const rules = [...(parent?.rules ?? []), ...snapshot(toList(options.rules))];
  const schema: Schema = new Schema({
    catalogue,
    name,
    parent,
    label,
    description,
    recordTitle: options.recordTitle ?? parent?.recordTitle,
    judge,
    ownNames,
    fields: Object.freeze([...fields.values()]),
    patternFields: Object.freeze([...patternFields, ...(parent?.patternFields ?? [])]),
    rules: Object.freeze(rules.map((rule) => asDataRule(rule)?.boundTo(() => schema) ?? rule)),
    unknown: options.unknown ?? parent?.unknown,
    db: inheritDb(parent?.db, options.db),
    storedKeys: name === undefined ? [] : STORED_KEYS.filter((key) => !withheld.includes(key)),
    withheld,
    withheldPatterns: parent?.parts.withheldPatterns ?? [],
    omitted: parent?.parts.omitted.filter((field) => !fields.has(field.name)) ?? [],
    absent: parent?.parts.absent.filter((key) => !ownNames.includes(key)) ?? [],
    dropsWithheld: parent?.parts.dropsWithheld ?? false,
    deriveSubtype: (subtype) => subtype,
  });
  checkReferences(schema, place);
  if (name !== undefined) catalogue.schemas.set(name, schema);
  return schema;
}
