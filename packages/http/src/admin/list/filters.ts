import type { Field, Schema } from 'omnischema';
import type { Choice } from 'omnischema/forms';
import { attributes, type Html, html } from 'omnischema/html';
import { isReference } from 'omnischema/fields';
import { isA, type PublicPath, publicPaths } from '../../resources/paths.js';
import { RESERVED_PARAMETERS } from '../../resources/query.js';
import type { AdminContext } from '../admin-context.js';
import { findChoices } from '../show/choices.js';
import { hiddenInputs } from '../show/layout.js';
import { valueText } from '../show/values.js';
import { TYPED, typedBound } from './typed-bounds.js';

/** Some controls, and the parameters that they submit. */
interface Filter {
  readonly names: readonly string[];
  readonly markup: Html;
}

const RANGE_INPUTS = { Number: 'text', Date: 'date', Time: 'time', DateTime: 'datetime-local' };

/** The parameter that asks for one value of a path. */
export const equalityName = (path: string): string =>
  RESERVED_PARAMETERS.includes(path) ? `${path}[eq]` : path;

async function optionsOf(context: AdminContext, field: Field): Promise<readonly Choice[] | undefined> {
  if (isReference(field)) {
    const matches = await findChoices(context, field.schema);
    // A part of the records would mislead. Each record's own page links to those that refer to it.
    return matches?.isCut === false ? matches.choices : undefined;
  }
  if (field.kind !== 'scalar') return undefined;
  const values =
    field.enumValues?.map(({ value }) => value) ?? (isA(field, 'Boolean') ? [true, false] : undefined);
  return values?.map((value) => ({ value: String(value), label: valueText(context, field, value) }));
}

function selectFilter(
  name: string,
  label: string,
  options: readonly Choice[],
  given: string[],
): Filter | undefined {
  const isChosen = ({ value }: Choice): boolean => String(value) === given[0];
  // What a select cannot show, it must not replace.
  if (given.length > 1 || (given.length === 1 && !options.some(isChosen))) return undefined;
  const drawn = options.map(
    (option) =>
      html`<option${attributes({ value: option.value, selected: isChosen(option) })}>${option.label}</option>`,
  );
  const markup = html`<label class="filter"><span>${label}</span><select name="${name}"><option value="">Any</option>${drawn}</select></label>`;
  return { names: [name], markup };
}

function rangeFilter(
  context: AdminContext,
  { name, field }: PublicPath,
  label: string,
  parameters: URLSearchParams,
): Filter | undefined {
  const type = Object.entries(RANGE_INPUTS).find(([typeName]) => isA(field, typeName))?.[1];
  if (type === undefined) return undefined;
  const names = [`${name}[gte]`, `${name}[lte]`];
  const [from, to] = names.map((key, index) => {
    const value = parameters.get(key) ?? undefined;
    // A number input would change the text before it is sent: "12,50" into 1250.
    const own =
      type === 'text'
        ? { type, name: key, value: typedBound(context, value), inputmode: 'decimal' }
        : { type, name: key, value };
    return html`<input${attributes(own)} aria-label="${label} ${index === 0 ? 'from' : 'to'}">`;
  });
  return {
    names,
    markup: html`<fieldset class="filter" data-type="${type}"><legend>${label}</legend><div class="range">${from}<span aria-hidden="true">to</span>${to}</div></fieldset>`,
  };
}

async function filterOn(
  context: AdminContext,
  path: PublicPath,
  parameters: URLSearchParams,
): Promise<Filter | undefined> {
  const label = context.label(path);
  const name = equalityName(path.name);
  const options = await optionsOf(context, path.field);
  return options
    ? selectFilter(name, label, options, parameters.getAll(name))
    : rangeFilter(context, path, label, parameters);
}

/** The search box and the filters. Parameters that it has no control for travel with it unseen. */
export async function filterForm(
  context: AdminContext,
  schema: Schema,
  parameters: URLSearchParams,
  isOpen = false,
): Promise<Html> {
  const paths = publicPaths(schema);
  const filters = (await Promise.all(paths.map((path) => filterOn(context, path, parameters)))).filter(
    (filter) => filter !== undefined,
  );
  const hasText = paths.some(({ field }) => isA(field, 'String'));
  const controlled = new Set([hasText && 'search', ...filters.flatMap(({ names }) => names)]);
  const search = html`<div class="search"><input type="search" name="search" value="${parameters.get('search')}" aria-label="Search ${context.label(schema)}" placeholder="Search"><button class="button">Search</button></div>`;
  const panel = html`<details class="filters"${attributes({ open: isOpen })}><summary class="button">Filters</summary>
<div class="panel"><div class="filter-grid">${filters.map(({ markup }) => markup)}</div><button class="button primary">Apply filters</button></div>
</details>`;
  return html`<form class="toolbar" role="search" action="${context.url(schema)}">
${hiddenInputs([[TYPED, 1], ...[...parameters].filter(([name]) => !controlled.has(name))])}${hasText && search}${filters.length > 0 && panel}
</form>`;
}
