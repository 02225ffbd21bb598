import { getOwn, type Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import { isReference } from 'omnischema/fields';
import { publicPaths } from '../../resources/paths.js';
import { splitFilterName } from '../../resources/query.js';
import type { AdminContext } from '../admin-context.js';
import { loadTitles } from '../show/titles.js';
import { shortened, valueText } from '../show/values.js';
import { changed } from './selection.js';

const WORDS = { ne: 'not ', gt: 'above ', gte: 'from ', lt: 'below ', lte: 'up to ' };
const LONGEST_CHIP = 80;

async function describe(
  context: AdminContext,
  schema: Schema,
  name: string,
  values: string[],
): Promise<string> {
  if (name === 'search') return `Search: ${values.join(' ')}`;
  const [pathName, operator] = splitFilterName(name);
  const path = publicPaths(schema).find((candidate) => candidate.name === pathName);
  const field = path?.field;
  const titles = field && isReference(field) ? await loadTitles(context, field.schema, values) : undefined;
  const texts = values.map((text) => {
    const options = field?.kind === 'scalar' ? field.enumValues : undefined;
    const option = options?.find(({ value }) => String(value) === text);
    return field && option ? valueText(context, field, option.value) : (titles?.get(text) ?? text);
  });
  const word = (getOwn(WORDS, operator) as string | undefined) ?? '';
  return `${path ? context.label(path) : pathName}: ${word}${texts.join(', ')}`;
}

/** One link for each filter in force, which takes it away. */
export async function activeFilters(
  context: AdminContext,
  schema: Schema,
  parameters: URLSearchParams,
): Promise<Content> {
  const names = [...new Set(parameters.keys())].filter((name) => name !== 'sort');
  const chips = await Promise.all(
    names.map(async (name) => {
      const text = shortened(await describe(context, schema, name, parameters.getAll(name)), LONGEST_CHIP);
      const href = context.url(schema, '', changed(parameters, { [name]: undefined }));
      return html`<li><a class="chip" href="${href}"><span class="unseen">Remove </span>${text}</a></li>`;
    }),
  );
  return chips.length > 0 && html`<ul class="chips" aria-label="Filters in force">${chips}</ul>`;
}
