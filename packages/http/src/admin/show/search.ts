import type { Field, Schema } from 'omnischema';
import { isReference } from 'omnischema/fields';
import type { CountOptions } from 'omnischema/store';
import { isA, type PublicPath, publicPaths } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { namingOf } from './title-fields.js';

/** The end of a generated id, as a title shows it, or a whole one. Fewer characters would match by chance. */
const ID_LIKE = /^[\da-f-]{10,}$/i;

const isSearchable = (field: Field): boolean => isA(field, 'String', 'Integer');

/** The paths of the values that titles are made of, beside the text. */
function titlePaths(context: AdminContext, schema: Schema): string[] {
  const { fields, describing } = namingOf(schema, context.view);
  const id = schema.getField('id');
  const isKnownById = fields.length + describing.length === 0 && id && isSearchable(id);
  return isKnownById ? ['id'] : fields.filter(isSearchable).map(({ name }) => name);
}

/** Searching through a reference tells of every record at its other end, so it needs `list` there. */
async function pathsThrough(context: AdminContext, { name, field }: PublicPath): Promise<string[]> {
  const target = isReference(field) && context.whole(field.schema);
  if (!target || !(await context.may('list', target))) return [];
  // Nobody knows which fields a function reads.
  const texts = typeof target.recordTitle === 'function' ? [name] : [];
  return [...texts, ...titlePaths(context, target).map((inner) => `${name}.${inner}`)];
}

/** Finds a record by its own text and number, by its id, and by the titles of the records that it refers to. */
export async function searchOptions(
  context: AdminContext,
  schema: Schema,
  typed: string | undefined,
): Promise<Pick<CountOptions, 'search' | 'searchFields'>> {
  // Titles put these marks around their values.
  const search = typed?.replace(/(?<=^|\s)(?:#(?=\S)|·(?=\s))/g, '').trim();
  if (!search) return {};
  const paths = publicPaths(schema, context.view);
  const texts = paths.filter(({ field }) => isA(field, 'String')).map(({ name }) => name);
  const referenced = await Promise.all(paths.map((path) => pathsThrough(context, path)));
  const id = schema.getField('id');
  const byId = (id ? isSearchable(id) : ID_LIKE.test(search)) ? ['id'] : [];
  const searchFields = [
    ...new Set([...texts, ...titlePaths(context, schema), ...byId, ...referenced.flat()]),
  ];
  return { search, searchFields };
}
