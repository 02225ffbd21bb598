import {
  compileValue,
  type DataRecord,
  type Field,
  getOwn,
  isPlainObject,
  type ObjectField,
  referenceId,
  type Schema,
} from 'omnischema';
import { isReference, isStored } from 'omnischema/fields';
import { holdsJson, jsonInCell } from '../cell-kind.js';
import { REST_COLUMN } from '../format.js';
import { EMPTY_GROUP_CELL, guardText } from '../text-guard.js';

export interface Column {
  readonly heading: string;
  /** The cell for a record that is JSON data. */
  readonly cell: (record: DataRecord) => string;
}

const COULD_BE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;

/** True if records may have keys that the schema's own fields do not foretell. */
function isOpen(schema: Schema): boolean {
  return schema.patternFields.length > 0 || schema.db.inheritance === 'single';
}

function storedFields({ fields }: Schema): Field[] {
  return fields.filter(isStored);
}

function cellWriter(field: Field, isTopLevel: boolean): (value: unknown) => string {
  const holdsId = isReference(field);
  const blankIsEmptyList =
    isTopLevel &&
    field.default === undefined &&
    field.kind === 'list' &&
    compileValue(field).safeParse(undefined).data !== undefined;
  return (given) => {
    const value = holdsId ? (referenceId(given) ?? given) : given;
    if (value === undefined || (value === null && !field.nullable)) return '';
    if (blankIsEmptyList && Array.isArray(value) && value.length === 0) return '';
    const isPlainText = typeof value === 'string' && !(holdsJson(field) && jsonInCell(value) !== undefined);
    if (isPlainText) return guardText(value);
    const json = JSON.stringify(value);
    // A fourth decimal leaves no doubt, whatever the reader's habits.
    return !holdsJson(field) && COULD_BE_THOUSANDS.test(json) ? `${json}0` : json;
  };
}

/** An embedded record spreads over columns, unless those could not tell all its values apart, or would never end. */
function spreads(field: ObjectField, outer: readonly Schema[]): boolean {
  if (field.isReference || field.nullable || field.default !== undefined) return false;
  const { schema } = field;
  const hasPlainNames = [field, ...schema.fields].every(({ name }) => /^[\p{L}\p{N}_]+$/u.test(name));
  const hasPlainColumn = storedFields(schema).some((inner) => !holdsJson(inner));
  return hasPlainNames && hasPlainColumn && !isOpen(schema) && !outer.includes(schema) && outer.length < 4;
}

function groupColumns({ name, schema }: ObjectField, outer: readonly Schema[]): Column[] {
  const columns = fieldColumns(schema, outer);
  const marked = storedFields(schema).find((field) => !holdsJson(field))?.name;
  return columns.map(({ heading, cell }) => ({
    heading: `${name}.${heading}`,
    cell(record) {
      const group = getOwn(record, name);
      if (!isPlainObject(group)) return '';
      const needsMark = heading === marked && columns.every((column) => column.cell(group) === '');
      return needsMark ? EMPTY_GROUP_CELL : cell(group);
    },
  }));
}

function fieldColumns(schema: Schema, outer: readonly Schema[]): Column[] {
  const enclosing = [...outer, schema];
  return storedFields(schema).flatMap((field): Column[] => {
    if (field.kind === 'object' && spreads(field, enclosing)) return groupColumns(field, enclosing);
    const write = cellWriter(field, outer.length === 0);
    return [{ heading: field.name, cell: (record) => write(getOwn(record, field.name)) }];
  });
}

function restColumn(schema: Schema, hidden: string | false): Column {
  return {
    heading: REST_COLUMN,
    cell(record) {
      const rest = Object.entries(record).filter(
        ([key]) => key !== 'id' && key !== hidden && !schema.getField(key),
      );
      return rest.length > 0 ? JSON.stringify(Object.fromEntries(rest)) : '';
    },
  };
}

/** The columns of a schema's table. They are known before the records are, so a list takes one cell. */
export function columnsOf(schema: Schema, hasIds: boolean, hasVersions: boolean): Column[] {
  const id: Column = {
    heading: 'id',
    cell: (record) => (record.id === undefined ? '' : guardText(String(referenceId(record)))),
  };
  const version: Column = { heading: '_version', cell: ({ _version }) => JSON.stringify(_version) ?? '' };
  return [
    ...(hasIds && !schema.getField('id') ? [id] : []),
    ...fieldColumns(schema, []),
    ...(isOpen(schema) ? [restColumn(schema, hasVersions && '_version')] : []),
    ...(hasVersions ? [version] : []),
  ];
}
