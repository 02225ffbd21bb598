import type { Field, Schema } from 'omnischema';
import { isReference, type ReferenceField } from 'omnischema/fields';
import type { Attributes, Choice } from 'omnischema/forms';
import { attributes, type Content, type Html, html } from 'omnischema/html';
import { isA, type PublicPath, publicPaths } from '../../resources/paths.js';
import type { AdminContext } from '../admin-context.js';
import { choicesUrl } from '../form/type-ahead.js';
import { findChoices } from '../show/choices.js';
import { hiddenInputs } from '../show/layout.js';
import { isDated } from '../show/title-fields.js';
import { loadTitles } from '../show/titles.js';
import { valueText } from '../show/values.js';
import { isDay, PERIOD, PERIODS } from './periods.js';
import { equalityName, finderName, TYPED, typedBound } from './typed-filters.js';

/** Some controls, and the parameters that they submit. */
interface Filter {
  readonly names: readonly string[];
  readonly markup: Html;
}

/** `undefined` if the address asks for what a select cannot show, and so must not replace. */
function select(
  own: Attributes,
  blank: string,
  options: readonly Choice[],
  given: readonly string[],
): Html | undefined {
  const isChosen = ({ value }: Choice): boolean => String(value) === given[0];
  if (given.length > 1 || (given.length === 1 && !options.some(isChosen))) return undefined;
  const drawn = options.map(
    (option) =>
      html`<option${attributes({ value: option.value, selected: isChosen(option) })}>${option.label}</option>`,
  );
  return html`<select${attributes(own)}><option value="">${blank}</option>${drawn}</select>`;
}

function selectFilter(
  context: AdminContext,
  path: PublicPath,
  options: readonly Choice[],
  parameters: URLSearchParams,
  after?: Content,
): Filter | undefined {
  const name = equalityName(path.name);
  const id = `filter-${encodeURIComponent(path.name)}`;
  const control = select({ id, name }, context.text('any'), options, parameters.getAll(name));
  const markup = html`<div class="filter"><label for="${id}">${context.label(path)}</label>${control}${after}</div>`;
  return control && { names: [name, finderName(path)], markup };
}

function optionsOf(context: AdminContext, field: Field): Choice[] | undefined {
  if (field.kind !== 'scalar') return undefined;
  const values =
    field.enumValues?.map(({ value }) => value) ?? (isA(field, 'Boolean') ? [true, false] : undefined);
  return values?.map((value) => ({ value: String(value), label: valueText(context, field, value) }));
}

/** With more records than a select holds, a box below it takes words. The script makes one control of the two. */
async function referenceFilter(
  context: AdminContext,
  schema: Schema,
  path: PublicPath,
  { schema: target }: ReferenceField,
  parameters: URLSearchParams,
): Promise<Filter | undefined> {
  const words = parameters.get(finderName(path)) ?? '';
  const matches = await findChoices(context, target, words);
  if (!matches) return undefined;
  const offered = new Set(matches.choices.map(({ value }) => String(value)));
  const others = parameters.getAll(equalityName(path.name)).filter((id) => !offered.has(id));
  const chosen = [...(await loadTitles(context, target, others))].map(([value, label]) => ({ value, label }));
  const label = context.text('searchFor', { label: context.label(path) });
  const box =
    (matches.isCut || words !== '') &&
    html`<input type="search" name="${finderName(path)}" aria-label="${label}" placeholder="${context.text('searchHint')}">`;
  const finder = html`<div class="finder" data-choices="${choicesUrl(context, schema, target)}">${box}</div>`;
  return selectFilter(context, path, [...chosen, ...matches.choices], parameters, finder);
}

function boundType(field: Field, value: string | undefined): string | undefined {
  if (isA(field, 'Number')) return 'text';
  if (isA(field, 'Time')) return 'time';
  if (!isA(field, 'DateTime')) return undefined;
  // A day stands for all of it. A box that could not hold what the address says would drop it.
  if (value === undefined || isDay(value)) return 'date';
  return /^\d{4}-\d\d-\d\dT\d\d:\d\d$/.test(value) ? 'datetime-local' : 'text';
}

function rangeFilter(
  context: AdminContext,
  path: PublicPath,
  parameters: URLSearchParams,
): Filter | undefined {
  const { text } = context;
  const { name, field } = path;
  const label = context.label(path);
  const kind = boundType(field, undefined);
  if (kind === undefined) return undefined;
  const bounds = [`${name}[gte]`, `${name}[lte]`];
  const [from, to] = bounds.map((key, index) => {
    const value = parameters.get(key) ?? undefined;
    // A number input would change the text before it is sent: "12,50" into 1250.
    const own = kind === 'text' ? { value: typedBound(context, value), inputmode: 'decimal' } : { value };
    const caption = text(index === 0 ? 'rangeFrom' : 'rangeTo', { label });
    return html`<input${attributes({ type: boundType(field, value), name: key, ...own })} aria-label="${caption}">`;
  });
  const periodName = `${name}[${PERIOD}]`;
  const periods =
    isDated(field) &&
    select(
      { name: periodName, 'aria-label': text('periodOf', { label }) },
      text('period.any'),
      PERIODS.map((value) => ({ value, label: text(`period.${value}`) })),
      parameters.getAll(periodName),
    );
  return {
    names: periods ? [...bounds, periodName] : bounds,
    markup: html`<fieldset class="filter" data-type="${kind}"><legend>${label}</legend><div class="range">${periods}${from}<span aria-hidden="true">${text('to')}</span>${to}</div></fieldset>`,
  };
}

async function filterOn(
  context: AdminContext,
  schema: Schema,
  path: PublicPath,
  parameters: URLSearchParams,
): Promise<Filter | undefined> {
  const { name, field } = path;
  if (name === 'deletedAt' && schema.db.softDelete) return undefined;
  if (isReference(field)) return referenceFilter(context, schema, path, field, parameters);
  const options = optionsOf(context, field);
  return options ? selectFilter(context, path, options, parameters) : rangeFilter(context, path, parameters);
}

export function searchBox(context: AdminContext, schema: Schema, words: string | null): Html {
  const { text } = context;
  const label = text('searchIn', { label: context.label(schema) });
  return html`<div class="search"><input type="search" name="search" value="${words}" aria-label="${label}" placeholder="${text('search')}"><button class="button">${text('search')}</button></div>`;
}

/** The search box and the filters. Parameters that it has no control for travel with it unseen. */
export async function filterForm(
  context: AdminContext,
  schema: Schema,
  parameters: URLSearchParams,
  isOpen = false,
): Promise<Html> {
  const paths = publicPaths(schema, context.view);
  const filters = (
    await Promise.all(paths.map((path) => filterOn(context, schema, path, parameters)))
  ).filter((filter) => filter !== undefined);
  const controlled = new Set(['search', ...filters.flatMap(({ names }) => names)]);
  const panel = html`<details class="filters"${attributes({ open: isOpen })}><summary class="button">${context.text('filters')}</summary>
<div class="panel"><div class="filter-grid">${filters.map(({ markup }) => markup)}</div><button class="button primary">${context.text('applyFilters')}</button></div>
</details>`;
  return html`<form class="toolbar" role="search" action="${context.url(schema)}">
${hiddenInputs([[TYPED, 1], ...[...parameters].filter(([name]) => !controlled.has(name))])}${searchBox(context, schema, parameters.get('search'))}${filters.length > 0 && panel}
</form>`;
}
