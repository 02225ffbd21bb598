import { compileValue, type Schema } from 'omnischema';
import { isA, publicPaths } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';

/** Marks a query that comes from the filters, whose numbers are in the admin's locale. Other queries are the API's. */
export const TYPED = '_typed';

/** A bound from a list's address, as its box shows it. */
export function typedBound({ admin }: AdminContext, text: string | undefined): string | undefined {
  return text && String(Number(text)) === text ? admin.formats.typed(Number(text)) : text;
}

/** The query with its bounds in the API's spelling. One that cannot be read stays as it was typed. */
export function readTypedBounds(
  context: AdminContext,
  schema: Schema,
): { parameters: URLSearchParams; faults: string[] } {
  const parameters = new URLSearchParams(
    [...context.query].filter(([name, text]) => name !== TYPED && text !== ''),
  );
  const options = {
    convert: true,
    locale: context.admin.locale,
    translate: context.settings.translate,
    jit: false,
  };
  const faults: string[] = [];
  for (const path of publicPaths(schema).filter(({ field }) => isA(field, 'Number') && !field.enumValues)) {
    for (const name of [`${path.name}[gte]`, `${path.name}[lte]`].filter((bound) => parameters.has(bound))) {
      const bound = compileValue({ type: 'Number', label: context.label(path), required: true });
      const { data, issues } = bound.safeParse(parameters.get(name), options);
      if (issues) faults.push(...issues.map(({ message }) => message));
      else parameters.set(name, String(data));
    }
  }
  return { parameters, faults };
}
