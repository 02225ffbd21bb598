import { compileValue, type Schema } from 'omnischema';
import { isReference } from 'omnischema/fields';
import { isA, type PublicPath, publicPaths } from '../../resources/paths.js';
import { RESERVED_PARAMETERS } from '../../resources/query.js';
import type { AdminContext } from '../admin-context.js';
import { findChoices } from '../show/choices.js';

/** Marks a query that comes from the filters, whose numbers are in the admin's locale. Other queries are the API's. */
export const TYPED = '_typed';

/** The parameter that asks for one value of a path. */
export const equalityName = (path: string): string =>
  RESERVED_PARAMETERS.includes(path) ? `${path}[eq]` : path;

/** The box in which words are typed to find the record for a reference's filter. */
export const finderName = ({ name }: PublicPath): string => `_find:${name}`;

/** A bound from a list's address, as its box shows it. */
export function typedBound({ admin }: AdminContext, text: string | undefined): string | undefined {
  return text && String(Number(text)) === text ? admin.formats.typed(Number(text)) : text;
}

/** These rewrite the parameters of one path, and give what they cannot read. */
function readBounds(context: AdminContext, path: PublicPath, parameters: URLSearchParams): string[] {
  const options = {
    convert: true,
    locale: context.admin.locale,
    translate: context.settings.translate,
    jit: false,
  };
  const given = [`${path.name}[gte]`, `${path.name}[lte]`].filter((name) => parameters.has(name));
  return given.flatMap((name) => {
    const bound = compileValue({ type: 'Number', label: context.label(path), required: true });
    const { data, issues = [] } = bound.safeParse(parameters.get(name), options);
    if (issues.length === 0) parameters.set(name, String(data));
    return issues.map(({ message }) => message);
  });
}

async function readFinder(
  context: AdminContext,
  path: PublicPath,
  parameters: URLSearchParams,
): Promise<string[]> {
  const words = parameters.get(finderName(path));
  if (words === null || !isReference(path.field)) return [];
  const [only, other] = (await findChoices(context, path.field.schema, words))?.choices ?? [];
  if (!only || other)
    return [context.text(only ? 'filterMatches' : 'filterNoMatch', { label: context.label(path), words })];
  parameters.delete(finderName(path));
  parameters.set(equalityName(path.name), String(only.value));
  return [];
}

/** The query in the API's spelling. What cannot be read stays as it was typed. */
export async function readTypedFilters(
  context: AdminContext,
  schema: Schema,
): Promise<{ parameters: URLSearchParams; faults: string[] }> {
  const parameters = new URLSearchParams(
    [...context.query].filter(([name, text]) => name !== TYPED && text !== ''),
  );
  const faults: string[] = [];
  for (const path of publicPaths(schema, context.view)) {
    const isAmount = isA(path.field, 'Number') && !path.field.enumValues;
    faults.push(
      ...(isAmount ? readBounds(context, path, parameters) : await readFinder(context, path, parameters)),
    );
  }
  return { parameters, faults };
}
