import type { Field, Schema } from 'omnischema';
import { type Content, html } from 'omnischema/html';
import { isReference } from 'omnischema/fields';
import { isA, publicPaths } from '../../resources/paths.js';
import { splitFilterName } from '../../resources/query.js';
import type { AdminContext } from '../admin-context.js';
import { loadTitles } from '../show/titles.js';
import { shortened, valueText } from '../show/values.js';
import { isDay, isPeriod, PERIOD } from './periods.js';
import { changed } from './selection.js';

const OPERATORS = ['ne', 'notIn', 'gt', 'gte', 'lt', 'lte', 'contains', 'startsWith'] as const;
const LONGEST_CHIP = 80;

function operandText(context: AdminContext, field: Field | undefined, text: string): string {
  if (field?.kind !== 'scalar') return text;
  const option = field.enumValues?.find(({ value }) => String(value) === text);
  if (option) return valueText(context, field, option.value);
  if (isA(field, 'Boolean') && (text === 'true' || text === 'false'))
    return valueText(context, field, text === 'true');
  if (isA(field, 'Number') && String(Number(text)) === text) return valueText(context, field, Number(text));
  return isA(field, 'DateTime') && isDay(text) ? context.admin.formats.day(text) : text;
}

async function describe(
  context: AdminContext,
  schema: Schema,
  name: string,
  values: string[],
): Promise<string> {
  const { text } = context;
  if (name === 'search') return text('searchChip', { words: values.join(' ') });
  const [pathName, operator] = splitFilterName(name);
  const path = publicPaths(schema, context.view).find((candidate) => candidate.name === pathName);
  const field = path?.field;
  const titles = field && isReference(field) ? await loadTitles(context, field.schema, values) : undefined;
  const texts = values.map((given) =>
    operator === PERIOD && isPeriod(given)
      ? text(`period.${given}`)
      : (titles?.get(given) ?? operandText(context, field, given)),
  );
  const worded = OPERATORS.find((known) => known === operator);
  const value = worded ? text(`operator.${worded}`, { value: texts.join(', ') }) : texts.join(', ');
  return text('labelled', { label: path ? context.label(path) : pathName, value });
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
      return html`<li><a class="chip" href="${href}" aria-label="${context.text('removeFilter', { filter: text })}">${text}</a></li>`;
    }),
  );
  return (
    chips.length > 0 && html`<ul class="chips" aria-label="${context.text('filtersInForce')}">${chips}</ul>`
  );
}
