import type { Field, Schema } from 'omnischema';
import { isFile, isReference, isStored } from 'omnischema/fields';
import { nameOf } from '../../resources/families.js';
import { isA, publicFields } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { namingOf, titleOrder } from './title-fields.js';

export interface Heading {
  readonly label: string;
  /** The paths that put the column in order. There are none if it cannot be sorted. */
  readonly order: readonly string[];
  readonly isNumeric: boolean;
}

const MOST_COLUMNS = 6;
const BOOKKEEPING = ['createdAt', 'updatedAt'];

export const isNumeric = (field: Field): boolean => isA(field, 'Number') && !field.enumValues;
export const isMoney = (field: Field): boolean => isA(field, 'Currency');
const isSortable = (field: Field): boolean => isA(field, 'String', 'Number', 'Boolean', 'DateTime');

/** Lower is better. Scalars come before long texts and nested data, which a cell can only hint at. */
function rankOf(field: Field): number {
  if (isMoney(field) && field.calculate) return 0;
  if (BOOKKEEPING.includes(field.name) || field.when) return 2;
  return (isSortable(field) && !isA(field, 'Text')) || isReference(field) || isFile(field) ? 1 : 3;
}

const namedBy = (context: AdminContext, schema: Schema): readonly Field[] =>
  typeof schema.recordTitle === 'function' ? [] : namingOf(schema, context.view).fields;

/** The fields that a list shows this user after each record's title. */
export function columnsOf(context: AdminContext, schema: Schema): readonly Field[] {
  const visible = publicFields(schema, context.view);
  const chosen = context.admin.columns.get(nameOf(schema));
  if (chosen) return chosen.filter((field) => visible.includes(field));
  const inTitle = namedBy(context, schema);
  const isLeftOut = ({ name }: Field): boolean =>
    name === 'id' ? inTitle.length === 0 : name === 'deletedAt' && Boolean(schema.db.softDelete);
  const fields = visible.filter((field) => isStored(field) && !inTitle.includes(field) && !isLeftOut(field));
  const best = fields.toSorted((a, b) => rankOf(a) - rankOf(b)).slice(0, MOST_COLUMNS);
  return fields.filter((field) => best.includes(field));
}

export function titleHeading(context: AdminContext, schema: Schema): Heading {
  const [first, second] = namedBy(context, schema);
  if (first) {
    const label = second ? context.text('name') : context.label(first);
    return { label, order: titleOrder(schema, context.view), isNumeric: false };
  }
  const isKnownById = !schema.recordTitle && namingOf(schema, context.view).describing.length === 0;
  return {
    label: context.text(isKnownById ? 'id' : 'record'),
    order: isKnownById ? ['id'] : [],
    isNumeric: false,
  };
}

/** A reference is sorted by the titles at its other end, for those who may list them. */
async function orderOf(context: AdminContext, field: Field): Promise<string[]> {
  if (!isReference(field)) return isSortable(field) ? [field.name] : [];
  const target = context.whole(field.schema);
  if (namedBy(context, target).length === 0 || !(await context.may('list', target))) return [];
  return titleOrder(target, context.view).map((name) => `${field.name}.${name}`);
}

export async function headingOf(context: AdminContext, field: Field): Promise<Heading> {
  return { label: context.label(field), order: await orderOf(context, field), isNumeric: isNumeric(field) };
}
